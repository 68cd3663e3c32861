package org.wattledger.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import org.wattledger.database.EmbeddedPostgres;

/** An embedded database without tables. Unpacking and {@code initdb} take seconds, so one is made and then copied. */
public final class BlankDatabase {

    private static Path original;

    private BlankDatabase() {}

    public static synchronized Path copyTo(Path folder) throws IOException {
        if (original == null) {
            Path made = Product.newFolder();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(made)));
            EmbeddedPostgres.start(made).close();
            original = made;
        }
        Files.createDirectories(folder.getParent());
        Process copy = new ProcessBuilder("cp", "-a", original.toString(), folder.toString()).start();
        assertThat(copy.onExit().join().exitValue()).as("the status of cp").isZero();
        return folder;
    }

    private static void remove(Path folder) {
        try {
            PathUtils.deleteDirectory(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

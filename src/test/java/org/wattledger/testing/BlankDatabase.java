package org.wattledger.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.commons.io.file.PathUtils;
import org.wattledger.database.EmbeddedPostgres;

/**
 * An embedded database without tables. Unpacking and {@code initdb} take seconds, so the test JVMs of one build make one
 * between them, and copy that.
 */
public final class BlankDatabase {

    private static final Path ORIGINAL = Path.of("target/blank-database");
    private static final Path MADE = Path.of("target/blank-database.made");
    private static final Path MAKER = Path.of("target/classes/org/wattledger/database/EmbeddedPostgres.class");

    private BlankDatabase() {}

    public static synchronized Path copyTo(Path folder) throws IOException {
        try (FileChannel turn = FileChannel.open(
                        Path.of("target/blank-database.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                FileLock held = turn.lock()) {
            if (!Files.exists(MADE) || PathUtils.isNewer(MAKER, MADE)) {
                make();
            }
            Files.createDirectories(folder.getParent());
            copy(ORIGINAL, folder);
        }
        return folder;
    }

    /** Elsewhere at first, since PostgreSQL's user may have no way into the checkout. */
    private static void make() throws IOException {
        Files.deleteIfExists(MADE);
        if (Files.exists(ORIGINAL)) {
            PathUtils.deleteDirectory(ORIGINAL);
        }
        Path made = Product.newFolder();
        try {
            EmbeddedPostgres.start(made).close();
            copy(made, ORIGINAL);
        } finally {
            PathUtils.deleteDirectory(made);
        }
        Files.createFile(MADE);
    }

    private static void copy(Path from, Path to) throws IOException {
        Process copy = new ProcessBuilder("cp", "-a", from.toString(), to.toString()).start();
        assertThat(copy.onExit().join().exitValue()).as("the status of cp").isZero();
    }
}

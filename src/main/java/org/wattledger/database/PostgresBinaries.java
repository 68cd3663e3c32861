package org.wattledger.database;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.file.PathUtils;
import org.tukaani.xz.XZInputStream;
import org.wattledger.message.Refusal;

/** The PostgreSQL programs that ship inside Wattledger. */
final class PostgresBinaries {

    /** Keep in step with the binaries' version in pom.xml. */
    static final String VERSION = "17.11";

    private PostgresBinaries() {}

    /** Unpacks them under {@code parent} unless they are there, and returns their folder. */
    static Path unpack(Path parent) throws IOException {
        Path home = parent.resolve("postgres-" + VERSION);
        if (Files.isDirectory(home)) {
            return home;
        }
        // The folder gets its name last, so that a start that was killed leaves nothing that passes for complete.
        Path partial = parent.resolve("postgres-unpacking");
        if (Files.exists(partial)) {
            PathUtils.deleteDirectory(partial);
        }
        try (TarArchiveInputStream tar = new TarArchiveInputStream(new XZInputStream(archive()))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path target = entry.resolveIn(partial);
                Files.createDirectories(requireNonNull(target.getParent()));
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(target, Path.of(entry.getLinkName()));
                } else if (entry.isFile()) {
                    Files.copy(tar, target);
                    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rwx------"));
                }
            }
        }
        return Files.move(partial, home, StandardCopyOption.ATOMIC_MOVE);
    }

    private static InputStream archive() {
        String system = System.getProperty("os.name").startsWith("Mac") ? "darwin" : "linux";
        String processor = System.getProperty("os.arch").equals("aarch64") ? "arm_64" : "x86_64";
        InputStream archive =
                PostgresBinaries.class.getResourceAsStream("/postgres-" + system + "-" + processor + ".txz");
        if (archive == null) {
            throw Refusal.unavailable("database.platform", system, processor);
        }
        return new BufferedInputStream(archive);
    }
}

package org.wattledger.cli;

import io.quarkus.runtime.QuarkusApplication;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.commons.io.file.PathUtils;
import org.wattledger.database.EmbeddedPostgres;

/** A server on a free loopback port, with a temporary data folder and database. */
final class Scratch {

    private Scratch() {}

    /** Returns the application's exit status. */
    static int run(Class<? extends QuarkusApplication> application, String... arguments) throws IOException {
        try (Launch launch = new Launch()) {
            Path folder = Files.createTempDirectory(
                    "wattledger-scratch-",
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx--x--x")));
            try (EmbeddedPostgres database = EmbeddedPostgres.start(DataFolder.databaseIn(folder))) {
                return launch.with("quarkus.http.host", "127.0.0.1")
                        .with("quarkus.http.port", 0)
                        .withoutBackups()
                        .run(application, database.address(), folder, arguments);
            } finally {
                PathUtils.deleteDirectory(folder);
            }
        }
    }
}

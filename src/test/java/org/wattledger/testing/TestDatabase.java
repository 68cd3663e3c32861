package org.wattledger.testing;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.wattledger.database.DatabaseAddress;
import org.wattledger.database.EmbeddedPostgres;

/** Gives all Quarkus tests one real, empty PostgreSQL. They share it, so each makes the sites and meters it needs. */
@QuarkusTestResource(TestDatabase.class)
public final class TestDatabase implements QuarkusTestResourceLifecycleManager {

    private Path folder;
    private EmbeddedPostgres server;

    @Override
    public Map<String, String> start() {
        try {
            folder = Product.newFolder();
            server = EmbeddedPostgres.start(BlankDatabase.copyTo(folder.resolve("database")));
            DatabaseAddress address = server.address();
            return Map.of(
                    "quarkus.datasource.jdbc.url",
                    address.url(),
                    "quarkus.datasource.username",
                    address.user(),
                    "quarkus.datasource.password",
                    address.password(),
                    "wattledger.data",
                    folder.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void stop() {
        try {
            server.close();
            PathUtils.deleteDirectory(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

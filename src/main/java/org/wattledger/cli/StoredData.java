package org.wattledger.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import org.wattledger.database.DatabaseAddress;
import org.wattledger.database.EmbeddedPostgres;
import org.wattledger.database.Sql;

/** Reaches an installation's database from a command, whether or not its server is running. */
final class StoredData {

    private StoredData() {}

    static <T> T with(Path folder, Sql.Work<T> work) throws IOException {
        Optional<DatabaseAddress> external = Environment.externalDatabase();
        if (external.isPresent()) {
            return run(external.get(), work);
        }
        Path database = DataFolder.databaseIn(folder);
        if (!EmbeddedPostgres.exists(database)) {
            throw Wattledger.failure("cli.noData", folder);
        }
        Optional<DataFolder> claim = DataFolder.claim(folder);
        if (claim.isEmpty()) {
            return run(EmbeddedPostgres.addressIn(database), work);
        }
        try (DataFolder claimed = claim.get();
                EmbeddedPostgres server = EmbeddedPostgres.start(database)) {
            return run(server.address(), work);
        }
    }

    private static <T> T run(DatabaseAddress address, Sql.Work<T> work) throws IOException {
        try (Connection connection = address.connect()) {
            return work.run(connection);
        } catch (SQLException e) {
            throw Wattledger.failure(
                    "cli.connect", address, String.valueOf(e.getMessage()).replaceAll("\\s+", " "));
        }
    }
}

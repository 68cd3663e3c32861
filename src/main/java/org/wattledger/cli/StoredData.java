package org.wattledger.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import org.wattledger.database.DatabaseAddress;
import org.wattledger.database.EmbeddedPostgres;
import org.wattledger.database.Sql;
import org.wattledger.message.Refusal;

/** Reaches an installation's database from a command. */
final class StoredData {

    private StoredData() {}

    /** On a database that exists, whether or not its server is running. */
    static <T> T with(Path folder, Sql.Work<T> work) throws IOException {
        Optional<DatabaseAddress> external = Environment.externalDatabase();
        if (external.isPresent()) {
            return run(external.get(), work);
        }
        if (!EmbeddedPostgres.exists(DataFolder.databaseIn(folder))) {
            throw Refusal.unavailable("cli.noData", folder);
        }
        Optional<DataFolder> claim = DataFolder.claim(folder);
        if (claim.isEmpty()) {
            return run(EmbeddedPostgres.addressIn(DataFolder.databaseIn(folder)), work);
        }
        claim.get().close();
        return alone(folder, work);
    }

    /** With no server on the data folder. An embedded database is made if there is none. */
    static <T> T alone(Path folder, Sql.Work<T> work) throws IOException {
        try (DataFolder claimed = DataFolder.claim(folder).orElseThrow(() -> Refusal.unavailable("cli.busy", folder))) {
            Optional<DatabaseAddress> external = Environment.externalDatabase();
            if (external.isPresent()) {
                return run(external.get(), work);
            }
            try (EmbeddedPostgres server = EmbeddedPostgres.start(DataFolder.databaseIn(folder))) {
                return run(server.address(), work);
            }
        }
    }

    static <T> T run(DatabaseAddress address, Sql.Work<T> work) throws IOException {
        try (Connection connection = address.connect()) {
            return work.run(connection);
        } catch (SQLException e) {
            throw Refusal.unavailable(
                    "cli.connect", address, String.valueOf(e.getMessage()).replaceAll("\\s+", " "));
        }
    }
}

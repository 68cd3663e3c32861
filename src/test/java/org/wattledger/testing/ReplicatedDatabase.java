package org.wattledger.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.wattledger.database.DatabaseAddress;
import org.wattledger.database.EmbeddedPostgres;

/** A real primary and its streaming replica, with a database whose owner is no superuser. */
public final class ReplicatedDatabase implements AutoCloseable {

    private static final String USER = "plant";
    private static final String PASSWORD = "a-database-password";

    private final Path folder = Product.newFolder();
    private final EmbeddedPostgres primary;
    private final EmbeddedPostgres replica;
    private final DatabaseAddress both;

    /** The embedded binaries have no pg_basebackup, so both start as copies of one stopped database. */
    public ReplicatedDatabase() throws IOException, SQLException {
        Path first = BlankDatabase.copyTo(folder.resolve("primary"));
        Path second = BlankDatabase.copyTo(folder.resolve("replica"));
        primary = EmbeddedPostgres.start(first);
        DatabaseAddress source = primary.address();
        Files.createFile(second.resolve("cluster/standby.signal"));
        Files.writeString(
                second.resolve("cluster/postgresql.auto.conf"),
                "primary_conninfo = 'host=127.0.0.1 port=%d user=%s password=%s'\n"
                        .formatted(port(source), source.user(), source.password()));
        replica = EmbeddedPostgres.start(second);
        query(source, "CREATE USER " + USER + " PASSWORD '" + PASSWORD + "'");
        query(source, "CREATE DATABASE energy OWNER " + USER);
        await().atMost(Duration.ofMinutes(2))
                .until(() -> query(replica.address(), "SELECT count(*) FROM pg_database WHERE datname = 'energy'")
                        .equals("1"));
        // The replica comes first, so that a client has to pass it over.
        both = new DatabaseAddress(
                "jdbc:postgresql://127.0.0.1:%d,127.0.0.1:%d/energy".formatted(port(replica.address()), port(source)),
                USER,
                PASSWORD);
    }

    public Product newNode() {
        return new Product()
                .with("WATTLEDGER_DB_URL", both.url())
                .with("WATTLEDGER_DB_USER", USER)
                .with("WATTLEDGER_DB_PASSWORD", PASSWORD);
    }

    /** On whichever is the primary. */
    public Connection connect() throws SQLException {
        return both.connect(Map.of("targetServerType", "primary", "hostRecheckSeconds", "0"));
    }

    /** The first value that a statement gives, if any. */
    public String query(String sql) throws SQLException {
        return query(connect(), sql);
    }

    public void stopPrimary() throws IOException {
        primary.close();
    }

    public void promoteReplica() throws IOException, SQLException {
        assertThat(query(replica.address(), "SELECT pg_promote(true, 120)")).isEqualTo("t");
    }

    @Override
    public void close() throws IOException {
        primary.close();
        replica.close();
        PathUtils.deleteDirectory(folder);
    }

    private static int port(DatabaseAddress address) {
        return URI.create(address.url().substring("jdbc:".length())).getPort();
    }

    private static String query(DatabaseAddress address, String sql) throws SQLException {
        return query(address.connect(), sql);
    }

    private static String query(Connection connection, String sql) throws SQLException {
        try (connection;
                Statement statement = connection.createStatement()) {
            ResultSet rows = statement.execute(sql) ? statement.getResultSet() : null;
            return rows != null && rows.next() ? rows.getString(1) : "";
        }
    }
}

package org.wattledger.release;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.apache.commons.io.file.PathUtils;
import org.wattledger.database.DatabaseAddress;
import org.wattledger.database.EmbeddedPostgres;
import org.wattledger.testing.BlankDatabase;
import org.wattledger.testing.Product;

/** The product on an external database, which a test can reach while no server runs. */
final class Installation implements AutoCloseable {

    final Product product;
    final Connection database;

    private final Path folder = Product.newFolder();
    private final EmbeddedPostgres postgres;
    private final HttpServer sink;

    Installation() throws IOException, SQLException {
        postgres = EmbeddedPostgres.start(BlankDatabase.copyTo(folder.resolve("database")));
        DatabaseAddress address = postgres.address();
        database = address.connect();
        product = new Product()
                .with("WATTLEDGER_DB_URL", address.url())
                .with("WATTLEDGER_DB_USER", address.user())
                .with("WATTLEDGER_DB_PASSWORD", address.password());
        sink = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        sink.createContext("/", exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(204, -1);
            }
        });
        sink.start();
    }

    /** Takes webhooks. The mail server and the broker are pointed at it too, so that they reach nothing else. */
    int sinkPort() {
        return sink.getAddress().getPort();
    }

    /** Returns the first value of the result, or null if there is none. */
    String sql(String text) throws SQLException {
        try (Statement statement = database.createStatement()) {
            ResultSet rows = statement.execute(text) ? statement.getResultSet() : null;
            return rows != null && rows.next() ? rows.getString(1) : null;
        }
    }

    @Override
    public void close() throws IOException, SQLException {
        try (postgres;
                database;
                product) {
            sink.stop(0);
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }
}

package org.wattledger.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.wattledger.message.Refusal;

/** The migrations that this program has, against those that a database or a backup has had. */
public final class Schema {

    static final String HISTORY = "flyway_schema_history";

    private Schema() {}

    /** An older program would misread, and might damage, what a newer one has stored. */
    public static void refuseNewer(Connection connection) throws SQLException {
        applied(connection).forEach(Schema::script);
    }

    /** The migrations' file names in the order in which they ran; none for an empty database. */
    static List<String> applied(Connection connection) throws SQLException {
        if (!tables(connection).contains(HISTORY)) {
            return List.of();
        }
        return texts(
                connection,
                "SELECT regexp_replace(script, '.*/', '') FROM " + HISTORY
                        + " WHERE type = 'SQL' AND success ORDER BY installed_rank");
    }

    static String script(String name) {
        try (InputStream script =
                name.matches("V\\w+\\.sql") ? Schema.class.getResourceAsStream("/db/migration/" + name) : null) {
            if (script == null) {
                throw Refusal.unavailable("database.newer", name);
            }
            return new String(script.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The quoted names of the tables, without their partitions. */
    static List<String> tables(Connection connection) throws SQLException {
        return texts(connection, """
                SELECT quote_ident(relname) FROM pg_class WHERE relnamespace = to_regnamespace(quote_ident(current_schema()))
                AND relkind IN ('r', 'p') AND NOT relispartition ORDER BY 1""");
    }

    /** The first column of a query. */
    static List<String> texts(Connection connection, String query) throws SQLException {
        List<String> texts = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            while (rows.next()) {
                texts.add(rows.getString(1));
            }
        }
        return texts;
    }

    static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}

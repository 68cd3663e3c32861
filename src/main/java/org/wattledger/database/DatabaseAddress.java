package org.wattledger.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;

/** Where a PostgreSQL database is, and who signs in to it. The URL may carry the credentials itself. */
public record DatabaseAddress(
        String url, @Nullable String user, @Nullable String password) {

    /** The application name under which a server connects; see application.properties. */
    static final String SERVER_NAME = "wattledger";

    public Connection connect() throws SQLException {
        Properties properties = new Properties();
        if (user != null) {
            properties.setProperty("user", user);
        }
        if (password != null) {
            properties.setProperty("password", password);
        }
        Connection connection = new org.postgresql.Driver().connect(url, properties);
        if (connection == null) {
            throw new SQLException(Message.of("database.url").toString());
        }
        return connection;
    }

    /** Without the URL's parameters, which may hold a password. */
    @Override
    public String toString() {
        return url.replaceFirst("\\?.*", "");
    }
}

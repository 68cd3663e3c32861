package org.wattledger.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.elytron.security.common.BcryptUtil;
import io.quarkus.runtime.LaunchMode;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;
import org.wattledger.audit.Action;
import org.wattledger.audit.Audit;
import org.wattledger.audit.Subject;
import org.wattledger.message.Check;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** What a password must be like, and how it is hashed. */
public final class Passwords {

    private static final int SHORTEST = 10;

    /** bcrypt ignores whatever comes after. */
    private static final int MOST_BYTES = 72;

    /** bcrypt's. Tests that run in the server's own JVM make hundreds of users; the packaged program is never in that mode. */
    private static final int COST = LaunchMode.current() == LaunchMode.TEST ? 4 : 10;

    private Passwords() {}

    public static String generate() {
        return Secrets.random(20);
    }

    /** Returns the password in the one spelling that every keyboard leads to. */
    public static String check(String field, @Nullable String password) {
        String normal = normal(Check.required(field, password));
        if (normal.length() < SHORTEST) {
            throw Refusal.invalid(field, "access.password.short", SHORTEST);
        }
        if (normal.getBytes(UTF_8).length > MOST_BYTES) {
            throw Refusal.invalid(field, "access.password.long", MOST_BYTES);
        }
        return normal;
    }

    /** Sets a password with no server running, and returns whether there is such a user with a password. */
    public static boolean reset(Connection connection, String username, String password) throws SQLException {
        connection.setAutoCommit(false);
        try (PreparedStatement update = connection.prepareStatement(
                "UPDATE account SET password_hash = ? WHERE lower(username) = lower(?) AND subject IS NULL RETURNING id, username")) {
            update.setString(1, hash("password", password));
            update.setString(2, username);
            ResultSet row = update.executeQuery();
            if (!row.next()) {
                return false;
            }
            Subject user = Subject.of("users", row.getLong("id"), row.getString("username"));
            Audit.recordCommand(connection, user, Action.UPDATE, Message.of("audit.passwordReset"));
            connection.commit();
            return true;
        }
    }

    static String hash(String field, @Nullable String password) {
        return BcryptUtil.bcryptHash(check(field, password), COST);
    }

    static boolean matches(String password, String hash) {
        String normal = normal(password);
        return normal.getBytes(UTF_8).length <= MOST_BYTES && BcryptUtil.matches(normal, hash);
    }

    private static String normal(String password) {
        return Normalizer.normalize(password, Normalizer.Form.NFC);
    }
}

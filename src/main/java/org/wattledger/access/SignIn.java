package org.wattledger.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;

/** Checks passwords, and slows down whoever guesses at them. */
@Singleton
public final class SignIn {

    /** Proof of a sign-in, for a browser session to keep. It holds until the password changes. */
    public record Session(User user, String passwordDigest) {}

    private record Account(Session session, String passwordHash) {
        static Optional<Account> of(UserEntity row) {
            return Optional.ofNullable(row.passwordHash).map(hash -> new Account(SignIn.session(row), hash));
        }
    }

    private final UserEntity.Repository rows;
    private final Users users;
    private final Sql sql;

    // No limit by name alone: it would let anybody lock a user out from afar.
    private final Throttle byNameAndAddress;
    private final Throttle byAddress;

    /** Checked when the user is unknown, so that the time taken does not tell. Made at the first sign-in of any name. */
    private static final class Decoy {
        static final String HASH = Passwords.hash("password", Passwords.generate());
    }

    /** Basic sends the password with every request, and bcrypt is slow on purpose. */
    private final Cache<String, Boolean> verified = Caffeine.newBuilder()
            .maximumSize(1000)
            .expireAfterWrite(Duration.ofMinutes(10))
            .build();

    private final String pepper = Secrets.random(32);
    private final List<Object> turns = Stream.generate(Object::new).limit(64).toList();

    SignIn(UserEntity.Repository rows, Users users, Sql sql, Clock clock) {
        this.rows = rows;
        this.users = users;
        this.sql = sql;
        this.byNameAndAddress = new Throttle(5, clock);
        this.byAddress = new Throttle(50, clock);
    }

    /** Refuses as not signed in, or as throttled. The address is the client's IP address. */
    public Session withPassword(String username, String password, String address) {
        String name = username.strip().toLowerCase(Locale.ROOT);
        Optional<Account> row = Users.USERNAME.matcher(name).matches()
                ? sql.inTransaction(() -> rows.named(name).flatMap(Account::of))
                : Optional.empty();
        String key = address + " " + Secrets.digest(name);
        // Tries from one address take turns, so that many at once cannot slip past the count.
        synchronized (turns.get(Math.floorMod(address.hashCode(), turns.size()))) {
            byNameAndAddress.admit(key);
            byAddress.admit(address);
            if (!matches(password, row.map(Account::passwordHash).orElse(Decoy.HASH)) || row.isEmpty()) {
                // A name that is already slowed down counts no further, or one script with an old password would lock
                // out all.
                if (byNameAndAddress.failed(key)) {
                    byAddress.failed(address);
                }
                throw Refusal.notSignedIn("access.wrongPassword");
            }
            byNameAndAddress.forget(key);
        }
        return row.get().session();
    }

    /** For a user who has just signed in, so that {@link #current} can tell later whether that still holds. */
    public Session sessionOf(User user) {
        return sql.inTransaction(() -> rows.findByIdOptional(user.id()).map(SignIn::session))
                .orElseThrow(() -> Refusal.notFound("access.user.unknown", user.id()));
    }

    /** The user as they are now; empty once they are deleted or their password has changed. */
    public Optional<User> current(Session session) {
        return sql.inTransaction(
                        () -> rows.findByIdOptional(session.user().id()).map(SignIn::session))
                .filter(now -> now.passwordDigest().equals(session.passwordDigest()))
                .map(Session::user);
    }

    /** Changes the user's own password, and returns the session that replaces all their others. */
    public Session changePassword(
            User user, @Nullable String currentPassword, @Nullable String newPassword, String address) {
        if (sessionOf(user).passwordDigest().isEmpty()) {
            throw Refusal.conflict(null, "security.oidc.noPassword");
        }
        String password = Passwords.check("newPassword", newPassword);
        try {
            withPassword(user.username(), Check.required("currentPassword", currentPassword), address);
        } catch (Refusal refusal) {
            throw refusal.kind() == Refusal.Kind.NOT_SIGNED_IN
                    ? Refusal.invalid("currentPassword", "access.password.wrong")
                    : refusal;
        }
        users.update(user.id(), draft -> draft.password = password);
        return sessionOf(user);
    }

    private boolean matches(String password, String hash) {
        String key = Secrets.digest(pepper + hash + password);
        if (verified.getIfPresent(key) == null) {
            if (!Passwords.matches(password, hash)) {
                return false;
            }
            verified.put(key, true);
        }
        return true;
    }

    static Session session(UserEntity row) {
        return new Session(row.user(), row.passwordHash == null ? "" : Secrets.digest(row.passwordHash));
    }
}

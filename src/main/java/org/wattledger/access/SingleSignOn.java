package org.wattledger.access;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wattledger.audit.Actor;
import org.wattledger.audit.Audit;
import org.wattledger.database.Sql;
import org.wattledger.message.Refusal;

/**
 * Signs in the users of an OpenID provider. Their accounts are found by issuer and subject alone, and never by name or
 * e-mail address, so that nobody can come into an account that is not theirs.
 */
@Singleton
public final class SingleSignOn {

    private final Optional<OidcProvider> provider;
    private final UserEntity.Repository rows;
    private final Sql sql;
    private final Clock clock;
    private final Audit audit;

    SingleSignOn(Exposure exposure, UserEntity.Repository rows, Sql sql, Clock clock, Audit audit) {
        this.provider = OidcSettings.read(System.getenv(), exposure).map(OidcProvider::new);
        this.rows = rows;
        this.sql = sql;
        this.clock = clock;
        this.audit = audit;
    }

    public boolean configured() {
        return provider.isPresent();
    }

    public OidcProvider.Attempt begin() {
        return provider.orElseThrow().begin();
    }

    /** The answer is the query with which the browser came back from the provider. */
    public SignIn.Session finish(OidcProvider.Attempt attempt, Map<String, List<String>> answer) {
        return admit(provider.orElseThrow().finish(attempt, answer));
    }

    /** The role follows the provider. Whoever has none any more loses all access, with their sessions and tokens. */
    SignIn.Session admit(OidcProvider.Identity identity) {
        Optional<SignIn.Session> session = sql.inTransaction(() -> {
            sql.lock("users");
            Optional<UserEntity> known = rows.find(
                            "issuer = ?1 and subject = ?2", identity.issuer(), identity.subject())
                    .firstResultOptional();
            if (identity.role().isEmpty()) {
                known.ifPresent(this::shutOut);
                return Optional.empty();
            }
            Object before = known.map(UserEntity::state).orElse(null);
            UserEntity row = known.orElseGet(() -> newAccount(identity));
            row.role = identity.role().get();
            // Only an admin lifts limits, so that a slip at the provider opens nothing.
            row.limited |= identity.limited();
            rows.persist(row);
            record(row, before, row.state());
            return Optional.of(SignIn.session(row));
        });
        return session.orElseThrow(() -> Refusal.forbidden("security.oidc.noRole"));
    }

    /** It is the provider that decides, and not whoever the browser was signed in as. */
    private void record(UserEntity row, @Nullable Object before, @Nullable Object after) {
        Actor.AUTOMATIC.run(() -> audit.changed(row.user().subject(), before, after));
    }

    /** A limited account stays, emptied, since its successor would start without limits. */
    private void shutOut(UserEntity row) {
        var before = row.state();
        if (row.limited) {
            sql.update("DELETE FROM token WHERE account_id = ?", row.id);
            row.role = Role.VIEWER;
            row.siteIds.clear();
            row.meterIds.clear();
            record(row, before, row.state());
        } else {
            record(row, before, null);
            rows.delete(row);
        }
    }

    private UserEntity newAccount(OidcProvider.Identity identity) {
        if (!Users.USERNAME.matcher(identity.name()).matches()) {
            throw Refusal.conflict(null, "security.oidc.noName");
        }
        if (rows.named(identity.name()).isPresent()) {
            throw Refusal.conflict(null, "security.oidc.taken", identity.name());
        }
        UserEntity row = new UserEntity();
        row.username = identity.name();
        row.issuer = identity.issuer();
        row.subject = identity.subject();
        row.createdAt = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        return row;
    }
}

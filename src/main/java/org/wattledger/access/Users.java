package org.wattledger.access;

import io.quarkus.panache.common.Sort;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wattledger.audit.Audit;
import org.wattledger.database.Sql;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;

/** Keeps the users. There is always an admin with a password. */
@Singleton
@Transactional
public class Users {

    static final Pattern USERNAME = Pattern.compile("[A-Za-z0-9._@+-]{1,100}");

    private final UserEntity.Repository rows;
    private final Sql sql;
    private final Clock clock;
    private final Audit audit;

    Users(UserEntity.Repository rows, Sql sql, Clock clock, Audit audit) {
        this.rows = rows;
        this.sql = sql;
        this.clock = clock;
        this.audit = audit;
    }

    public List<User> all() {
        return rows.listAll(Sort.by("id")).stream().map(UserEntity::user).toList();
    }

    /** Differs after any change to which managers are limited to what, and is far cheaper than {@link #all}. */
    public String limitsRevision() {
        return sql.first("""
                SELECT md5(coalesce(string_agg(given::text, '' ORDER BY given::text), ''))
                FROM (SELECT 'site', * FROM account_site UNION ALL SELECT 'meter', * FROM account_meter) given
                JOIN account ON id = account_id AND role = 'MANAGER'
                """, row -> row.getString(1)).orElseThrow();
    }

    public User get(long id) {
        return row(id).user();
    }

    public User create(UserDraft draft) {
        sql.lock("users");
        UserEntity row = new UserEntity();
        row.createdAt = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        Check.required("password", draft.password);
        return save(row, draft);
    }

    /** The edit gets the user as it is now. A new password ends the user's browser sessions, but not their tokens. */
    public User update(long id, Consumer<UserDraft> edit) {
        sql.lock("users");
        UserEntity row = row(id);
        UserDraft draft = new UserDraft();
        draft.username = row.username;
        draft.role = row.role;
        draft.siteIds = row.user().siteIds();
        draft.meterIds = row.user().meterIds();
        edit.accept(draft);
        if (Check.required("role", draft.role) != Role.ADMIN) {
            keepAnAdmin(row, "role");
        }
        return save(row, draft);
    }

    public void delete(long id) {
        sql.lock("users");
        UserEntity row = row(id);
        keepAnAdmin(row, null);
        audit.changed(row.user().subject(), row.state(), null);
        rows.delete(row);
    }

    private User save(UserEntity row, UserDraft draft) {
        String username = Check.name("username", draft.username);
        if (!USERNAME.matcher(username).matches()) {
            throw Refusal.invalid("username", "access.user.username");
        }
        if (rows.named(username).filter(other -> other.id != row.id).isPresent()) {
            throw Refusal.conflict("username", "access.user.taken", username);
        }
        if (draft.password != null && row.subject != null) {
            throw Refusal.conflict("password", "security.oidc.noPassword");
        }
        Object before = row.id == 0 ? null : row.state();
        Role role = Check.required("role", draft.role);
        limit(row, role, draft);
        row.role = role;
        row.username = username;
        if (draft.password != null) {
            row.passwordHash = Passwords.hash("password", draft.password);
        }
        rows.persist(row);
        audit.changed(row.user().subject(), before, row.state());
        return row.user();
    }

    private void limit(UserEntity row, Role role, UserDraft draft) {
        boolean limited = draft.siteIds != null || draft.meterIds != null;
        if (role == Role.ADMIN && limited) {
            throw Refusal.invalid("role", "reach.admin");
        }
        // An admin shows no limits, so an edit that names none says nothing about those that rest.
        if (row.role == Role.ADMIN && !limited) {
            return;
        }
        Set<Long> siteIds = existing("siteIds", draft.siteIds, "site", "inventory.site.unknown");
        Set<Long> meterIds = existing("meterIds", draft.meterIds, "meter", "inventory.meter.unknown");
        row.limited = limited;
        row.siteIds.retainAll(siteIds);
        row.siteIds.addAll(siteIds);
        row.meterIds.retainAll(meterIds);
        row.meterIds.addAll(meterIds);
    }

    private Set<Long> existing(String field, @Nullable List<Long> ids, String table, String unknownKey) {
        if (ids == null) {
            return Set.of();
        }
        Long[] wanted = ids.stream().map(id -> Check.required(field, id)).toArray(Long[]::new);
        Set<Long> found = Set.copyOf(sql.list(
                "SELECT id FROM " + table + " WHERE id = ANY (?) FOR KEY SHARE", row -> row.getLong(1), (Object)
                        wanted));
        for (long id : wanted) {
            if (!found.contains(id)) {
                throw Refusal.invalid(field, unknownKey, id);
            }
        }
        return found;
    }

    private void keepAnAdmin(UserEntity leaving, @Nullable String field) {
        if (leaving.role == Role.ADMIN
                && leaving.subject == null
                && rows.count("role = ?1 and subject is null", Role.ADMIN) == 1) {
            throw rows.count("role", Role.ADMIN) == 1
                    ? Refusal.conflict(field, "access.user.lastAdmin", leaving.username)
                    : Refusal.conflict(field, "security.oidc.lastLocalAdmin", leaving.username);
        }
    }

    private UserEntity row(long id) {
        return rows.findByIdOptional(id).orElseThrow(() -> Refusal.notFound("access.user.unknown", id));
    }
}

package org.wattledger.access;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Page;
import org.wattledger.database.Sql;
import org.wattledger.database.StoredMessage;
import org.wattledger.message.Message;

/** Who did what. Entries are only ever added. */
@Singleton
public final class Audit {

    /** The subject is written as the API's path names it, such as {@code meters/7}. */
    public record Entry(long id, Instant time, String username, String subject, String action, Message detail) {}

    private final Sql sql;
    private final Clock clock;

    Audit(Sql sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** The detail must hold no secret. */
    public void record(String username, String subject, String action, Message detail) {
        sql.update(
                "INSERT INTO audit_entry (time, username, subject, action, detail) VALUES (?, ?, ?, ?, ?::jsonb)",
                clock.instant(),
                username,
                subject,
                action,
                StoredMessage.write(detail));
    }

    /** Newest first, from the entry {@code fromId} back. */
    public Page<Entry> list(@Nullable String subject, long fromId, int limit) {
        List<Entry> entries = sql.list(
                "SELECT * FROM audit_entry WHERE subject = coalesce(?, subject) AND id <= ? ORDER BY id DESC LIMIT ?",
                row -> new Entry(
                        row.getLong("id"),
                        Sql.instant(row, "time"),
                        row.getString("username"),
                        row.getString("subject"),
                        row.getString("action"),
                        StoredMessage.read(row.getString("detail"))),
                subject,
                fromId,
                limit + 1);
        return Page.of(entries, limit, Entry::id);
    }
}

package org.wattledger.ledger;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.wattledger.database.Sql;
import org.wattledger.inventory.InventoryChanged;
import org.wattledger.ledger.booking.LogShape;
import org.wattledger.ledger.booking.Window;
import org.wattledger.node.News;
import org.wattledger.readings.Backlog;
import org.wattledger.readings.Span;

/** Has a span booked anew when something other than its readings has changed. Joins the caller's transaction. */
@Singleton
public final class Rebooking {

    /** Its spans are booked from the stored digests, so they cost no raw reading. */
    static final String DUTY = "rebooking";

    /** PostgreSQL has room for a few thousand locks in all. */
    private static final int LOCKS_AT_ONCE = 50;

    private final Backlog backlog;
    private final SlotTable slots;
    private final Sql sql;

    Rebooking(Backlog backlog, SlotTable slots, Sql sql) {
        this.backlog = backlog;
        this.slots = slots;
        this.sql = sql;
    }

    /** For a span in which a {@link LogSource} has other records than before. */
    public void ofLog(long meterId, Span span) {
        of(meterId, Window.of(span).widened(LogShape.REACH).span());
    }

    /** Notes which serial number answers for a meter. Any but the first is another meter in its place. */
    void noteSerial(long meterId, String serial, Instant time) {
        sql.transaction(() -> {
            Optional<String> known = sql.first(
                    "SELECT serial FROM meter_serial WHERE meter_id = ? ORDER BY id DESC LIMIT 1",
                    row -> row.getString(1),
                    meterId);
            if (!known.equals(Optional.of(serial))) {
                sql.update(
                        "INSERT INTO meter_serial (meter_id, since, serial) SELECT id, ?, ? FROM meter WHERE id = ?",
                        time,
                        serial,
                        meterId);
                known.ifPresent(former -> at(meterId, time));
            }
        });
    }

    void of(long meterId, Span span) {
        backlog.markStale(DUTY, meterId, span);
    }

    void at(long meterId, Instant time) {
        of(meterId, new Span(time, time.plusMillis(1)));
    }

    /** On the node that made the change, since it may wait long for the meter's lock. */
    void onChange(@Observes InventoryChanged change, News news) {
        if (change.kind() == InventoryChanged.Kind.METER && !news.relaying()) {
            adoptLimits(Collections.min(change.ids()), Collections.max(change.ids()));
        }
    }

    /** In case the server stopped between a change and its event. */
    void onStart(@Observes StartupEvent start) {
        adoptLimits(0, Long.MAX_VALUE);
    }

    private void adoptLimits(long firstId, long lastId) {
        List<Long> differing = sql.list("""
                SELECT m.id FROM meter m LEFT JOIN ledger_limit l ON l.meter_id = m.id
                WHERE m.id BETWEEN ? AND ? AND m.max_power_w IS DISTINCT FROM l.max_power_w ORDER BY m.id
                """, row -> row.getLong(1), firstId, lastId);
        for (int first = 0; first < differing.size(); first += LOCKS_AT_ONCE) {
            adoptTogether(differing.get(first), differing.get(Math.min(differing.size(), first + LOCKS_AT_ONCE) - 1));
        }
    }

    private void adoptTogether(long firstId, long lastId) {
        sql.transaction(() -> {
            for (long meterId : sql.list("""
                    INSERT INTO ledger_limit
                    SELECT m.id, m.max_power_w FROM meter m LEFT JOIN ledger_limit l ON l.meter_id = m.id
                    WHERE m.id BETWEEN ? AND ? AND m.max_power_w IS DISTINCT FROM l.max_power_w ORDER BY m.id
                    ON CONFLICT (meter_id) DO UPDATE SET max_power_w = excluded.max_power_w RETURNING meter_id
                    """, row -> row.getLong(1), firstId, lastId)) {
                slots.lock(meterId);
                slots.extent(meterId).ifPresent(span -> of(meterId, span));
            }
        });
    }
}

package org.wattledger.readings;

import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meters;
import org.wattledger.node.News;

/**
 * Tracks which readings each duty (a row of the table {@code duty}) has still to work into what it derives: all from
 * its mark on, and those in its stale spans. Spans are written with the readings and removed with the work, each in one
 * transaction, so a crash loses none. Polled readings are normally past the mark, and so cost no span.
 */
@Singleton
public final class Backlog {

    /** Readings further apart than this get separate spans, so that what lies between them is not worked again. */
    private static final Duration SPAN_GAP = Duration.ofDays(2);

    private static final String MARKS = "duty marks";

    /** Derives anew whatever depends on the meter's readings in the spans, which are in order and do not overlap. */
    public interface Work {
        void redo(long meterId, List<Span> spans);
    }

    private final Sql sql;
    private final Meters meters;
    private final News news;
    private final Shutdown shutdown;

    Backlog(Sql sql, Meters meters, News news, Shutdown shutdown) {
        this.sql = sql;
        this.meters = meters;
        this.news = news;
        this.shutdown = shutdown;
    }

    /** Turns the readings between the duty's mark and {@code to} into stale spans, and moves the mark there. */
    public void advance(String duty, Instant to) {
        Instant until = to.truncatedTo(ChronoUnit.MILLIS);
        if (mark(duty).equals(until)) {
            return;
        }
        sql.transaction(() -> {
            sql.lock(MARKS);
            Instant mark = mark(duty);
            sql.update("""
                    INSERT INTO stale_span (meter_id, duty, first, last)
                    SELECT m.id, ?, r.first, r.last FROM meter m,
                    LATERAL (SELECT min(time) AS first, max(time) AS last FROM reading
                             WHERE meter_id = m.id AND time >= ? AND time < ?) r
                    WHERE r.first IS NOT NULL
                    """, duty, mark, until);
            // After the host's clock was set back the mark goes back too, which only has some work done twice.
            sql.update("UPDATE duty SET mark = ? WHERE name = ?", until, duty);
        });
    }

    /** Works off the duty's stale spans, each meter in a transaction. One meter's failure holds up no other. */
    public void workOff(String duty, Work work) {
        for (long meterId : sql.list(
                "SELECT DISTINCT meter_id FROM stale_span WHERE duty = ? ORDER BY meter_id",
                row -> row.getLong(1),
                duty)) {
            if (shutdown.begun()) {
                return;
            }
            try {
                sql.chore(() -> workOff(duty, meterId, work));
            } catch (RuntimeException e) {
                Log.errorf(
                        e,
                        "The %s of meter %d could not be brought up to date, and will be tried again",
                        duty,
                        meterId);
            }
        }
    }

    /** The same for one meter. It waits for anybody else who is at it. */
    public void workOff(String duty, long meterId, Work work) {
        sql.transaction(() -> {
            sql.lock(lockName(duty, meterId));
            List<Span> spans = sql.list(
                    "DELETE FROM stale_span WHERE meter_id = ? AND duty = ? RETURNING first, last",
                    Backlog::span,
                    meterId,
                    duty);
            if (spans.isEmpty()) {
                return;
            }
            // The spans may stem from a meter, or a change to it, that another node has only just saved.
            news.catchUp();
            if (meters.find(meterId).isPresent()) {
                work.redo(meterId, Span.union(spans, Duration.ZERO));
            }
        });
    }

    /** Has a duty work a span again, because something other than its readings changed. */
    public void markStale(String duty, long meterId, Span span) {
        sql.update(
                "INSERT INTO stale_span (meter_id, duty, first, last) VALUES (?, ?, ?, ?)",
                meterId,
                duty,
                span.from(),
                span.to().minusMillis(1));
    }

    /** Where what the duty has derived for the meter may be out of date: its stale spans, and all from the mark on. */
    public List<Span> pending(String duty, long meterId) {
        return Span.union(sql.list("""
                SELECT first, last FROM stale_span WHERE meter_id = ? AND duty = ?
                UNION ALL SELECT mark, ? FROM duty WHERE name = ?
                """, Backlog::span, meterId, duty, Span.ALWAYS.to(), duty), Duration.ZERO);
    }

    public Instant mark(String duty) {
        return sql.first("SELECT mark FROM duty WHERE name = ?", row -> Sql.instant(row, "mark"), duty)
                .orElseThrow();
    }

    /** For a transaction of any length: it leaves spans wherever the marks are, and so need not hold them still. */
    void noteAll(List<Reading> readings) {
        sql.list("SELECT name FROM duty", row -> row.getString(1)).forEach(duty -> note(duty, readings));
    }

    /** For a short transaction: it holds the marks still, and leaves spans only for readings behind them. */
    void noteLate(List<Reading> readings) {
        sql.lockShared(MARKS);
        sql.list("SELECT name, mark FROM duty", row -> Map.entry(row.getString("name"), Sql.instant(row, "mark")))
                .forEach(duty -> note(
                        duty.getKey(),
                        readings.stream()
                                .filter(reading -> reading.time().isBefore(duty.getValue()))
                                .toList()));
    }

    static String lockName(String duty, long meterId) {
        return duty + " of meter " + meterId;
    }

    private void note(String duty, List<Reading> readings) {
        Map<Long, List<Span>> byMeter = new HashMap<>();
        for (Reading reading : readings) {
            byMeter.computeIfAbsent(reading.meterId(), id -> new ArrayList<>())
                    .add(new Span(reading.time(), reading.time().plusMillis(1)));
        }
        byMeter.forEach(
                (meterId, spans) -> Span.union(spans, SPAN_GAP).forEach(span -> markStale(duty, meterId, span)));
    }

    private static Span span(ResultSet row) throws SQLException {
        return new Span(Sql.instant(row, "first"), Sql.instant(row, "last").plusMillis(1));
    }
}

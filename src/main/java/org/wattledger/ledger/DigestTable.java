package org.wattledger.ledger;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;
import org.wattledger.ledger.booking.Booking;
import org.wattledger.ledger.booking.Count;
import org.wattledger.ledger.booking.Digest;
import org.wattledger.ledger.booking.Evidence;
import org.wattledger.ledger.booking.PowerSample;
import org.wattledger.ledger.booking.Window;
import org.wattledger.readings.Span;

/** Keeps digests for good, by counter and UTC day, so that the ledger can be booked anew without the raw readings. */
@Singleton
final class DigestTable {

    private static final String COUNTS = "counts";
    private static final String POWER = "power";

    @SuppressWarnings("ArrayRecordComponent")
    private record Day(long start, byte[] packed) {
        static Day read(ResultSet row) throws SQLException {
            return new Day(Sql.instant(row, "day").toEpochMilli(), row.getBytes("packed"));
        }
    }

    private final Sql sql;

    DigestTable(Sql sql) {
        this.sql = sql;
    }

    /** Every counter's digest of some whole days. */
    Map<Counter, Digest> read(long meterId, Window days) {
        Map<Counter, Digest> digests = new EnumMap<>(Counter.class);
        sql.scan(
                """
                SELECT quantity, kind, packed FROM ledger_digest
                WHERE meter_id = ? AND quantity = ANY (?) AND kind IN ('counts', 'power') AND day >= ? AND day < ?
                ORDER BY day
                """,
                row -> {
                    Digest digest = digests.computeIfAbsent(
                            Counter.stored(row), counter -> new Digest(new ArrayList<>(), new ArrayList<>()));
                    if (row.getString("kind").equals(COUNTS)) {
                        digest.counts().addAll(counts(row.getBytes("packed")));
                    } else {
                        digest.power().addAll(power(row.getBytes("packed")));
                    }
                    return true;
                },
                meterId,
                Stream.of(Counter.values()).map(Counter::key).toArray(String[]::new),
                days.span().from(),
                days.span().to());
        return digests;
    }

    /** Stores what differs between the digests of some whole days, for the counters that {@code after} has. */
    void write(long meterId, Window days, Map<Counter, Digest> before, Map<Counter, Digest> after) {
        List<@Nullable Object[]> kept = new ArrayList<>();
        List<@Nullable Object[]> emptied = new ArrayList<>();
        after.forEach((counter, digest) -> {
            for (long start = days.start(); start < days.end(); start += Window.DAY) {
                Window window = new Window(start, start + Window.DAY);
                Instant day = window.span().from();
                changed(before.getOrDefault(counter, Digest.EMPTY).within(window), digest.within(window))
                        .forEach((kind, packed) -> {
                            if (packed.length == 0) {
                                emptied.add(new Object[] {meterId, counter.key(), kind, day});
                            } else {
                                kept.add(new Object[] {meterId, counter.key(), kind, day, packed});
                            }
                        });
            }
        });
        sql.batch("DELETE FROM ledger_digest WHERE (meter_id, quantity, kind, day) = (?, ?, ?, ?)", emptied);
        sql.batch("""
                INSERT INTO ledger_digest VALUES (?, ?, ?, ?, ?)
                ON CONFLICT (meter_id, quantity, kind, day) DO UPDATE SET packed = excluded.packed
                """, kept);
    }

    private static Map<String, byte[]> changed(Digest was, Digest is) {
        Map<String, byte[]> changed = new HashMap<>();
        if (!was.counts().equals(is.counts())) {
            changed.put(COUNTS, Columns.pack(is.counts(), count -> new long[] {count.time(), count.value()}));
        }
        if (!was.power().equals(is.power())) {
            changed.put(POWER, Columns.pack(is.power(), sample ->
                    new long[] {sample.time(), sample.milliwatts(), sample.microwattHours()}));
        }
        return changed;
    }

    Evidence.Excerpt counts(long meterId, Counter counter, Window window, int daysAround) {
        Window days = window.wholeDays();
        List<Day> rows = sql.list(
                """
                WITH own AS NOT MATERIALIZED (
                    SELECT day, packed FROM ledger_digest WHERE meter_id = ? AND quantity = ? AND kind = 'counts')
                (SELECT * FROM own WHERE day < ? ORDER BY day DESC LIMIT ?)
                UNION ALL (SELECT * FROM own WHERE day >= ? ORDER BY day LIMIT ?)
                ORDER BY day
                """,
                Day::read,
                meterId,
                counter.key(),
                days.span().from(),
                daysAround,
                days.span().from(),
                daysAround + (days.end() - days.start()) / Window.DAY);
        long before = rows.stream().filter(day -> day.start < days.start()).count();
        long after = rows.size() - before - (days.end() - days.start()) / Window.DAY;
        Window complete = new Window(
                before < daysAround ? Booking.ALWAYS.start() : rows.get(0).start,
                after < daysAround ? Booking.ALWAYS.end() : rows.get(rows.size() - 1).start + Window.DAY);
        List<Count> counts = new ArrayList<>();
        rows.forEach(day -> counts.addAll(counts(day.packed)));
        return new Evidence.Excerpt(counts, complete);
    }

    List<PowerSample> power(long meterId, Counter counter, Window window) {
        Span days = window.wholeDays().span();
        List<PowerSample> samples = new ArrayList<>();
        sql.list("""
                SELECT packed FROM ledger_digest
                WHERE meter_id = ? AND quantity = ? AND kind = 'power' AND day >= ? AND day < ? ORDER BY day
                """, row -> samples.addAll(power(row.getBytes(1))), meterId, counter.key(), days.from(), days.to());
        return samples;
    }

    private static List<Count> counts(byte[] packed) {
        return Columns.unpack(packed, 2, row -> new Count(row[0], row[1]));
    }

    private static List<PowerSample> power(byte[] packed) {
        return Columns.unpack(packed, 3, row -> new PowerSample(row[0], row[1], row[2]));
    }
}

package org.wattledger.ledger;

import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.ledger.slot.Total;
import org.wattledger.readings.Span;

/** Writes the rows that {@link SlotTable} reads. A booking covers some days, most of which turn out as they were. */
@Singleton
final class SlotWriter {

    private record Key(Counter counter, Instant day) {}

    /** The columns of a row from which its others follow. */
    private record Day(
            ByteBuffer milli, String qualities, @Nullable String coveredMillis) {

        static Day read(ResultSet row) throws SQLException {
            return new Day(
                    ByteBuffer.wrap(row.getBytes("milli")), row.getString("qualities"), row.getString("covered"));
        }
    }

    private final Sql sql;
    private final Revisions revisions;

    SlotWriter(Sql sql, Revisions revisions) {
        this.sql = sql;
        this.revisions = revisions;
    }

    /** Replaces whole days of at least one counter, in the caller's transaction. The meter must be locked. */
    void write(long meterId, Map<Counter, Slots> booked) {
        Map<Key, Day> stored = stored(meterId, booked);
        List<@Nullable Object[]> kept = new ArrayList<>();
        List<@Nullable Object[]> emptied = new ArrayList<>();
        List<Instant> imported = new ArrayList<>();
        booked.forEach((counter, slots) -> {
            for (int first = 0; first < slots.size(); first += Slots.PER_DAY) {
                Instant start = slots.start(first);
                Day day = day(slots, first);
                if (Objects.equals(day, stored.get(new Key(counter, start)))) {
                    continue;
                }
                if (day == null) {
                    emptied.add(new Object[] {meterId, counter.key(), start});
                } else {
                    kept.add(row(meterId, counter, day, slots, first));
                }
                if (counter == Counter.ACTIVE_IMPORT) {
                    imported.add(start);
                }
            }
        });
        if (!imported.isEmpty()) {
            revisions.note(
                    meterId,
                    new Span(
                            Collections.min(imported), Collections.max(imported).plus(Duration.ofDays(1))));
        }
        sql.batch("DELETE FROM ledger_day WHERE (meter_id, quantity, day) = (?, ?, ?)", emptied);
        // A null in place of the array would be of another type, and have the statement prepared anew each time.
        sql.batch("""
                INSERT INTO ledger_day VALUES (?, ?, ?, ?, ?, nullif(?, '')::integer[], ?, ?, ?)
                ON CONFLICT (meter_id, quantity, day)
                DO UPDATE SET milli = excluded.milli, qualities = excluded.qualities,
                              covered_millis = excluded.covered_millis, flowed = excluded.flowed,
                              total_milli = excluded.total_milli, known_millis = excluded.known_millis
                """, kept);
    }

    private Map<Key, Day> stored(long meterId, Map<Counter, Slots> booked) {
        List<Instant> ends = new ArrayList<>();
        booked.values().forEach(slots -> Collections.addAll(ends, slots.start(0), slots.start(slots.size())));
        Map<Key, Day> stored = new HashMap<>();
        sql.scan(
                """
                SELECT quantity, day, milli, qualities, covered_millis::text AS covered FROM ledger_day
                WHERE meter_id = ? AND quantity = ANY (?) AND day >= ? AND day < ?
                """,
                row -> {
                    stored.put(new Key(Counter.stored(row), Sql.instant(row, "day")), Day.read(row));
                    return true;
                },
                meterId,
                booked.keySet().stream().map(Counter::key).toArray(String[]::new),
                Collections.min(ends),
                Collections.max(ends));
        return stored;
    }

    /** Null for a day of which nothing is known. */
    private static @Nullable Day day(Slots slots, int first) {
        long[] milli = new long[Slots.PER_DAY];
        int[] covered = new int[Slots.PER_DAY];
        StringBuilder qualities = new StringBuilder();
        boolean known = false;
        boolean partial = false;
        for (int i = 0; i < Slots.PER_DAY; i++) {
            covered[i] = slots.coveredMillis(first + i);
            if (slots.known(first + i)) {
                milli[i] = slots.milli(first + i);
                known = true;
                partial |= covered[i] < Slots.MILLIS;
            }
            qualities.append(
                    switch (slots.quality(first + i)) {
                        case MEASURED -> 'm';
                        case LOGGED -> 'l';
                        case ESTIMATED -> 'e';
                        case MISSING -> '-';
                    });
        }
        return known ? new Day(pack(milli), qualities.toString(), partial ? array(covered) : null) : null;
    }

    @SuppressWarnings("ByteBufferBackingArray") // It is from pack.
    private static Object[] row(long meterId, Counter counter, Day day, Slots slots, int first) {
        Total total = slots.total(first, first + Slots.PER_DAY);
        return new Object[] {
            meterId,
            counter.key(),
            slots.start(first),
            day.milli.array(),
            day.qualities,
            Objects.requireNonNullElse(day.coveredMillis, ""),
            IntStream.range(first, first + Slots.PER_DAY).anyMatch(i -> slots.known(i) && slots.milli(i) > 0),
            total.milli(),
            total.coveredMillis()
        };
    }

    private static String array(int[] numbers) {
        return Arrays.stream(numbers).mapToObj(Integer::toString).collect(Collectors.joining(",", "{", "}"));
    }

    /** A fixed width lets SQL find a quarter-hour, and costs the database nothing to send, unlike an array. */
    private static ByteBuffer pack(long[] milli) {
        long magnitudes = 0;
        for (long value : milli) {
            magnitudes |= value ^ (value >> 63);
        }
        int width = (Long.SIZE - Long.numberOfLeadingZeros(magnitudes)) / Byte.SIZE + 1;
        ByteBuffer packed = ByteBuffer.allocate(milli.length * width);
        for (long value : milli) {
            for (int shift = Byte.SIZE * (width - 1); shift >= 0; shift -= Byte.SIZE) {
                packed.put((byte) (value >> shift));
            }
        }
        return packed.flip();
    }
}

package org.wattledger.ledger;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.wattledger.database.Sql;
import org.wattledger.ledger.booking.Window;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

/** The booked slots, a row per counter and UTC day. */
@Singleton
final class SlotTable {

    private final Sql sql;

    SlotTable(Sql sql) {
        this.sql = sql;
    }

    /** A meter without any value gets slots that are all missing. */
    Map<Long, Slots> read(Collection<Long> meterIds, Counter counter, Span span) {
        Map<Long, Slots> byMeter = new HashMap<>();
        meterIds.forEach(id -> byMeter.put(id, Slots.over(span)));
        if (meterIds.isEmpty()) {
            return byMeter;
        }
        Span days = Window.of(span).wholeDays().span();
        long[] milli = new long[Slots.PER_DAY];
        sql.scan(
                """
                SELECT meter_id, date_part('epoch', day)::bigint, milli,
                       nullif(qualities, repeat('m', 96)) AS qualities, covered_millis
                FROM ledger_day WHERE meter_id = ANY (?) AND quantity = ? AND day >= ? AND day < ?
                """,
                row -> {
                    readDay(row, milli, requireNonNull(byMeter.get(row.getLong(1))));
                    return true;
                },
                meterIds.toArray(Long[]::new),
                counter.key(),
                days.from(),
                days.to());
        return byMeter;
    }

    /** Keeps other bookings of the meter out until the running transaction ends. */
    void lock(long meterId) {
        sql.lock("books of meter " + meterId);
    }

    /** From the first to the last day of which anything is booked or digested. */
    Optional<Span> extent(long meterId) {
        return sql.first("""
                SELECT min(day) AS first, max(day) + interval '24 hours' AS until FROM (
                    SELECT day FROM ledger_day WHERE meter_id = ?
                    UNION ALL SELECT day FROM ledger_digest WHERE meter_id = ?) days
                HAVING count(*) > 0
                """, row -> new Span(Sql.instant(row, "first"), Sql.instant(row, "until")), meterId, meterId);
    }

    /** Nearly every day is measured throughout, and comes without its qualities. {@code milli} is room to work in. */
    private static void readDay(ResultSet row, long[] milli, Slots slots) throws SQLException {
        int first = slots.indexOf(Instant.ofEpochSecond(row.getLong(2)));
        int from = Math.max(0, -first);
        int to = Math.min(Slots.PER_DAY, slots.size() - first);
        unpack(row.getBytes(3), milli);
        String qualities = row.getString(4);
        Array partial = row.getArray(5);
        if (qualities == null && partial == null && from < to) {
            slots.bookMeasured(first + from, first + to, milli, from);
            return;
        }
        Integer[] covered = partial == null ? null : (Integer[]) partial.getArray();
        for (int i = from; i < to; i++) {
            Quality quality = qualities == null ? Quality.MEASURED : quality(qualities.charAt(i));
            if (quality != Quality.MISSING) {
                slots.book(first + i, milli[i], covered == null ? Slots.MILLIS : covered[i], quality);
            }
        }
    }

    private static Quality quality(char letter) {
        return switch (letter) {
            case 'm' -> Quality.MEASURED;
            case 'l' -> Quality.LOGGED;
            case 'e' -> Quality.ESTIMATED;
            default -> Quality.MISSING;
        };
    }

    /** Takes eight bytes for each value, and shifts out those of the next. */
    private static void unpack(byte[] packed, long[] milli) {
        int width = packed.length / milli.length;
        int surplus = Long.SIZE - width * Byte.SIZE;
        ByteBuffer padded = ByteBuffer.wrap(Arrays.copyOf(packed, packed.length + Long.BYTES));
        for (int i = 0; i < milli.length; i++) {
            milli[i] = padded.getLong(i * width) >> surplus;
        }
    }
}

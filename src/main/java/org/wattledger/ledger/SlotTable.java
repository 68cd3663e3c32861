package org.wattledger.ledger;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;
import org.wattledger.ledger.booking.Window;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.ledger.slot.Total;
import org.wattledger.readings.Span;

/** The booked slots, a row per counter and UTC day. */
@Singleton
final class SlotTable {

    private final Sql sql;
    private final Revisions revisions;

    SlotTable(Sql sql, Revisions revisions) {
        this.sql = sql;
        this.revisions = revisions;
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

    /** Replaces whole days, in the caller's transaction. */
    void write(long meterId, Counter counter, Slots slots) {
        if (counter == Counter.ACTIVE_IMPORT) {
            revisions.note(meterId, new Span(slots.start(0), slots.start(slots.size())));
        }
        List<@Nullable Object[]> rows = new ArrayList<>();
        List<Long> emptyDays = new ArrayList<>();
        for (int first = 0; first < slots.size(); first += Slots.PER_DAY) {
            if (slots.sum(first, first + Slots.PER_DAY).value() == null) {
                emptyDays.add(slots.start(first).getEpochSecond());
            } else {
                rows.add(day(meterId, counter, slots, first));
            }
        }
        if (!emptyDays.isEmpty()) {
            sql.update("""
                    DELETE FROM ledger_day WHERE meter_id = ? AND quantity = ?
                    AND day = ANY (ARRAY(SELECT to_timestamp(unnest(?))))
                    """, meterId, counter.key(), emptyDays.toArray(Long[]::new));
        }
        sql.batch("""
                INSERT INTO ledger_day AS kept VALUES (?, ?, ?, ?, ?, ?::integer[], ?, ?, ?) ON CONFLICT (meter_id, quantity, day)
                DO UPDATE SET milli = excluded.milli, qualities = excluded.qualities,
                              covered_millis = excluded.covered_millis, flowed = excluded.flowed,
                              total_milli = excluded.total_milli, known_millis = excluded.known_millis
                WHERE kept IS DISTINCT FROM excluded
                """, rows);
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

    private static @Nullable Object[] day(long meterId, Counter counter, Slots slots, int first) {
        long[] milli = new long[Slots.PER_DAY];
        int[] covered = new int[Slots.PER_DAY];
        StringBuilder qualities = new StringBuilder();
        boolean partial = false;
        boolean flowed = false;
        for (int i = 0; i < Slots.PER_DAY; i++) {
            covered[i] = slots.coveredMillis(first + i);
            if (slots.known(first + i)) {
                milli[i] = slots.milli(first + i);
                flowed |= slots.milli(first + i) > 0;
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
        Total total = slots.total(first, first + Slots.PER_DAY);
        return new @Nullable Object[] {
            meterId,
            counter.key(),
            slots.start(first),
            pack(milli),
            qualities.toString(),
            partial ? covered : null,
            flowed,
            total.milli(),
            total.coveredMillis()
        };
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

    /** A fixed width lets SQL find a quarter-hour, and costs the database nothing to send, unlike an array. */
    private static byte[] pack(long[] milli) {
        long magnitudes = 0;
        for (long value : milli) {
            magnitudes |= value ^ (value >> 63);
        }
        int width = (Long.SIZE - Long.numberOfLeadingZeros(magnitudes)) / Byte.SIZE + 1;
        byte[] packed = new byte[milli.length * width];
        for (int at = 0; at < packed.length; at++) {
            packed[at] = (byte) (milli[at / width] >> (Byte.SIZE * (width - 1 - at % width)));
        }
        return packed;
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

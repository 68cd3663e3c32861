package org.wattledger.ledger;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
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
        Span days = Window.of(span).wholeDays().span();
        sql.scan(
                "SELECT * FROM ledger_day WHERE meter_id = ANY (?) AND quantity = ? AND day >= ? AND day < ?",
                row -> {
                    readDay(row, requireNonNull(byMeter.get(row.getLong("meter_id"))));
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

    /** Replaces whole days. */
    void write(long meterId, Counter counter, Slots slots) {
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
                INSERT INTO ledger_day AS kept VALUES (?, ?, ?, ?, ?, ?::integer[], ?) ON CONFLICT (meter_id, quantity, day)
                DO UPDATE SET milli = excluded.milli, qualities = excluded.qualities,
                              covered_millis = excluded.covered_millis, flowed = excluded.flowed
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
        @Nullable Long[] milli = new Long[Slots.PER_DAY];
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
        return new @Nullable Object[] {
            meterId, counter.key(), slots.start(first), milli, qualities.toString(), partial ? covered : null, flowed
        };
    }

    private static void readDay(ResultSet row, Slots slots) throws SQLException {
        int first = slots.indexOf(Sql.instant(row, "day"));
        Long[] milli = (Long[]) row.getArray("milli").getArray();
        String qualities = row.getString("qualities");
        Array partial = row.getArray("covered_millis");
        Integer[] covered = partial == null ? null : (Integer[]) partial.getArray();
        for (int i = Math.max(0, -first); i < Math.min(Slots.PER_DAY, slots.size() - first); i++) {
            if (milli[i] != null) {
                Quality quality = switch (qualities.charAt(i)) {
                    case 'm' -> Quality.MEASURED;
                    case 'l' -> Quality.LOGGED;
                    default -> Quality.ESTIMATED;
                };
                slots.book(first + i, milli[i], covered == null ? Slots.MILLIS : covered[i], quality);
            }
        }
    }
}

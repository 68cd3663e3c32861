package org.wattledger.ledger;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wattledger.database.Sql;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Total;
import org.wattledger.readings.Span;

/** Adds up real meters’ slots from the totals that are stored with their days. Only the days at a span’s ends are unfolded. */
@Singleton
final class DayTotals {

    private final SlotTable table;
    private final Sql sql;

    DayTotals(SlotTable table, Sql sql) {
        this.table = table;
        this.sql = sql;
    }

    /** By meter id, over the quarter-hours that the span touches. */
    Map<Long, Total> of(Collection<Long> meterIds, Counter counter, Span span) {
        Map<Long, Total> totals = new HashMap<>();
        meterIds.forEach(id -> totals.put(id, Total.NONE));
        if (meterIds.isEmpty() || span.isEmpty()) {
            return totals;
        }
        Span whole = span.widenedToQuarters();
        Span days = new Span(
                whole.from().minusMillis(1).truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(1)),
                whole.to().truncatedTo(ChronoUnit.DAYS));
        for (Span end : days.isEmpty() ? List.of(whole) : whole.without(List.of(days))) {
            table.read(meterIds, counter, end)
                    .forEach((id, slots) -> totals.merge(id, slots.total(0, slots.size()), Total::and));
        }
        if (!days.isEmpty()) {
            ofDays(meterIds, counter, days).forEach(sum -> totals.merge(sum.getKey(), sum.getValue(), Total::and));
        }
        return totals;
    }

    static Map<Long, Energy> energies(Map<Long, Total> totals, Span span) {
        Span whole = span.isEmpty() ? span : span.widenedToQuarters();
        Map<Long, Energy> energies = new HashMap<>();
        totals.forEach((id, total) -> energies.put(id, total.over(whole.from(), whole.to())));
        return energies;
    }

    private List<Map.Entry<Long, Total>> ofDays(Collection<Long> meterIds, Counter counter, Span days) {
        List<Quality> qualities = List.of(Quality.MEASURED, Quality.LOGGED, Quality.ESTIMATED);
        return sql.list(
                """
                SELECT meter_id, sum(total_milli) AS milli, sum(known_millis) AS millis,
                       max(CASE WHEN qualities = repeat('m', 96) THEN 0 WHEN qualities LIKE '%e%' THEN 2
                                WHEN qualities LIKE '%l%' THEN 1 ELSE 0 END) AS worst
                FROM ledger_day WHERE meter_id = ANY (?) AND quantity = ? AND day >= ? AND day < ? GROUP BY meter_id
                """,
                row -> Map.entry(
                        row.getLong("meter_id"),
                        new Total(row.getLong("milli"), row.getLong("millis"), qualities.get(row.getInt("worst")))),
                meterIds.toArray(Long[]::new),
                counter.key(),
                days.from(),
                days.to());
    }
}

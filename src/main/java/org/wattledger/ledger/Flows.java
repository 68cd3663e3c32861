package org.wattledger.ledger;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Meters;
import org.wattledger.ledger.slot.SlotSum;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

/** Active energy in both directions, as the tree and a site's totals need it. */
@Singleton
final class Flows {

    private static final int SLOTS_AT_ONCE = 300_000;

    /**
     * What passed a meter. A generator's output is {@code fed}, whichever way its meter is wired.
     *
     * @param net drawn less fed. A meter's lesser direction is not missed before the first day that it flowed.
     */
    record Flow(Slots drawn, Slots fed, Slots net) {}

    /** {@code reversed}: a generator whose meter counts its output as import. */
    private record Wiring(
            boolean reversed,
            @Nullable Instant importsSince,
            @Nullable Instant exportsSince) {}

    private final Meters meters;
    private final Terms terms;
    private final SlotTable table;
    private final Sql sql;

    Flows(Meters meters, Terms terms, SlotTable table, Sql sql) {
        this.meters = meters;
        this.terms = terms;
        this.table = table;
        this.sql = sql;
    }

    /**
     * Visits the meters in order, as they are booked now, in bounded memory. For speed, {@code fed} is missing
     * throughout for a real load meter that has never fed anything.
     */
    void forEach(List<Meter> wanted, Span span, BiConsumer<Meter, Flow> visitor) {
        forEach(wanted, span, false, visitor);
    }

    /** The ids of those that have ever fed anything. */
    Set<Long> exporters(List<Meter> real) {
        return Set.copyOf(sql.list("""
                SELECT m.id FROM unnest(?) AS m (id),
                LATERAL (SELECT FROM ledger_day WHERE meter_id = m.id AND quantity = 'energy.active.export' AND flowed LIMIT 1) fed
                """, row -> row.getLong(1), (Object)
                real.stream().map(Meter::id).toArray(Long[]::new)));
    }

    private void forEach(List<Meter> wanted, Span span, boolean idleExport, BiConsumer<Meter, Flow> visitor) {
        Slots unread = Slots.over(span);
        int atOnce = Math.max(1, SLOTS_AT_ONCE / (1 + unread.size()));
        for (int first = 0; first < wanted.size(); first += atOnce) {
            List<Meter> some = wanted.subList(first, Math.min(wanted.size(), first + atOnce));
            List<Meter> real = some.stream().filter(meter -> !meter.virtual()).toList();
            List<Long> ids = real.stream().map(Meter::id).toList();
            Map<Long, Wiring> wirings = wirings(real);
            Map<Long, Slots> imported = table.read(ids, Counter.ACTIVE_IMPORT, span);
            List<Long> exporting = real.stream()
                    .filter(meter -> idleExport
                            || meter.role() != MeterRole.LOAD
                            || requireNonNull(wirings.get(meter.id())).exportsSince != null)
                    .map(Meter::id)
                    .toList();
            Map<Long, Slots> exported = table.read(exporting, Counter.ACTIVE_EXPORT, span);
            for (Meter meter : some) {
                long id = meter.id();
                visitor.accept(
                        meter,
                        meter.virtual()
                                ? virtual(meter, span)
                                : flow(
                                        meter,
                                        requireNonNull(wirings.get(id)),
                                        requireNonNull(imported.get(id)),
                                        exported.getOrDefault(id, unread),
                                        span));
            }
        }
    }

    /** The counter that says most about each meter: export for a generator that is wired so, and otherwise import. */
    Map<Long, Counter> mainCounters(List<Meter> wanted) {
        Map<Long, Counter> counters = new HashMap<>();
        wanted.forEach(meter -> counters.put(meter.id(), Counter.ACTIVE_IMPORT));
        wirings(wanted.stream()
                        .filter(meter -> generates(meter) && !meter.virtual())
                        .toList())
                .forEach((id, wiring) ->
                        counters.put(id, wiring.reversed ? Counter.ACTIVE_IMPORT : Counter.ACTIVE_EXPORT));
        return counters;
    }

    private static Flow flow(Meter meter, Wiring wiring, Slots imported, Slots exported, Span span) {
        Slots drawn = wiring.reversed ? exported : imported;
        Slots fed = wiring.reversed ? imported : exported;
        boolean exportLeads = generates(meter) && !wiring.reversed;
        Instant since = exportLeads ? wiring.importsSince : wiring.exportsSince;
        if (since == null && !generates(meter)) {
            return new Flow(drawn, fed, drawn);
        }
        int lesserFrom = since == null ? drawn.size() : drawn.indexOf(since);
        SlotSum net = new SlotSum(span);
        net.add(drawn, BigDecimal.ONE, generates(meter) ? lesserFrom : 0, drawn.size());
        net.add(fed, BigDecimal.ONE.negate(), generates(meter) ? 0 : lesserFrom, fed.size());
        return new Flow(drawn, fed, net.slots());
    }

    private Flow virtual(Meter meter, Span span) {
        Map<Long, BigDecimal> factors = terms.of(meter);
        SlotSum drawn = new SlotSum(span);
        SlotSum fed = new SlotSum(span);
        SlotSum net = new SlotSum(span);
        forEach(factors.keySet().stream().map(meters::get).toList(), span, true, (term, flow) -> {
            BigDecimal factor = requireNonNull(factors.get(term.id()));
            drawn.add(flow.drawn, factor);
            fed.add(flow.fed, factor);
            net.add(flow.net, factor);
        });
        return new Flow(drawn.slots(), fed.slots(), net.slots());
    }

    /** A generator puts out more than it draws, so its latest month tells which way its meter is wired. */
    private Map<Long, Wiring> wirings(List<Meter> real) {
        Map<Long, Wiring> wirings = new HashMap<>();
        sql.list(
                """
                SELECT m.id,
                       (SELECT min(day) FROM ledger_day
                        WHERE meter_id = m.id AND quantity = 'energy.active.import' AND flowed) AS imports,
                       (SELECT min(day) FROM ledger_day
                        WHERE meter_id = m.id AND quantity = 'energy.active.export' AND flowed) AS exports,
                       CASE WHEN m.generates THEN (
                           SELECT sum(days.total_milli * d.sign) > 0
                           FROM (VALUES ('energy.active.import', 1), ('energy.active.export', -1)) d (name, sign),
                           LATERAL (SELECT total_milli FROM ledger_day WHERE meter_id = m.id AND quantity = d.name AND flowed
                                    ORDER BY day DESC LIMIT 30) days) END AS reversed
                FROM unnest(?, ?) AS m (id, generates)
                """,
                row -> wirings.put(
                                row.getLong("id"),
                                new Wiring(
                                        row.getBoolean("reversed"),
                                        Sql.instantOrNull(row, "imports"),
                                        Sql.instantOrNull(row, "exports")))
                        == null,
                real.stream().map(Meter::id).toArray(Long[]::new),
                real.stream().map(Flows::generates).toArray(Boolean[]::new));
        return wirings;
    }

    private static boolean generates(Meter meter) {
        return meter.role() == MeterRole.GENERATION;
    }
}

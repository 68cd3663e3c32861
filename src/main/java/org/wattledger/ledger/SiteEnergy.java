package org.wattledger.ledger;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.slot.SlotSum;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;

/**
 * A site's active energy by role. A meter counts unless it is virtual or lies below another of its role, so nothing
 * counts twice.
 */
@Singleton
public final class SiteEnergy {

    /**
     * Each is null when the site has no meter for it.
     *
     * @param load what the load meters drew
     * @param consumption import less export, plus generation; without a grid meter, what the load meters used
     */
    public record Totals(
            Ledger.@Nullable Series gridImport,
            Ledger.@Nullable Series gridExport,
            Ledger.@Nullable Series generation,
            Ledger.@Nullable Series load,
            Ledger.@Nullable Series consumption) {}

    /** The components of {@link Totals}. */
    public enum Part {
        GRID_IMPORT,
        GRID_EXPORT,
        GENERATION,
        LOAD,
        CONSUMPTION
    }

    /** Takes what a meter drew, and the time during which that counts towards the site. */
    public interface Supplied {
        void accept(Meter meter, Slots drawn, Span counts);

        /** Many meters of one kind may come as one sum, under the name of any of them. */
        default Object kindOf(Meter meter) {
            return Supplied.class;
        }
    }

    /** Fewer loads than this are quickly read one by one. */
    private static final int MANY = 25;

    private final Meters meters;
    private final MeterTree tree;
    private final Ledger ledger;
    private final Flows flows;
    private final ImportSums importSums;

    SiteEnergy(Meters meters, MeterTree tree, Ledger ledger, Flows flows, ImportSums importSums) {
        this.importSums = importSums;
        this.meters = meters;
        this.tree = tree;
        this.ledger = ledger;
        this.flows = flows;
    }

    /** The meters that make up a role's total, in all of the span or a part of it. */
    public List<Meter> counted(Site site, MeterRole role, Span span) {
        return tree.present(site, span).stream()
                .filter(meter -> meter.role() == role && !meter.virtual())
                .filter(meter -> {
                    Instant free = belowUntil(meter, role, span);
                    return !free.isAfter(span.from())
                            || (free.isBefore(span.to()) && free.isBefore(MeterTree.end(meter)));
                })
                .toList();
    }

    public Totals of(Site site, Span span, Step step) {
        Ledger.parts(span, step, site.timeZone());
        Map<Part, Ledger.Series> series = new EnumMap<>(Part.class);
        slots(site, span).forEach((part, slots) -> series.put(part, Ledger.Series.of(slots.by(step, site.timeZone()))));
        return new Totals(
                series.get(Part.GRID_IMPORT),
                series.get(Part.GRID_EXPORT),
                series.get(Part.GENERATION),
                series.get(Part.LOAD),
                series.get(Part.CONSUMPTION));
    }

    /** A part that the site has no meter for is absent. */
    public Map<Part, Slots> slots(Site site, Span span) {
        return add(site, span, true, (meter, drawn, counts) -> {});
    }

    /** As {@link #slots}, but quick for a large site: beside a grid meter the loads are not read, and are absent. */
    public Map<Part, Slots> balance(Site site, Span span) {
        return balance(site, span, (meter, drawn, counts) -> {});
    }

    /** The visitor gets what each supply drew: the grid meters, or else the counted loads. */
    public Map<Part, Slots> balance(Site site, Span span, Supplied supplied) {
        return add(site, span, false, supplied);
    }

    private Map<Part, Slots> add(Site site, Span span, boolean withLoads, Supplied supplied) {
        Ledger.checkLength(span);
        List<Meter> grid = counted(site, MeterRole.GRID, span);
        List<Meter> generators = counted(site, MeterRole.GENERATION, span);
        List<Meter> loads = withLoads || grid.isEmpty() ? counted(site, MeterRole.LOAD, span) : List.of();
        List<Meter> all =
                Stream.of(grid, generators, loads).flatMap(List::stream).toList();
        ledger.catchUp(all, span);
        Map<Part, SlotSum> sums = new EnumMap<>(Part.class);
        Function<Part, SlotSum> sum = part -> sums.computeIfAbsent(part, key -> new SlotSum(span));
        Set<Meter> added = new HashSet<>();
        for (List<Meter> alike : plainGroups(loads, span, supplied)) {
            SlotSum drawn = importSums.of(alike.stream().map(Meter::id).toList(), span);
            sum.apply(Part.LOAD).add(drawn, span);
            if (grid.isEmpty()) {
                sum.apply(Part.CONSUMPTION).add(drawn, span);
                supplied.accept(alike.get(0), drawn.slots(), span);
            }
            added.addAll(alike);
        }
        flows.forEach(all.stream().filter(meter -> !added.contains(meter)).toList(), span, (meter, flow) -> {
            Span counts = new Span(belowUntil(meter, meter.role(), span), MeterTree.end(meter));
            switch (meter.role()) {
                case GRID -> {
                    sum.apply(Part.GRID_IMPORT).addDuring(counts, flow.drawn(), 1);
                    if (flow.fed().total().value() != null) {
                        sum.apply(Part.GRID_EXPORT).addDuring(counts, flow.fed(), 1);
                    }
                    sum.apply(Part.CONSUMPTION).addDuring(counts, flow.net(), 1);
                }
                case GENERATION -> {
                    sum.apply(Part.GENERATION).addDuring(counts, flow.fed(), 1);
                    Span offsets = grid.isEmpty()
                            ? new Span(counts.from(), belowUntil(meter, MeterRole.LOAD, span)).within(counts)
                            : new Span(
                                            counts.from(),
                                            grid.stream()
                                                    .map(MeterTree::end)
                                                    .max(Comparator.naturalOrder())
                                                    .orElseThrow())
                                    .within(counts);
                    if (!offsets.within(span).isEmpty()) {
                        sum.apply(Part.CONSUMPTION).addDuring(offsets, flow.net(), -1);
                    }
                }
                case LOAD -> {
                    sum.apply(Part.LOAD).addDuring(counts, flow.drawn(), 1);
                    if (grid.isEmpty()) {
                        sum.apply(Part.CONSUMPTION).addDuring(counts, flow.net(), 1);
                    }
                }
            }
            if (meter.role() == (grid.isEmpty() ? MeterRole.LOAD : MeterRole.GRID)) {
                supplied.accept(meter, flow.drawn(), counts.within(span));
            }
        });
        Map<Part, Slots> parts = new EnumMap<>(Part.class);
        sums.forEach((part, total) -> parts.put(part, total.slots()));
        return parts;
    }

    /** Loads that count throughout and have never fed anything add up to their import. */
    private List<List<Meter>> plainGroups(List<Meter> loads, Span span, Supplied supplied) {
        if (loads.size() < MANY) {
            return List.of();
        }
        Set<Long> exporters = flows.exporters(loads);
        return loads.stream()
                .filter(meter -> !exporters.contains(meter.id())
                        && !belowUntil(meter, MeterRole.LOAD, span).isAfter(span.from())
                        && !MeterTree.end(meter).isBefore(span.to()))
                .collect(Collectors.groupingBy(supplied::kindOf))
                .values()
                .stream()
                .filter(alike -> alike.size() >= MANY)
                .toList();
    }

    /** Until when a meter of the role lay above this one. One that was archived still stands for the time before. */
    private Instant belowUntil(Meter meter, MeterRole role, Span span) {
        if (meter.parentId() == null) {
            return Span.ALWAYS.from();
        }
        return meters.ancestors(meter)
                .filter(above -> above.role() == role && !above.virtual() && MeterTree.inUse(above, span))
                .map(MeterTree::end)
                .max(Comparator.naturalOrder())
                .orElse(Span.ALWAYS.from());
    }
}

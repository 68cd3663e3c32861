package org.wattledger.ledger;

import jakarta.inject.Singleton;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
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

    private final MeterTree tree;
    private final Ledger ledger;
    private final Flows flows;

    SiteEnergy(MeterTree tree, Ledger ledger, Flows flows) {
        this.tree = tree;
        this.ledger = ledger;
        this.flows = flows;
    }

    /** The meters that make up a role's total. */
    public List<Meter> counted(Site site, MeterRole role, Span span) {
        return tree.present(site, span).stream()
                .filter(meter -> meter.role() == role && !meter.virtual() && !below(meter, role))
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
        Ledger.checkLength(span);
        List<Meter> grid = counted(site, MeterRole.GRID, span);
        List<Meter> generators = counted(site, MeterRole.GENERATION, span);
        List<Meter> loads = counted(site, MeterRole.LOAD, span);
        List<Meter> all =
                Stream.of(grid, generators, loads).flatMap(List::stream).toList();
        ledger.catchUp(all, span);
        Map<Part, SlotSum> sums = new EnumMap<>(Part.class);
        Function<Part, SlotSum> sum = part -> sums.computeIfAbsent(part, key -> new SlotSum(span));
        flows.forEach(all, span, (meter, flow) -> {
            switch (meter.role()) {
                case GRID -> {
                    MeterTree.addWhileInUse(sum.apply(Part.GRID_IMPORT), meter, flow.drawn(), 1);
                    if (flow.fed().total().value() != null) {
                        MeterTree.addWhileInUse(sum.apply(Part.GRID_EXPORT), meter, flow.fed(), 1);
                    }
                    MeterTree.addWhileInUse(sum.apply(Part.CONSUMPTION), meter, flow.net(), 1);
                }
                case GENERATION -> {
                    MeterTree.addWhileInUse(sum.apply(Part.GENERATION), meter, flow.fed(), 1);
                    if (!grid.isEmpty() || below(meter, MeterRole.LOAD)) {
                        MeterTree.addWhileInUse(sum.apply(Part.CONSUMPTION), meter, flow.net(), -1);
                    }
                }
                case LOAD -> {
                    MeterTree.addWhileInUse(sum.apply(Part.LOAD), meter, flow.drawn(), 1);
                    if (grid.isEmpty()) {
                        MeterTree.addWhileInUse(sum.apply(Part.CONSUMPTION), meter, flow.net(), 1);
                    }
                }
            }
        });
        Map<Part, Slots> parts = new EnumMap<>(Part.class);
        sums.forEach((part, total) -> parts.put(part, total.slots()));
        return parts;
    }

    private boolean below(Meter meter, MeterRole role) {
        return tree.ancestors(meter).anyMatch(above -> above.role() == role && !above.virtual() && !above.archived());
    }
}

package org.wattledger.ledger;

import static java.util.Objects.requireNonNullElseGet;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.Remainders.Remainder;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.ledger.slot.SlotSum;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

/** A site's meters by parent, with what flowed through each and what its children leave unmetered. */
@Singleton
public final class MeterTree {

    /** Two meters of class 1 can differ by this much. */
    private static final double TOLERANCE = 0.02;

    /**
     * A meter's active energy over a span. A generator's output is {@code fed}, whichever way its meter is wired.
     *
     * @param readFed a real load’s is read only when it is asked for, since a page shows few of thousands
     * @param net drawn less fed
     * @param remainder its net less that of its children, in the slots where all are known; null without children
     * @param childrenExceed whether the remainder is further below zero than the meters' accuracy explains
     */
    public record Node(
            Meter meter,
            Energy drawn,
            Supplier<Energy> readFed,
            Energy net,
            @Nullable Energy remainder,
            boolean childrenExceed,
            List<Node> children) {

        public Energy fed() {
            return readFed.get();
        }
    }

    private final Meters meters;
    private final Ledger ledger;
    private final Flows flows;
    private final DayTotals days;
    private final ImportTotals importTotals;
    private final Remainders remainders;

    MeterTree(
            Meters meters,
            Ledger ledger,
            Flows flows,
            DayTotals days,
            ImportTotals importTotals,
            Remainders remainders) {
        this.meters = meters;
        this.ledger = ledger;
        this.flows = flows;
        this.days = days;
        this.importTotals = importTotals;
        this.remainders = remainders;
    }

    /** The roots. A virtual meter is in the tree only if it has a parent or children. */
    public List<Node> of(Site site, Span span) {
        Ledger.checkLength(span);
        List<Meter> present = present(site, span);
        Map<Long, List<Meter>> children = new HashMap<>();
        List<Meter> roots = new ArrayList<>();
        for (Meter meter : present) {
            meters.ancestors(meter)
                    .filter(ancestor -> inUse(ancestor, span))
                    .findFirst()
                    .map(parent -> children.computeIfAbsent(parent.id(), id -> new ArrayList<>()))
                    .orElse(roots)
                    .add(meter);
        }
        roots.removeIf(meter -> meter.virtual() && !children.containsKey(meter.id()));
        ledger.catchUp(present, span);
        return new Walk(roots, children, span).nodes(roots, (root, flow) -> {});
    }

    /** The site's meters that were not archived before the span, in order of id. */
    List<Meter> present(Site site, Span span) {
        return meters.ofSite(site.id()).stream()
                .filter(meter -> inUse(meter, span))
                .toList();
    }

    /** A meter is not missed after the quarter-hour in which it was archived. */
    static Instant end(Meter meter) {
        Instant archived = meter.archivedAt();
        return archived == null ? Span.ALWAYS.to() : Span.quarterOf(archived).plus(Span.QUARTER_HOUR);
    }

    static boolean inUse(Meter meter, Span span) {
        Instant archived = meter.archivedAt();
        return archived == null || archived.isAfter(span.from());
    }

    private static boolean realLoad(Meter meter) {
        return meter.role() == MeterRole.LOAD && !meter.virtual();
    }

    private static boolean exceeds(Slots parent, Remainder remainder, int direction) {
        long passed = 0;
        for (Span known : remainder.known()) {
            int end = parent.indexOf(known.to());
            for (int i = parent.indexOf(known.from()); i < end; i++) {
                passed += Math.abs(parent.milli(i));
            }
        }
        return direction * remainder.total().milli() < -TOLERANCE * passed;
    }

    /**
     * One way down a tree. Most of a large one is plain loads, which have no children, have never fed anything and are in use
     * throughout. Their totals say all about them, and only the other meters’ slots are read.
     */
    private final class Walk {

        private final Map<Long, List<Meter>> children;
        private final Span span;
        private final Set<Long> plain;
        private final List<ImportTotals.Part> parts;
        private final LoadExports exports;

        Walk(List<Meter> roots, Map<Long, List<Meter>> children, Span span) {
            this.children = children;
            this.span = span;
            List<Meter> loads = new ArrayList<>();
            collectLoads(roots, loads);
            Set<Long> exporters = flows.exporters(loads);
            plain = loads.stream()
                    .filter(load -> !span.isEmpty() && !end(load).isBefore(span.to()))
                    .map(Meter::id)
                    .filter(id -> !children.containsKey(id) && !exporters.contains(id))
                    .collect(Collectors.toSet());
            parts = importTotals.of(List.copyOf(plain), span);
            exports = new LoadExports(days, loads.stream().map(Meter::id).toList(), span);
        }

        /** In the meters’ order. The visitor gets those that are not plain. */
        List<Node> nodes(List<Meter> siblings, BiConsumer<Meter, Flows.Flow> visitor) {
            Map<Long, Node> read = new HashMap<>();
            flows.forEach(
                    siblings.stream()
                            .filter(meter -> !plain.contains(meter.id()))
                            .toList(),
                    span,
                    (meter, flow) -> {
                        visitor.accept(meter, flow);
                        read.put(meter.id(), node(meter, flow));
                    });
            return siblings.stream()
                    .map(meter -> requireNonNullElseGet(read.get(meter.id()), () -> plainNode(meter)))
                    .toList();
        }

        /** In the order in which a tree is shown. */
        private void collectLoads(List<Meter> siblings, List<Meter> loads) {
            for (Meter meter : siblings) {
                if (realLoad(meter)) {
                    loads.add(meter);
                }
                collectLoads(children.getOrDefault(meter.id(), List.of()), loads);
            }
        }

        private Node plainNode(Meter meter) {
            Span whole = span.widenedToQuarters();
            Energy drawn = ImportTotals.joined(parts, meter.id()).over(whole.from(), whole.to());
            return new Node(meter, drawn, exports.later(meter.id()), drawn, null, false, List.of());
        }

        private Node node(Meter meter, Flows.Flow flow) {
            Energy net = flow.net().total();
            List<Node> below = List.of();
            Energy remainder = null;
            boolean exceed = false;
            List<Meter> own = children.get(meter.id());
            if (own != null) {
                SlotSum sum = new SlotSum(span);
                sum.add(flow.net(), BigDecimal.ONE);
                below = nodes(own, (child, its) -> sum.addDuring(new Span(span.from(), end(child)), its.net(), -1));
                Remainder left = remainders.of(
                        sum, own.stream().map(Meter::id).filter(plain::contains).toList(), parts);
                remainder = left.total().over(net.start(), net.end());
                exceed = exceeds(flow.net(), left, meter.role() == MeterRole.GENERATION ? -1 : 1);
            }
            Energy fed = flow.fed().total();
            return new Node(
                    meter,
                    flow.drawn().total(),
                    realLoad(meter) ? exports.later(meter.id()) : () -> fed,
                    net,
                    remainder,
                    exceed,
                    below);
        }
    }
}

package org.wattledger.ledger;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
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
     * @param net drawn less fed
     * @param remainder its net less that of its children, in the slots where all are known; null without children
     * @param childrenExceed whether the remainder is further below zero than the meters' accuracy explains
     */
    public record Node(
            Meter meter,
            Energy drawn,
            Energy fed,
            Energy net,
            @Nullable Energy remainder,
            boolean childrenExceed,
            List<Node> children) {}

    private final Meters meters;
    private final Ledger ledger;
    private final Flows flows;

    MeterTree(Meters meters, Ledger ledger, Flows flows) {
        this.meters = meters;
        this.ledger = ledger;
        this.flows = flows;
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
        List<Node> nodes = new ArrayList<>();
        Map<Long, Energy> fedByLoads = ledger.totals(
                present.stream()
                        .filter(meter -> meter.role() == MeterRole.LOAD && !meter.virtual())
                        .toList(),
                Counter.ACTIVE_EXPORT,
                span);
        flows.forEach(roots, span, (root, flow) -> nodes.add(node(root, flow, children, fedByLoads, span)));
        return nodes;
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

    private Node node(
            Meter meter, Flows.Flow flow, Map<Long, List<Meter>> children, Map<Long, Energy> fedByLoads, Span span) {
        List<Node> below = new ArrayList<>();
        Energy remainder = null;
        boolean exceed = false;
        if (children.containsKey(meter.id())) {
            SlotSum sum = new SlotSum(span);
            sum.add(flow.net(), BigDecimal.ONE);
            flows.forEach(children.get(meter.id()), span, (child, childFlow) -> {
                sum.addDuring(new Span(span.from(), end(child)), childFlow.net(), -1);
                below.add(node(child, childFlow, children, fedByLoads, span));
            });
            Slots left = sum.slots();
            remainder = left.total();
            exceed = exceeds(flow.net(), left, meter.role() == MeterRole.GENERATION ? -1 : 1);
        }
        Energy fed = fedByLoads.get(meter.id());
        return new Node(
                meter,
                flow.drawn().total(),
                fed != null ? fed : flow.fed().total(),
                flow.net().total(),
                remainder,
                exceed,
                below);
    }

    private static boolean exceeds(Slots parent, Slots remainder, int direction) {
        long left = 0;
        long passed = 0;
        for (int i = 0; i < remainder.size(); i++) {
            left += direction * remainder.milli(i);
            passed += remainder.known(i) ? Math.abs(parent.milli(i)) : 0;
        }
        return left < -TOLERANCE * passed;
    }

    static boolean inUse(Meter meter, Span span) {
        Instant archived = meter.archivedAt();
        return archived == null || archived.isAfter(span.from());
    }
}

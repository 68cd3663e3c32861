package org.wattledger.ledger;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.wattledger.ledger.ImportTotals.Part;
import org.wattledger.ledger.slot.SlotSum;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.ledger.slot.Total;
import org.wattledger.readings.Span;

/**
 * What the import of some loads leaves of a sum, in the slots where all are known. A load that is known throughout
 * takes no slot away, so its totals do, and its slots are not read.
 */
@Singleton
final class Remainders {

    /** Each takes a few queries. For more, the loads’ slots are quicker. */
    private static final int MOST_STRETCHES = 3;

    /** @param known the stretches of slots that the total is of, in order */
    record Remainder(Total total, List<Span> known) {}

    private final Ledger ledger;
    private final ImportTotals totals;

    Remainders(Ledger ledger, ImportTotals totals) {
        this.ledger = ledger;
        this.totals = totals;
    }

    /** The parts make up the sum’s span, and have the loads’ totals. */
    Remainder of(SlotSum sum, List<Long> loadIds, List<Part> parts) {
        Total total = Total.NONE;
        List<Span> known = new ArrayList<>();
        for (Part part : parts) {
            Remainder left = within(part, sum, loadIds);
            total = total.and(left.total);
            known.addAll(left.known);
        }
        return new Remainder(total, known);
    }

    private Remainder within(Part part, SlotSum whole, List<Long> loadIds) {
        Map<Boolean, List<Long>> byComplete = loadIds.stream().collect(Collectors.partitioningBy(part::complete));
        List<Long> complete = byComplete.getOrDefault(true, List.of());
        SlotSum sum = new SlotSum(part.span());
        sum.add(whole, part.span());
        takeAway(sum, byComplete.getOrDefault(false, List.of()), part.span());
        if (complete.isEmpty()) {
            return of(sum);
        }
        // Beside them, a slot of which the others cover only some is missing.
        Slots nothing = Slots.over(part.span());
        nothing.bookMeasured(0, nothing.size(), new long[nothing.size()], 0);
        sum.add(nothing, BigDecimal.ONE);
        Remainder before = of(sum);
        return drawn(complete, before.known, part)
                .map(drawn ->
                        new Remainder(before.total.and(new Total(-drawn.milli(), 0, drawn.worst())), before.known))
                .orElseGet(() -> {
                    takeAway(sum, complete, part.span());
                    return of(sum);
                });
    }

    /** Empty when the stretches are many, or a booking has opened a gap in one meanwhile. */
    private Optional<Total> drawn(List<Long> loadIds, List<Span> stretches, Part atHand) {
        if (stretches.size() > MOST_STRETCHES) {
            return Optional.empty();
        }
        List<Part> parts = stretches.equals(List.of(atHand.span()))
                ? List.of(atHand)
                : stretches.stream()
                        .flatMap(stretch -> totals.of(loadIds, stretch).stream())
                        .toList();
        return parts.stream().allMatch(part -> loadIds.stream().allMatch(part::complete))
                ? Optional.of(loadIds.stream()
                        .map(id -> ImportTotals.joined(parts, id))
                        .reduce(Total.NONE, Total::and))
                : Optional.empty();
    }

    private void takeAway(SlotSum sum, List<Long> loadIds, Span span) {
        ledger.read(loadIds, Counter.ACTIVE_IMPORT, span, (id, slots) -> sum.add(slots, BigDecimal.ONE.negate()));
    }

    private static Remainder of(SlotSum sum) {
        Slots left = sum.slots();
        List<Span> known = new ArrayList<>();
        int first = 0;
        for (int end = 0; end <= left.size(); end++) {
            if (end == left.size() || !left.known(end)) {
                if (first < end) {
                    known.add(new Span(left.start(first), left.start(end)));
                }
                first = end + 1;
            }
        }
        return new Remainder(left.total(0, left.size()), known);
    }
}

package org.wattledger.ledger;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.wattledger.ledger.Revisions.Revision;
import org.wattledger.ledger.slot.SlotSum;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

/**
 * The import of many real meters, added up as it is booked now. Recent sums are kept, and of each only the time is read
 * again in which the {@link Revisions} say that it may have changed.
 */
@Singleton
final class ImportSums {

    /** A meter’s late data has this many read again. */
    private static final int METERS_PER_SUM = 100;

    /** With two months in each, they take some 12 MB. */
    private static final int MOST_SUMS = 100;

    private static final int MOST_SLOTS_KEPT = 64 * Slots.PER_DAY;
    private static final int SLOTS_AT_ONCE = 600_000;

    private record Key(List<Long> meterIds, Instant from) {}

    private record Kept(List<Revision> revisions, Instant to, SlotSum sum) {}

    private final SlotTable table;
    private final Revisions revisions;
    private final Map<Key, Kept> kept = Recent.atMost(MOST_SUMS);

    ImportSums(SlotTable table, Revisions revisions) {
        this.table = table;
        this.revisions = revisions;
    }

    SlotSum of(List<Long> meterIds, Span span) {
        SlotSum sum = new SlotSum(span);
        if (span.isEmpty()) {
            return sum;
        }
        // Before the slots, so that a booking in between has them read again the next time.
        List<Revision> now = revisions.of(meterIds);
        for (int first = 0; first < meterIds.size(); first += METERS_PER_SUM) {
            int end = Math.min(meterIds.size(), first + METERS_PER_SUM);
            sum.add(
                    current(
                            List.copyOf(meterIds.subList(first, end)),
                            List.copyOf(now.subList(first, end)),
                            span.widenedToQuarters()),
                    span);
        }
        return sum;
    }

    private SlotSum current(List<Long> meterIds, List<Revision> now, Span span) {
        Key key = new Key(meterIds, span.from());
        SlotSum sum = new SlotSum(span);
        Instant holds = span.from();
        Kept before = kept.get(key);
        if (before != null) {
            Instant same = Collections.min(List.of(before.to, span.to()));
            for (int i = 0; i < now.size(); i++) {
                same = Collections.min(List.of(same, now.get(i).sameUntil(before.revisions.get(i))));
            }
            holds = Collections.max(List.of(holds, same));
            sum.add(before.sum, new Span(span.from(), holds));
        }
        Span rest = new Span(holds, span.to());
        if (!rest.isEmpty()) {
            sum.add(read(meterIds, rest), rest);
        }
        if (sum.size() <= MOST_SLOTS_KEPT) {
            kept.put(key, new Kept(now, span.to(), sum));
        }
        return sum;
    }

    private SlotSum read(List<Long> meterIds, Span span) {
        SlotSum sum = new SlotSum(span);
        int atOnce = Math.max(1, SLOTS_AT_ONCE / sum.size());
        for (int first = 0; first < meterIds.size(); first += atOnce) {
            table.read(meterIds.subList(first, Math.min(meterIds.size(), first + atOnce)), Counter.ACTIVE_IMPORT, span)
                    .values()
                    .forEach(slots -> sum.add(slots, BigDecimal.ONE));
        }
        return sum;
    }
}

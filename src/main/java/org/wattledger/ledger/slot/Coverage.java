package org.wattledger.ledger.slot;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * How well a span is known. The four shares of its time add up to 1, unless the span is empty.
 *
 * @param gaps the runs of slots that are not measured, oldest first
 */
public record Coverage(double measured, double logged, double estimated, double missing, List<Gap> gaps) {

    /** Consecutive slots of one quality. */
    public record Gap(Instant start, Instant end, Quality quality) {}

    public static Coverage of(Slots slots) {
        return of(slots, Duration.ZERO);
    }

    /** Of the slots together with some time before or after them that is measured throughout. */
    public static Coverage of(Slots slots, Duration measuredBeside) {
        Map<Quality, Long> millis = new EnumMap<>(Quality.class);
        List<Gap> gaps = new ArrayList<>();
        long known = measuredBeside.toMillis();
        long all = known + (long) slots.size() * Slots.MILLIS;
        millis.put(Quality.MEASURED, known);
        int first = 0;
        while (first < slots.size()) {
            Quality quality = slots.quality(first);
            long covered = 0;
            int end = first;
            while (end < slots.size() && slots.quality(end) == quality) {
                covered += slots.coveredMillis(end++);
            }
            millis.merge(quality, covered, Long::sum);
            known += covered;
            if (quality != Quality.MEASURED) {
                gaps.add(new Gap(slots.start(first), slots.start(end), quality));
            }
            first = end;
        }
        double whole = (double) Math.max(1, all);
        return new Coverage(
                millis.getOrDefault(Quality.MEASURED, 0L) / whole,
                millis.getOrDefault(Quality.LOGGED, 0L) / whole,
                millis.getOrDefault(Quality.ESTIMATED, 0L) / whole,
                (all - known) / whole,
                gaps);
    }
}

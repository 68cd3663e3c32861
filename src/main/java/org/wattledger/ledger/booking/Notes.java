package org.wattledger.ledger.booking;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What users and the meter's identity say about a counter.
 *
 * @param replacements in order of time
 * @param serialChanges the times at which another serial number was first seen
 */
public record Notes(List<Ruling> rulings, List<Replacement> replacements, List<Long> serialChanges) {

    public static final Notes NONE = new Notes(List.of(), List.of(), List.of());

    /** A meter's identity and its counters are not read at the same moment. */
    private static final long SERIAL_SLACK = 60_000;

    /** A user's verdict on the step between the readings at two times. It lapses when they no longer form a step. */
    public record Ruling(long before, long after, Verdict verdict) {}

    /** The last reading of a meter that was taken out, and the first of the one that was put in. */
    public record Replacement(
            long time, @Nullable Long closing, @Nullable Long opening) {}

    @Nullable
    Verdict ruling(Count before, Count after) {
        for (Ruling ruling : rulings) {
            if (ruling.before == before.time()
                    && ruling.after == after.time()
                    && ruling.verdict.fits(before.value(), after.value())) {
                return ruling.verdict;
            }
        }
        return null;
    }

    boolean serialChanged(Count before, Count after) {
        for (long time : serialChanges) {
            if (before.time() < time + SERIAL_SLACK && after.time() >= time - SERIAL_SLACK) {
                return true;
            }
        }
        return false;
    }

    /** The readings of each meter in turn, with the closing and opening readings that fall within the span. */
    List<List<Count>> byMeter(List<Count> counts, Window span) {
        List<List<Count>> meters = new ArrayList<>();
        List<Count> current = new ArrayList<>();
        int taken = 0;
        for (Replacement replacement : replacements) {
            long time = replacement.time;
            if (span.contains(time)) {
                int end = Search.first(counts, Count::time, time);
                current.addAll(counts.subList(taken, end));
                if (replacement.closing != null) {
                    current.add(new Count(time, replacement.closing));
                }
                meters.add(current);
                current = new ArrayList<>();
                taken = end;
                if (replacement.opening != null) {
                    current.add(new Count(time, replacement.opening));
                    taken = Search.first(counts, Count::time, time + 1);
                }
            }
        }
        current.addAll(counts.subList(taken, counts.size()));
        meters.add(current);
        meters.removeIf(List::isEmpty);
        return meters;
    }
}

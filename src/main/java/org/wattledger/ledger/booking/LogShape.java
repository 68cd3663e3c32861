package org.wattledger.ledger.booking;

import java.util.ArrayList;
import java.util.List;

/** Makes one shape of what a meter logged by itself. */
public final class LogShape {

    /** A logged record has no bearing on anything further from it than this. */
    public static final long REACH = 12 * Window.HOUR;

    private static final long LONGEST_PERIOD = 2 * Window.HOUR;

    private LogShape() {}

    /** Logged counters say how much, and logged power says when within their periods. Either does alone. */
    public static Shape of(List<Count> counts, Shape power, Limits limits) {
        List<Stretch> stretches = new ArrayList<>();
        for (int i = 1; i < counts.size(); i++) {
            long start = counts.get(i - 1).time();
            long end = counts.get(i).time();
            if (end - start > LONGEST_PERIOD || !sound(counts, i, power, limits)) {
                continue;
            }
            double amount = counts.get(i).value() - counts.get(i - 1).value();
            double seen = power.covers(start, end) ? power.amount(start, end) : 0;
            if (seen == 0 || seen < amount / 2) {
                stretches.add(new Stretch(start, end, amount));
                continue;
            }
            for (Stretch part : power.touching(start, end)) {
                stretches.add(new Stretch(
                        Math.max(start, part.start()),
                        Math.min(end, part.end()),
                        amount * part.between(start, end) / seen));
            }
        }
        return Shape.of(stretches).over(power);
    }

    /** A log is only evidence, so a doubtful step is simply left out, and so are those out of a dip and into a spike. */
    private static boolean sound(List<Count> counts, int index, Shape power, Limits limits) {
        long time = counts.get(index).time();
        int first = Math.max(index - Judge.GLANCE, Search.first(counts, Count::time, time - REACH / 2));
        int end = Math.min(index + Judge.GLANCE, Search.first(counts, Count::time, time + REACH / 2));
        Plausibility steps = new Plausibility(counts.subList(first, end), power, limits);
        int to = index - first;
        return steps.plausible(to - 1, to)
                && (to < 2 || steps.step(to - 2, to - 1) >= 0)
                && (index + 1 == end || steps.step(to, to + 1) >= 0 || steps.step(to - 1, to + 1) < 0);
    }
}

package org.wattledger.ui.chart;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.wattledger.ui.chart.TimeSeries.Stretch;

/**
 * Tells a gap from the usual pause between readings. A silence up to {@code neverGap} is none, and one beyond {@code
 * alwaysGap} is one. In between, it is a gap when it stands out from the pauses on both sides, because a meter's pace
 * can have been another in the past.
 */
public record GapRule(Duration neverGap, Duration alwaysGap) {

    private static final int NEIGHBOURS = 3;
    private static final double STANDS_OUT = 1.75;

    /** The times are in rising order. */
    List<Stretch> gaps(long[] times) {
        List<Stretch> gaps = new ArrayList<>();
        for (int i = 1; i < times.length; i++) {
            long silence = times[i] - times[i - 1];
            if (silence > neverGap.toMillis() && (silence > alwaysGap.toMillis() || standsOut(times, i))) {
                gaps.add(new Stretch(times[i - 1], times[i]));
            }
        }
        return gaps;
    }

    private static boolean standsOut(long[] times, int end) {
        long usual =
                Math.max(usualPause(times, end - NEIGHBOURS, end), usualPause(times, end + 1, end + 1 + NEIGHBOURS));
        return times[end] - times[end - 1] > STANDS_OUT * usual;
    }

    /** The median of the pauses that end at these indexes; one pause alone sets no pace. */
    private static long usualPause(long[] times, int from, int to) {
        long[] pauses = IntStream.range(Math.max(from, 1), Math.min(to, times.length))
                .mapToLong(i -> times[i] - times[i - 1])
                .sorted()
                .toArray();
        return pauses.length < 2 ? 0 : pauses[(pauses.length - 1) / 2];
    }
}

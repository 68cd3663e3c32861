package org.wattledger.ledger.demand;

import java.util.Arrays;
import org.wattledger.readings.Span;

/** Imported energy by the minute, as one kind of reading shows it, and how much of each minute that covers. */
final class Trail {

    static final int MINUTE = 60_000;

    private static final double HOUR = 3_600_000;

    private final long start;
    private final double[] wh;
    private final int[] coveredMillis;

    Trail(Span span) {
        start = span.from().toEpochMilli();
        wh = new double[Math.toIntExact((span.to().toEpochMilli() - start) / MINUTE)];
        coveredMillis = new int[wh.length];
    }

    /** Adds the time between two readings, over which power went in a straight line. */
    void add(long from, long to, double fromW, double toW) {
        long end = Math.min(to, start + (long) wh.length * MINUTE);
        for (long time = Math.max(from, start); time < end; ) {
            int minute = (int) ((time - start) / MINUTE);
            long next = Math.min(end, start + (minute + 1L) * MINUTE);
            double middle = ((time + next) / 2.0 - from) / (to - from);
            wh[minute] += (fromW + (toW - fromW) * middle) * (next - time) / HOUR;
            coveredMillis[minute] += (int) (next - time);
            time = next;
        }
    }

    double wh(int fromMinute, int toMinute) {
        return Arrays.stream(wh, fromMinute, toMinute).sum();
    }

    long coveredMillis(int fromMinute, int toMinute) {
        return Arrays.stream(coveredMillis, fromMinute, toMinute).sum();
    }

    boolean covers(int fromMinute, int toMinute) {
        return coveredMillis(fromMinute, toMinute) == (toMinute - fromMinute) * (long) MINUTE;
    }
}

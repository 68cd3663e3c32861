package org.wattledger.polling;

import java.time.Duration;

/**
 * When one meter is polled, in milliseconds since the epoch. Its ticks are the multiples of its interval and the
 * quarter-hours, at which the ledger wants the counters.
 */
record Timetable(long intervalMs) {

    private static final long QUARTER_HOUR_MS = Duration.ofMinutes(15).toMillis();
    private static final long MAX_BACK_OFF_MS = Duration.ofSeconds(30).toMillis();
    private static final long MAX_TOLERANCE_MS = 1000;

    long tickAfter(long time) {
        return Math.min(floor(time, intervalMs) + intervalMs, quarterHourAfter(time));
    }

    long tickUpTo(long time) {
        return Math.max(floor(time, intervalMs), floor(time, QUARTER_HOUR_MS));
    }

    /** The tick for a meter that has been silent for so many polls: one period on, then two, then four. */
    long tickAfterSilence(long time, int silentPolls) {
        long backOff = Math.min(MAX_BACK_OFF_MS, intervalMs << Math.min(silentPolls - 1, 8));
        return Math.min(quarterHourAfter(time), Math.max(tickAfter(time), tickUpTo(time + backOff)));
    }

    /** Whether a value read at this time may carry the tick's time. */
    boolean close(long tick, long time) {
        return time >= tick && time - tick <= Math.min(MAX_TOLERANCE_MS, intervalMs / 2);
    }

    private static long quarterHourAfter(long time) {
        return floor(time, QUARTER_HOUR_MS) + QUARTER_HOUR_MS;
    }

    private static long floor(long time, long step) {
        return Math.floorDiv(time, step) * step;
    }
}

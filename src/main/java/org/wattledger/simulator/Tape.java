package org.wattledger.simulator;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.wattledger.meterlog.upm209.Extent;

/** Which records a simulated log holds: one on each period of its clock, after {@code since} and up to {@code stopped}. */
record Tape(
        int periodSeconds,
        int capacity,
        boolean ring,
        long aheadSeconds,
        Instant since,
        @Nullable Instant stopped) {

    Extent at(Instant now) {
        if (periodSeconds == 0) {
            return new Extent(0, 0, 0, false, false);
        }
        long before = period(since);
        long made = Math.max(0, period(requireNonNullElse(stopped, now)) - before);
        int count = (int) Math.min(made, capacity);
        long last = count == 0 ? 0 : (before + (ring ? made : count)) * periodSeconds;
        boolean full = made >= capacity;
        return new Extent(
                count, last - Math.max(0, count - 1L) * periodSeconds, last, stopped == null && (ring || !full), full);
    }

    Tape erasedAt(Instant now) {
        return new Tape(periodSeconds, capacity, ring, aheadSeconds, now, stopped);
    }

    Tape stoppedAt(Instant now) {
        return new Tape(periodSeconds, capacity, ring, aheadSeconds, since, requireNonNullElse(stopped, now));
    }

    private long period(Instant time) {
        return (time.getEpochSecond() + aheadSeconds) / periodSeconds;
    }
}

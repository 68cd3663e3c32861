package org.wattledger.meterlog;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wattledger.meterlog.upm209.CounterCoding;
import org.wattledger.meterlog.upm209.CounterColumns;
import org.wattledger.meterlog.upm209.Extent;
import org.wattledger.meterlog.upm209.Installation;
import org.wattledger.meterlog.upm209.LogKind;
import org.wattledger.meterlog.upm209.Memory;
import org.wattledger.meterlog.upm209.Negatives;
import org.wattledger.meterlog.upm209.ValueColumns;
import org.wattledger.profile.Quantity;

/**
 * Records of one log that share their settings and one setting of the clock, with all that converts their words.
 *
 * @param codes what is in a record; empty for counters until their first download
 * @param offsetSeconds how far the records' stamps are ahead of UTC
 * @param aheadSeconds how far the clock was ahead at {@code seenAt}; null when it was never seen, and the offset is a guess
 * @param reached the stamp up to which the records are stored
 */
record Series(
        long id,
        long meterId,
        LogKind kind,
        Installation installation,
        int periodSeconds,
        List<Integer> codes,
        long offsetSeconds,
        @Nullable Long aheadSeconds,
        Instant seenAt,
        long reached,
        @Nullable Negatives negatives,
        @Nullable CounterCoding coding,
        Set<String> confirmed) {

    private static final long SAME_CLOCK_SECONDS = 60;
    private static final long MOST_DRIFT_SECONDS_A_DAY = 10;

    /** Whether the records' times can be relied on. */
    boolean placed() {
        return aheadSeconds != null;
    }

    Instant time(long stamp) {
        return Instant.ofEpochSecond(stamp - offsetSeconds);
    }

    long stamp(Instant time) {
        return time.getEpochSecond() + offsetSeconds;
    }

    ValueColumns values() {
        return new ValueColumns(installation, kind == LogKind.VALUES ? codes : List.of(), negatives, confirmed);
    }

    CounterColumns counters() {
        return new CounterColumns(kind == LogKind.COUNTERS ? codes : List.of());
    }

    /** The energy that the meter counts in that time at full scale. */
    double mostWh(long seconds) {
        return installation.fullScale(Quantity.ACTIVE_POWER) * (seconds / 3600.0);
    }

    /** Whether the meter's log is still this series. Once a log has stopped, the clock says nothing of its records. */
    boolean continuesIn(Memory memory) {
        Extent log = memory.extent(kind);
        int period = memory.recording().periodOf(kind);
        if (!installation.equals(memory.installation())
                || (period != 0 && period != periodSeconds)
                || (kind == LogKind.VALUES && !codes.equals(memory.valueCodes()))) {
            return false;
        }
        if (!log.recording() || aheadSeconds == null) {
            return !log.recording();
        }
        long drift = MOST_DRIFT_SECONDS_A_DAY
                * Duration.between(seenAt, memory.readAt()).abs().toDays();
        // Setting the clock costs the records. So if older ones are still there, it is the host's clock that has moved.
        return Math.abs(memory.aheadSeconds() - aheadSeconds) <= SAME_CLOCK_SECONDS + drift
                || (log.count() > 0
                        && log.first() - memory.aheadSeconds() < seenAt.getEpochSecond() - SAME_CLOCK_SECONDS);
    }
}

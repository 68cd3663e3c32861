package org.wattledger.exchange.series;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.wattledger.ledger.slot.Quality;

/**
 * One value of a file with its time.
 *
 * @param time in milliseconds since 1970
 * @param end likewise; the same as {@code time} for a reading
 * @param value in the base unit; null for a gap
 */
record Entry(
        long time,
        long end,
        Clock clock,
        int line,
        @Nullable BigDecimal value,
        Quality quality) {

    static final long NO_END = Long.MIN_VALUE;

    /** What the times count. */
    enum Clock {
        UTC,
        /** The wall clock, as if it showed UTC. */
        LOCAL,
        /** UTC, from a stamp on the very time at which the clocks went forward. */
        SPRUNG
    }

    Entry at(long newTime, long newEnd, Clock newClock) {
        return new Entry(newTime, newEnd, newClock, line, value, quality);
    }

    Entry with(BigDecimal newValue) {
        return new Entry(time, end, clock, line, newValue, quality);
    }

    /** What files put where there is nothing to say. */
    boolean padding() {
        return value == null || value.signum() == 0;
    }
}

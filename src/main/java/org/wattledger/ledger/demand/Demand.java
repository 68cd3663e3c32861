package org.wattledger.ledger.demand;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

/**
 * The mean imported power of one window.
 *
 * @param value W; null unless all of the window is known, since a part says little about the whole
 */
public record Demand(Instant start, Instant end, @Nullable BigDecimal value, Quality quality) {

    /** Of a window made of whole slots. */
    public static Demand of(Slots slots, int fromIndex, int toIndex) {
        long milli = 0;
        Quality quality = Quality.MEASURED;
        for (int i = fromIndex; i < toIndex; i++) {
            milli += slots.milli(i);
            quality = quality.worse(slots.coveredMillis(i) == Slots.MILLIS ? slots.quality(i) : Quality.MISSING);
        }
        BigDecimal watts = quality == Quality.MISSING
                ? null
                : Slots.plain(BigDecimal.valueOf(milli * 4, 3)
                        .divide(BigDecimal.valueOf(toIndex - fromIndex), 3, RoundingMode.HALF_UP));
        return new Demand(slots.start(fromIndex), slots.start(toIndex), watts, quality);
    }

    /** The highest that is known; of equal ones, the first. */
    public static Optional<Demand> peak(Stream<Demand> windows) {
        return windows.filter(window -> window.value != null).reduce((one, other) -> other.above(one) ? other : one);
    }

    public BigDecimal knownValue() {
        return requireNonNull(value);
    }

    public Span span() {
        return new Span(start, end);
    }

    private boolean above(Demand other) {
        return knownValue().compareTo(other.knownValue()) > 0;
    }
}

package org.wattledger.billing.bill;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.readings.Span;

/** The prices per kWh of consecutive quarter-hours, any of which may be unknown. */
public final class PriceCurve {

    private final long first;
    private final @Nullable BigDecimal[] prices;

    /** Without any price yet. */
    public PriceCurve(Span span) {
        first = Part.number(span.from());
        prices = new BigDecimal[Math.toIntExact(Part.number(span.to()) - first)];
    }

    public void set(Instant start, BigDecimal price) {
        prices[Math.toIntExact(Part.number(start) - first)] = price;
    }

    @Nullable
    BigDecimal at(long slotNumber) {
        return prices[Math.toIntExact(slotNumber - first)];
    }

    /** A copy with the mean of the known prices in place of the unknown ones. */
    PriceCurve filled() {
        PriceCurve filled = new PriceCurve(new Span(Part.start(first), Part.start(first + prices.length)));
        List<BigDecimal> known = Stream.of(prices).filter(Objects::nonNull).toList();
        if (!known.isEmpty()) {
            BigDecimal mean =
                    Decimals.shown(Decimals.ratio(Decimals.sum(known.stream()), BigDecimal.valueOf(known.size())));
            Arrays.setAll(filled.prices, i -> requireNonNullElse(prices[i], mean));
        }
        return filled;
    }
}

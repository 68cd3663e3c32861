package org.wattledger.ledger.booking;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** One reading of a counter. */
public record Count(long time, long value) {

    /** Keeps the difference of any two values within a long, even when a register reads as all ones. */
    private static final BigDecimal LARGEST = BigDecimal.TEN.pow(18);

    private static final long KILO = 1_000_000;

    public static long milli(BigDecimal baseUnits) {
        return baseUnits
                .movePointRight(3)
                .min(LARGEST)
                .max(LARGEST.negate())
                .setScale(0, RoundingMode.HALF_UP)
                .longValueExact();
    }

    /** The coarsest decimal resolution, up to 1 kWh, that could have given this amount. */
    static long resolution(long amount) {
        long unit = KILO;
        while (amount % unit != 0) {
            unit /= 10;
        }
        return unit;
    }
}

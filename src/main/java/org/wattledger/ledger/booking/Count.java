package org.wattledger.ledger.booking;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** One reading of a counter. */
public record Count(long time, long value) {

    /** Keeps the difference of any two values within a long, even when a register reads as all ones. */
    private static final long LARGEST = 1_000_000_000_000_000_000L;

    private static final int MOST_WHOLE_DIGITS = 15;

    private static final long KILO = 1_000_000;

    public static long milli(BigDecimal baseUnits) {
        if (baseUnits.precision() - baseUnits.scale() > MOST_WHOLE_DIGITS) {
            return baseUnits.signum() * LARGEST;
        }
        return baseUnits.movePointRight(3).setScale(0, RoundingMode.HALF_UP).longValue();
    }

    /** The coarsest decimal resolution, up to 1 kWh, that could have given this amount. */
    static long resolution(long amount) {
        long unit = 1;
        for (long rest = amount; unit < KILO && rest % 10 == 0; rest /= 10) {
            unit *= 10;
        }
        return unit;
    }
}

package org.wattledger.readings;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;

/** Minimum, total and maximum of some values, exactly, so that summaries can be joined without loss. */
record Summary(int samples, BigDecimal total, BigDecimal min, BigDecimal max) {

    /** A mean gets this many decimals more than the values have. */
    private static final int EXTRA_DECIMALS = 3;

    static Summary of(BigDecimal value) {
        return new Summary(1, value, value, value);
    }

    Summary and(Summary other) {
        return new Summary(samples + other.samples, total.add(other.total), min.min(other.min), max.max(other.max));
    }

    boolean constant() {
        return min.compareTo(max) == 0;
    }

    Bucket at(Instant time) {
        int scale = Math.max(0, total.scale());
        BigDecimal mean = total.divide(BigDecimal.valueOf(samples), scale + EXTRA_DECIMALS, RoundingMode.HALF_EVEN);
        return new Bucket(time, min.stripTrailingZeros(), mean.stripTrailingZeros(), max.stripTrailingZeros());
    }
}

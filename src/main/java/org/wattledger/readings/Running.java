package org.wattledger.readings;

import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Summary} in the making, fed oldest first. Every polled value passes through one, so it sums a run of values
 * with one scale as whole numbers.
 */
final class Running {

    /** Below this, one more value of 18 digits cannot overflow a total. */
    private static final long ROOM = Long.MAX_VALUE / 2;

    private @Nullable Summary earlierRuns;
    private int samples;
    private int scale;
    private long total;
    private long min;
    private long max;
    private long last;
    private Instant lastTime = Instant.EPOCH;

    void add(Instant time, long digits, int decimals) {
        if (samples == 0 || decimals != scale || Math.abs(total) > ROOM) {
            earlierRuns = samples == 0 ? null : summary();
            samples = 0;
            scale = decimals;
            total = 0;
            min = digits;
            max = digits;
        }
        samples++;
        total += digits;
        min = Math.min(min, digits);
        max = Math.max(max, digits);
        last = digits;
        lastTime = time;
    }

    Summary summary() {
        Summary run = new Summary(samples, scaled(total), scaled(min), scaled(max));
        return earlierRuns == null ? run : earlierRuns.and(run);
    }

    Sample last() {
        return new Sample(lastTime, scaled(last));
    }

    private BigDecimal scaled(long digits) {
        return BigDecimal.valueOf(digits, scale);
    }
}

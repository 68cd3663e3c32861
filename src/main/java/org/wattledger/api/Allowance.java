package org.wattledger.api;

import org.jspecify.annotations.Nullable;

/** A token bucket: so many requests a second, and up to {@code burst} saved up. */
final class Allowance {

    private final int perSecond;
    private final int burst;
    private double left;
    private @Nullable Long lastNanos;

    Allowance(int perSecond, int burst) {
        this.perSecond = perSecond;
        this.burst = burst;
    }

    synchronized boolean take(long nanos) {
        left = lastNanos == null ? burst : Math.min(burst, left + (nanos - lastNanos) / 1e9 * perSecond);
        lastNanos = nanos;
        if (left < 1) {
            return false;
        }
        left--;
        return true;
    }
}

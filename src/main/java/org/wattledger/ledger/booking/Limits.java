package org.wattledger.ledger.booking;

import org.jspecify.annotations.Nullable;

/**
 * What is known about a counter apart from its readings.
 *
 * @param maxMilliwatts the most that its circuit can carry
 */
public record Limits(@Nullable Long maxMilliwatts) {

    public static final Limits NONE = new Limits(null);

    /** 10 GW: beyond the range of any meter. */
    static final long CEILING_MILLIWATTS = 10_000_000_000_000L;
}

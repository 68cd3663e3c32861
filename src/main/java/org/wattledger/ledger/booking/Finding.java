package org.wattledger.ledger.booking;

import org.jspecify.annotations.Nullable;

/**
 * A decision about an odd step.
 *
 * @param before the last accepted reading
 * @param after the reading that the step led to; its time identifies the finding
 * @param affected between the ends of this span, readings do not simply count
 * @param lastStray the time of the last reading that is left out; the first is {@code after}
 * @param booked the energy booked for the step itself, if any is
 */
public record Finding(
        Verdict verdict,
        Count before,
        Count after,
        Window affected,
        @Nullable Long lastStray,
        @Nullable Long booked,
        boolean ruled) {

    boolean straddles(long time) {
        return affected.start() < time && time < affected.end();
    }
}

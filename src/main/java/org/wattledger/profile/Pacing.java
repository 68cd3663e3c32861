package org.wattledger.profile;

import java.time.Duration;

/** The silence that a meter needs after its reply, before a request to itself or to another unit, and its patience. */
public record Pacing(Duration sameUnit, Duration otherUnit, Duration minTimeout) {

    public static final Pacing NONE = new Pacing(Duration.ZERO, Duration.ZERO, Duration.ZERO);

    /** What suits both meters. */
    Pacing slowest(Pacing other) {
        return new Pacing(
                longer(sameUnit, other.sameUnit),
                longer(otherUnit, other.otherUnit),
                longer(minTimeout, other.minTimeout));
    }

    private static Duration longer(Duration one, Duration other) {
        return one.compareTo(other) >= 0 ? one : other;
    }
}

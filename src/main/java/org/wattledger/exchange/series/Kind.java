package org.wattledger.exchange.series;

import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** What the numbers of a column are. */
@Schema(name = "ImportKind")
public enum Kind {
    /** Readings of a counter. */
    COUNTER,
    /** The energy of each interval. */
    INTERVAL,
    /** The mean power over each interval. */
    POWER,
    /** Readings of something that is no counter, such as a voltage. */
    INSTANT;

    /** Whether the numbers become readings, and not the energy of intervals. */
    public boolean readings() {
        return this == COUNTER || this == INSTANT;
    }
}

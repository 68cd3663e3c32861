package org.wattledger.polling;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.wattledger.modbus.Endpoint;
import org.wattledger.profile.Pacing;

/** Whom a request is for. A scan may bring line settings and a time-out to be used in place of the bus's own. */
record Target(
        int unit,
        Pacing pacing,
        @Nullable Endpoint settings,
        @Nullable Duration timeout) {

    Target(int unit, Pacing pacing) {
        this(unit, pacing, null, null);
    }
}

package org.wattledger.polling;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wattledger.modbus.Endpoint;

/** The units to ask, both ends included, under each of the line settings. Without a time-out, the bus's holds. */
record ScanPlan(int fromUnit, int toUnit, @Nullable Duration timeout, List<Endpoint> settings) {

    int units() {
        return toUnit - fromUnit + 1;
    }
}

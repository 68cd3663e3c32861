package org.wattledger.meterlog;

import java.util.List;
import org.wattledger.meterlog.upm209.Memory;

/** What a meter said of its logs, with the series of each log that is recording or holds records. */
record Inspection(Memory memory, List<Series> series) {

    /** Those of which the meter has records that are not stored. */
    List<Series> behind() {
        return series.stream()
                .filter(one -> memory.extent(one.kind()).hasAfter(one.reached()))
                .toList();
    }
}

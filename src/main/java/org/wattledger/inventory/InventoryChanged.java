package org.wattledger.inventory;

import java.util.List;

/**
 * A CDI event, fired on every node once sites, buses or meters have been added, changed or removed and that is committed.
 * A transaction fires one for each kind that it touched, and by then all that it did can be looked up.
 */
public record InventoryChanged(Kind kind, List<Long> ids) {

    /** What the ids belong to, in the order of the events. */
    public enum Kind {
        SITE,
        BUS,
        METER
    }
}

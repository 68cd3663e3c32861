package org.wattledger.ui.energy;

import java.util.function.Function;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

/** Something whose energy can be explored: one counter of a meter, or a total of a site. */
record Source(String name, String unit, Function<Span, Slots> slots) {

    /** W for Wh, var for varh, VA for VAh. */
    String powerUnit() {
        return unit.substring(0, unit.length() - 1);
    }
}

package org.wattledger.billing.bill;

import java.math.BigDecimal;
import java.util.List;
import org.wattledger.ledger.slot.Slots;

/** The sum of some slots, and how many of them there are and are known. */
record Tally(long milli, int slots, int known) {

    static Tally of(List<Part> parts, List<String> bands, Slots slots) {
        return whereKnown(parts, bands, slots, slots);
    }

    /** Counts only the slots that {@code other} knows too, so that two sums can be compared. */
    static Tally whereKnown(List<Part> parts, List<String> bands, Slots slots, Slots other) {
        long milli = 0;
        int count = 0;
        int known = 0;
        for (Part part : parts) {
            for (long number : part.slotsIn(bands)) {
                int index = Part.index(slots, number);
                count++;
                if (slots.known(index) && other.known(Part.index(other, number))) {
                    milli += slots.milli(index);
                    known++;
                }
            }
        }
        return new Tally(milli, count, known);
    }

    /** In kWh or kvarh. */
    BigDecimal kilo() {
        return Decimals.kilo(milli);
    }

    /** A band that does not occur in the period is not unknown: its sum is truly 0. */
    boolean unknown() {
        return slots > 0 && known == 0;
    }
}

package org.wattledger.billing.bill;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.tariff.Charge;
import org.wattledger.ledger.slot.Slots;

/** Energy at a price that follows a series. {@code kwh} and {@code cost} leave out the slots that have no price. */
record Indexed(BigDecimal kwh, BigDecimal cost, int priced, int unpriced, BigDecimal unpricedKwh) {

    /** Only the slots that the billed load knows count, so that a sub-meter's sum can be compared with its own. */
    static Indexed of(Segment segment, Slots slots, Load load) {
        Slots billed = load.slots(segment.charge().counter());
        long milli = 0;
        long unpricedMilli = 0;
        int priced = 0;
        int unpriced = 0;
        BigDecimal cost = BigDecimal.ZERO;
        for (Part part : segment.parts()) {
            for (long number : part.slotsIn(segment.charge().bands())) {
                int index = Part.index(slots, number);
                BigDecimal price = price(segment.charge(), number, load);
                boolean known = slots.known(index) && billed.known(Part.index(billed, number));
                if (known && price == null) {
                    unpriced++;
                    unpricedMilli += slots.milli(index);
                } else if (known) {
                    priced++;
                    milli += slots.milli(index);
                    cost = cost.add(Decimals.kilo(slots.milli(index)).multiply(price));
                }
            }
        }
        return new Indexed(Decimals.kilo(milli), cost, priced, unpriced, Decimals.kilo(unpricedMilli));
    }

    static @Nullable BigDecimal price(Charge charge, long number, Load load) {
        Charge.Index index = requireNonNull(charge.index());
        BigDecimal market = requireNonNull(load.prices().get(index.seriesId())).at(number);
        return market == null ? null : market.multiply(index.factor()).add(charge.price());
    }
}

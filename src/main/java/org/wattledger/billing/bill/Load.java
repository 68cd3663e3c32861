package org.wattledger.billing.bill;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.slot.Slots;

/** What one meter's bill is worked out from. The slots and prices cover at least what its {@link Plan} needs. */
public record Load(Bill.Payer payer, Map<Counter, Slots> counters, Map<Long, PriceCurve> prices) {

    Slots slots(Counter counter) {
        return requireNonNull(counters.get(counter));
    }
}

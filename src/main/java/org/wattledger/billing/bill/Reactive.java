package org.wattledger.billing.bill;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.wattledger.billing.tariff.Charge;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.slot.Slots;

/** The reactive energy that a charge is billed on. */
final class Reactive {

    private Reactive() {}

    /**
     * The kvarh in a tier: worked out on the month's totals, and shared among its prices by the kvarh of their days.
     * A ratio counts only the slots of which both energies are known. Empty when there are none.
     */
    static Optional<BigDecimal> inTier(Segment segment, Charge.Tier tier, Load load) {
        List<String> bands = segment.charge().bands();
        Slots reactive = load.slots(segment.charge().counter());
        Slots active = segment.charge().tiered() ? load.slots(Counter.ACTIVE_IMPORT) : reactive;
        Tally own = Tally.whereKnown(segment.parts(), bands, reactive, active);
        if (own.unknown()) {
            return Optional.empty();
        }
        if (!segment.charge().tiered()) {
            return Optional.of(own.kilo());
        }
        Tally month = Tally.whereKnown(segment.scope(), bands, reactive, active);
        if (month.milli() <= 0) {
            return Optional.of(BigDecimal.ZERO);
        }
        BigDecimal kwh =
                Tally.whereKnown(segment.scope(), bands, active, reactive).kilo();
        return Optional.of(tier.partOf(month.kilo(), kwh.max(BigDecimal.ZERO))
                .multiply(Decimals.ratio(own.milli(), month.milli())));
    }
}

package org.wattledger.billing.bill;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.Currency;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.tariff.Charge;
import org.wattledger.billing.tariff.Charge.Tier;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

/**
 * What an imported kWh costs in each quarter-hour: the charges per kWh with their taxes, at the tier that the paying
 * meter has reached by then. Monthly charges belong to no quarter-hour, and are left out.
 */
public final class Rates {

    private final long first;
    private final @Nullable BigDecimal[] rates;

    /** Days that are priced in another currency have no rate. */
    public Rates(Plan plan, Load payer, Currency currency) {
        first = Part.number(plan.span().from());
        rates = new BigDecimal[Math.toIntExact(Part.number(plan.span().to()) - first)];
        for (Run run : plan.runs) {
            if (!run.tariff().currency().equals(currency)) {
                continue;
            }
            Span span = run.days().in(plan.zone);
            Arrays.fill(rates, index(Part.number(span.from())), index(Part.number(span.to())), BigDecimal.ZERO);
            for (int stage = 0; stage < run.stages().size(); stage++) {
                for (Segment segment : run.stages().get(stage)) {
                    if (segment.charge().type().perKwh() && segment.charge().counter() == Counter.ACTIVE_IMPORT) {
                        add(segment, payer, run.withTaxes(stage));
                    }
                }
            }
        }
        for (Part part : plan.parts) {
            part.terms.bands().names().stream()
                    .filter(part.terms::leavesUnpriced)
                    .flatMapToLong(band -> LongStream.of(part.slotsIn(List.of(band))))
                    .forEach(number -> rates[index(number)] = null);
        }
    }

    /** Null where no tariff holds, a band has no price, or a price series has a gap. */
    public @Nullable BigDecimal at(Instant slotStart) {
        return rates[index(Part.number(slotStart))];
    }

    private void add(Segment segment, Load payer, BigDecimal withTaxes) {
        Charge charge = segment.charge();
        Slots slots = payer.slots(charge.counter());
        BigDecimal share = segment.scopeShare();
        BigDecimal total = segment.tally(segment.earlier(), slots).kilo();
        for (Part part : segment.parts()) {
            for (long number : part.slotsIn(charge.bands())) {
                BigDecimal kwh = Decimals.kilo(slots.milli(Part.index(slots, number)));
                BigDecimal price = charge.index() != null
                        ? Indexed.price(charge, number, payer)
                        : charge.tiered() ? blended(charge.tiers(), total, kwh, share) : charge.price();
                BigDecimal rate = rates[index(number)];
                rates[index(number)] = rate == null || price == null ? null : rate.add(price.multiply(withTaxes));
                total = total.add(kwh);
            }
        }
    }

    private static BigDecimal blended(List<Tier> tiers, BigDecimal before, BigDecimal kwh, BigDecimal share) {
        if (kwh.signum() == 0) {
            return Decimals.sum(
                    tiers.stream().filter(tier -> tier.takesNext(before, share)).map(Tier::price));
        }
        BigDecimal cost = Decimals.sum(tiers.stream()
                .map(tier -> tier.partOf(before.add(kwh), share)
                        .subtract(tier.partOf(before, share))
                        .multiply(tier.price())));
        return Decimals.ratio(cost, kwh);
    }

    private int index(long number) {
        return (int) (number - first);
    }
}

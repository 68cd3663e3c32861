package org.wattledger.billing.tariff;

import java.util.List;
import org.wattledger.message.Refusal;

/** All that decides a price. Holidays and bands are part of it, so that they too can change on a date. */
public record Terms(Holidays holidays, Bands bands, List<Charge> charges) {

    private static final int MOST_CHARGES = 100;

    /** The prefix stands before the names of refused fields, as in {@code versions[1].}. */
    public static Terms check(String prefix, TermsDraft draft) {
        Holidays holidays = Holidays.check(prefix, draft);
        Bands bands = Bands.check(prefix + "bands", draft.bands);
        bands.requireWhole(prefix + "bands", holidays.any());
        List<Charge> charges = Lists.each(
                prefix + "charges",
                draft.charges,
                MOST_CHARGES,
                (field, charge) -> ChargeRules.check(field, charge, bands.names()));
        if (charges.isEmpty()) {
            throw Refusal.invalid(prefix + "charges", "tariff.noCharge");
        }
        return new Terms(holidays, bands, charges);
    }

    public List<Charge> taxes() {
        return charges.stream()
                .filter(charge -> charge.type() == ChargeType.TAX)
                .toList();
    }

    /** Whether other bands have a price for their energy and this one has none, which is more often a slip than a gift. */
    public boolean leavesUnpriced(String band) {
        List<Charge> prices = charges.stream()
                .filter(charge -> charge.type() == ChargeType.ENERGY)
                .toList();
        return !prices.isEmpty()
                && prices.stream()
                        .noneMatch(charge ->
                                charge.bands().isEmpty() || charge.bands().contains(band));
    }

    public <D extends TermsDraft> D into(D draft) {
        draft.holidays = holidays.calendar();
        draft.addHolidays = Lists.unlessEmpty(holidays.added());
        draft.removeHolidays = Lists.unlessEmpty(holidays.removed());
        draft.bands = bands.drafts();
        draft.charges = charges.stream().map(Charge::draft).toList();
        return draft;
    }
}

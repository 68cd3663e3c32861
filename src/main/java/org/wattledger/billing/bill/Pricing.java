package org.wattledger.billing.bill;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.bill.Warning.Code;
import org.wattledger.billing.tariff.Charge;
import org.wattledger.billing.tariff.Charge.Tier;
import org.wattledger.billing.tariff.ChargeType;
import org.wattledger.billing.tariff.Tariff;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.message.Message;

/** Turns one segment into its lines. A line whose quantity is unknown is left out. */
final class Pricing {

    /** A line, and what it was worked out from. A tax has no segment. */
    record Entry(Line line, @Nullable Segment segment, Tier tier) {}

    private final Tariff tariff;
    private final Segment segment;
    private final Charge charge;
    private final Load load;
    private final Consumer<Warning> warnings;
    private final List<Entry> entries = new ArrayList<>();
    private Line.@Nullable Peak peak;
    private Line.@Nullable Peak ratchet;
    private @Nullable BigDecimal contractKw;

    Pricing(Tariff tariff, Segment segment, Load load, Consumer<Warning> warnings) {
        this.tariff = tariff;
        this.segment = segment;
        this.charge = segment.charge();
        this.load = load;
        this.warnings = warnings;
    }

    List<Entry> entries(BigDecimal shavedKw) {
        switch (charge.type()) {
            case FIXED ->
                add(charge.tiers().get(0), segment.periods(), charge.per().unit());
            case ENERGY, LEVY, EXPORT -> energy();
            case DEMAND -> billedKw(shavedKw).ifPresent(this::power);
            case EXCESS ->
                contractKw()
                        .flatMap(contract -> billedKw(shavedKw).map(kw -> kw.subtract(contract)))
                        .ifPresent(over -> power(over.max(BigDecimal.ZERO)));
            case CAPACITY -> contractKw().ifPresent(this::power);
            case REACTIVE ->
                charge.tiers()
                        .forEach(tier ->
                                Reactive.inTier(segment, tier, load).ifPresent(kvarh -> add(tier, kvarh, "kvarh")));
            case TAX -> throw new IllegalStateException("A tax belongs to a run, not to a segment");
        }
        return entries;
    }

    static Entry tax(Run run, Charge tax, BigDecimal base) {
        Currency currency = run.tariff().currency();
        Line line = new Line(
                ChargeType.TAX,
                tax.name(),
                List.of(),
                run.tariff().id(),
                run.days().from(),
                run.days().to(),
                null,
                null,
                Decimals.money(base, currency),
                currency.getCurrencyCode(),
                tax.price(),
                null,
                null,
                null,
                null,
                null,
                null,
                Decimals.money(base.multiply(tax.price()), currency));
        return new Entry(line, null, tax.tiers().get(0));
    }

    private void energy() {
        Slots slots = load.slots(charge.counter());
        Tally own = segment.tally(segment.parts(), slots);
        if (own.unknown()) {
            return;
        }
        if (charge.index() != null) {
            indexed(Indexed.of(segment, slots, load));
            return;
        }
        BigDecimal before = segment.tally(segment.earlier(), slots).kilo();
        BigDecimal share = segment.scopeShare();
        for (Tier tier : charge.tiers()) {
            add(tier, tier.partOf(before.add(own.kilo()), share).subtract(tier.partOf(before, share)), "kWh");
        }
    }

    private void indexed(Indexed sum) {
        if (sum.unpriced() > 0) {
            warnings.accept(Warning.of(
                    Code.MISSING_PRICES,
                    "bill.warning.prices",
                    name(),
                    sum.unpriced(),
                    Decimals.shown(sum.unpricedKwh())));
        }
        if (sum.priced() > 0 || sum.unpriced() == 0) {
            BigDecimal mean = sum.kwh().signum() == 0 ? charge.price() : Decimals.ratio(sum.cost(), sum.kwh());
            add(
                    charge.tiers().get(0),
                    sum.kwh(),
                    "kWh",
                    Slots.plain(mean.setScale(8, RoundingMode.HALF_UP)),
                    sum.cost());
        }
    }

    private Optional<BigDecimal> billedKw(BigDecimal shavedKw) {
        Slots slots = load.slots(Counter.ACTIVE_IMPORT);
        Peaks peaks = new Peaks(segment, slots, shavedKw);
        peak = peaks.ofMonth().orElse(null);
        load.coarseness()
                .warning(segment.days().in(load.payer().timeZone()), charge.window())
                .ifPresent(message -> warnings.accept(new Warning(Code.COARSE_DATA, message)));
        Optional<BigDecimal> measured = segment.tally(segment.scope(), slots).slots() == 0
                ? Optional.of(BigDecimal.ZERO)
                : Optional.ofNullable(peak).map(Line.Peak::kw);
        Charge.Ratchet rule = charge.ratchet();
        if (rule == null) {
            return measured;
        }
        long thin = peaks.thinMonths();
        if (thin > 0) {
            warnings.accept(Warning.of(Code.SHORT_HISTORY, "bill.warning.history", name(), thin, rule.months()));
        }
        Optional<Line.Peak> earlier = peaks.ofHistory().stream().max(Comparator.comparing(Line.Peak::kw));
        Optional<BigDecimal> least =
                earlier.map(high -> high.kw().multiply(rule.percent()).movePointLeft(2));
        if (least.isEmpty() || least.get().compareTo(measured.orElse(BigDecimal.ZERO)) <= 0) {
            return measured;
        }
        ratchet = earlier.orElseThrow();
        return least;
    }

    private Optional<BigDecimal> contractKw() {
        contractKw = charge.contractKw() != null
                ? charge.contractKw()
                : Load.contractKw(load.contractW(), segment.days().from());
        if (contractKw == null) {
            warnings.accept(Warning.of(Code.NO_CONTRACT_POWER, "bill.warning.contract", name()));
        }
        return Optional.ofNullable(contractKw);
    }

    private void power(BigDecimal kw) {
        for (Tier tier : charge.tiers()) {
            BigDecimal part = tier.partOf(kw, BigDecimal.ONE);
            add(tier, part, "kW", tier.price(), part.multiply(tier.price()).multiply(segment.periods()));
        }
    }

    private void add(Tier tier, BigDecimal quantity, String unit) {
        add(tier, quantity, unit, tier.price(), quantity.multiply(tier.price()));
    }

    private void add(Tier tier, BigDecimal quantity, String unit, BigDecimal price, BigDecimal cost) {
        boolean standing = unit.equals("kW");

        Line line = new Line(
                charge.type(),
                charge.name(),
                charge.bands(),
                tariff.id(),
                segment.days().from(),
                segment.days().to(),
                charge.type().metered() ? charge.counter().key() : null,
                charge.tiered() ? new Line.Bounds(tier.above(), tier.upTo()) : null,
                Decimals.shown(quantity),
                unit,
                price,
                charge.index() == null ? null : charge.index().seriesId(),
                standing ? Decimals.shown(segment.periods()) : null,
                standing ? charge.per() : null,
                peak,
                ratchet,
                contractKw,
                Decimals.money(charge.type() == ChargeType.EXPORT ? cost.negate() : cost, tariff.currency()));
        entries.add(new Entry(line, segment, tier));
    }

    private Message name() {
        return charge.type().label(charge.name(), charge.counter().key(), charge.bands());
    }
}

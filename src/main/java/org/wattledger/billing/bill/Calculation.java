package org.wattledger.billing.bill;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Currency;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.bill.Warning.Code;
import org.wattledger.billing.tariff.Charge;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** One meter's bill, with all that it was worked out from, so that it can be traced and split. */
public final class Calculation {

    final Plan plan;
    final Load load;
    final Instant now;
    final List<Pricing.Entry> entries = new ArrayList<>();

    private final Set<Warning> warnings = new LinkedHashSet<>();
    private final Bill bill;

    public Calculation(Plan plan, Load load, Instant now) {
        this(plan, load, now, BigDecimal.ZERO);
    }

    /** As if no window had come within {@code shavedKw} of its month's peak, with the energy used at other times. */
    public Calculation(Plan plan, Load load, Instant now, BigDecimal shavedKw) {
        this.plan = plan;
        this.load = load;
        this.now = now;
        Currency currency = currency();
        Coverage coverage = coverage();
        plan.unpriced.forEach(days -> warnings.add(Warning.of(
                Code.NO_TARIFF,
                "bill.warning.noTariff",
                days.from().toString(),
                days.to().minusDays(1).toString())));
        plan.runs.forEach(run -> price(run, shavedKw));
        List<Line> lines = entries.stream().map(Pricing.Entry::line).toList();
        List<Bill.BandEnergy> bands = bands();
        bill = new Bill(
                load.payer(),
                plan.period.from(),
                plan.period.to(),
                plan.period.asOneMonth(),
                Coverage.running(plan.span(), now),
                plan.runs.stream()
                        .map(run -> new Bill.TariffName(
                                run.tariff().id(), run.tariff().name()))
                        .distinct()
                        .toList(),
                currency,
                Decimals.money(Decimals.sum(lines.stream().map(Line::amount)), currency),
                lines,
                energyKwh(load.slots(Counter.ACTIVE_IMPORT)),
                bands,
                coverage.estimated(),
                coverage.missing(),
                List.copyOf(warnings));
    }

    public Plan plan() {
        return plan;
    }

    public Bill bill() {
        return bill;
    }

    @Nullable
    BigDecimal energyKwh(Slots slots) {
        BigDecimal wh = slots.sum(
                        slots.indexOf(plan.span().from()),
                        slots.indexOf(plan.span().to()))
                .value();
        return wh == null ? null : Decimals.shown(wh.movePointLeft(3));
    }

    private Currency currency() {
        List<Currency> currencies = plan.currencies();
        if (currencies.isEmpty()) {
            throw Refusal.conflict("tariffId", "bill.noTariff", load.payer().name());
        }
        if (currencies.size() > 1) {
            throw Refusal.conflict(
                    null,
                    "bill.currencies",
                    currencies.get(0).toString(),
                    currencies.get(1).toString());
        }
        return currencies.get(0);
    }

    /** That of imported energy, or of exported energy where only that is billed. Any other counter's gaps are named. */
    private Coverage coverage() {
        Set<Counter> billed = plan.segments()
                .map(Segment::charge)
                .filter(charge -> charge.type().metered())
                .map(Charge::counter)
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Counter.class)));
        Counter main = billed.equals(Set.of(Counter.ACTIVE_EXPORT)) ? Counter.ACTIVE_EXPORT : Counter.ACTIVE_IMPORT;
        billed.add(main);
        for (Counter counter : billed) {
            double missing = Coverage.of(load.slots(counter), plan.span(), now).missing();
            Message label = counter.quantity().label();
            if (missing == 1) {
                warnings.add(Warning.of(Code.MISSING_DATA, "bill.warning.noData", label));
            } else if (missing > 0) {
                warnings.add(Warning.of(Code.MISSING_DATA, "bill.warning.gaps", label, Warning.percent(missing)));
            }
        }
        return Coverage.of(load.slots(main), plan.span(), now);
    }

    private void price(Run run, BigDecimal shavedKw) {
        int first = entries.size();
        for (int stage = 0; stage < run.stages().size(); stage++) {
            for (Segment segment : run.stages().get(stage)) {
                entries.addAll(new Pricing(run.tariff(), segment, load, warnings::add).entries(shavedKw));
            }
            if (stage < run.taxes().size()) {
                BigDecimal above = Decimals.sum(entries.subList(first, entries.size()).stream()
                        .map(entry -> entry.line().amount()));
                entries.add(Pricing.tax(run, run.taxes().get(stage), above));
            }
        }
    }

    /** Also warns of a band that was left without a price where the others have one. */
    private List<Bill.BandEnergy> bands() {
        Map<String, BigDecimal> byBand = new LinkedHashMap<>();
        for (Part part : plan.parts) {

            for (String band : part.terms.bands().names()) {
                Tally tally = Tally.of(List.of(part), List.of(band), load.slots(Counter.ACTIVE_IMPORT));
                if (!tally.unknown()) {
                    byBand.merge(band, tally.kilo(), BigDecimal::add);
                }
                if (tally.milli() != 0 && part.terms.leavesUnpriced(band)) {
                    warnings.add(Warning.of(Code.UNPRICED_BAND, "bill.warning.band", band));
                }
            }
        }
        return byBand.entrySet().stream()
                .map(band -> new Bill.BandEnergy(band.getKey(), Decimals.shown(band.getValue())))
                .toList();
    }
}

package org.wattledger.billing;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.bill.Period;
import org.wattledger.billing.bill.Plan;
import org.wattledger.billing.bill.Rates;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.Ledger;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.reach.Reach;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;

/**
 * What imported energy costs and emits, by any step. The cost is that of the charges per kWh with their taxes: fixed,
 * demand and reactive charges belong to a month, and only a bill has them. A meter without a tariff takes the prices
 * of the nearest meter above it that has one.
 */
@Singleton
public final class Costs {

    private static final int DIGITS = 6;

    /**
     * The cost of one interval.
     *
     * @param amount null when no energy with a price is known
     * @param coverage the share of the interval for which both are known, from 0 to 1
     * @param co2Kg null when no energy is known, or the site has no factor
     */
    @Schema(name = "Cost")
    public record Cost(
            Instant start,
            Instant end,
            @Nullable BigDecimal amount,
            Quality quality,
            double coverage,
            @Nullable BigDecimal co2Kg) {}

    /** {@code pricedByMeterId} is the meter whose tariff counts. It and the currency are null when there is none. */
    @Schema(name = "CostSeries")
    public record Series(
            @Schema(implementation = String.class) @Nullable Currency currency,
            @Nullable Long pricedByMeterId,
            @Nullable BigDecimal total,
            @Nullable BigDecimal totalCo2Kg,
            List<Cost> items) {
        /** Without the id of a meter that is out of reach. */
        public Series within(Reach reach) {
            return pricedByMeterId == null || reach.hasMeter(pricedByMeterId)
                    ? this
                    : new Series(currency, null, total, totalCo2Kg, items);
        }
    }

    private final Plans plans;
    private final MeterTariffs assigned;
    private final Ledger ledger;
    private final Meters meters;
    private final Sites sites;

    Costs(Plans plans, MeterTariffs assigned, Ledger ledger, Meters meters, Sites sites) {
        this.plans = plans;
        this.assigned = assigned;
        this.ledger = ledger;
        this.meters = meters;
        this.sites = sites;
    }

    /** The items have the intervals that {@link Ledger#energy} gives. */
    public Series byStep(Meter meter, Span span, Step step) {
        List<Energy> energies =
                ledger.energy(meter, Counter.ACTIVE_IMPORT, span, step).items();
        Meter payer = payer(meter).orElse(null);
        BigDecimal factor = sites.get(meter.siteId()).co2KgPerKwh();
        Sums sums = new Sums(energies);
        if (payer != null) {
            years(energies, sites.zoneOf(payer)).forEach(year -> add(meter, payer, year, sums));
        }
        List<Cost> items = IntStream.range(0, energies.size())
                .mapToObj(item -> sums.cost(item, factor))
                .toList();
        return new Series(
                sums.currency,
                payer == null ? null : payer.id(),
                sum(items, Cost::amount),
                sum(items, Cost::co2Kg),
                items);
    }

    /** The meter itself if it has ever had a tariff, or else the nearest above it that has. */
    public Optional<Meter> payer(Meter meter) {
        return Stream.concat(Stream.of(meter), meters.ancestors(meter))
                .filter(one -> !assigned.of(one).values().isEmpty())
                .findFirst();
    }

    /** Whole months, since tiers count from a month's start, at most twelve at a time, and the latest first. */
    private static List<Period> years(List<Energy> energies, ZoneId zone) {
        List<Energy> known =
                energies.stream().filter(energy -> energy.value() != null).toList();
        List<Period> years = new ArrayList<>();
        if (!known.isEmpty()) {
            LocalDate end = LocalDate.ofInstant(
                            known.get(known.size() - 1).end().minusMillis(1), zone)
                    .withDayOfMonth(1)
                    .plusMonths(1);
            Period all =
                    new Period(LocalDate.ofInstant(known.get(0).start(), zone).withDayOfMonth(1), end, false);
            for (LocalDate to = end; to.isAfter(all.from()); to = to.minusYears(1)) {
                years.add(new Period(to.minusYears(1), to, false).within(all));
            }
        }
        return years;
    }

    private void add(Meter meter, Meter payer, Period year, Sums sums) {
        Plan plan = plans.of(payer, year, null);
        if (plan.priced()) {
            Currency currency = requireNonNullElse(
                    sums.currency, plan.currencies().get(plan.currencies().size() - 1));
            sums.currency = currency;
            Rates rates =
                    new Rates(plan, plans.load(payer, plan, Map.of(Counter.ACTIVE_IMPORT, plan.span())), currency);
            sums.add(ledger.slots(meter, Counter.ACTIVE_IMPORT, plan.span()), rates);
        }
    }

    private static @Nullable BigDecimal sum(List<Cost> items, Function<Cost, @Nullable BigDecimal> value) {
        return items.stream()
                .map(value)
                .filter(Objects::nonNull)
                .reduce(BigDecimal::add)
                .map(Slots::plain)
                .orElse(null);
    }

    private static final class Sums {

        private final List<Energy> energies;
        private final BigDecimal[] amounts;
        private final long[] pricedMillis;
        private @Nullable Currency currency;

        Sums(List<Energy> energies) {
            this.energies = energies;
            amounts = new BigDecimal[energies.size()];
            pricedMillis = new long[energies.size()];
            Arrays.fill(amounts, BigDecimal.ZERO);
        }

        void add(Slots slots, Rates rates) {
            for (int item = 0; item < energies.size(); item++) {
                int end =
                        Math.min(slots.size(), slots.indexOf(energies.get(item).end()));
                for (int i = Math.max(0, slots.indexOf(energies.get(item).start())); i < end; i++) {
                    BigDecimal rate = slots.known(i) ? rates.at(slots.start(i)) : null;
                    if (rate != null) {
                        amounts[item] = amounts[item].add(rate.multiply(BigDecimal.valueOf(slots.milli(i), 6)));
                        pricedMillis[item] += slots.coveredMillis(i);
                    }
                }
            }
        }

        Cost cost(int item, @Nullable BigDecimal co2KgPerKwh) {
            Energy energy = energies.get(item);
            BigDecimal wh = energy.value();
            return new Cost(
                    energy.start(),
                    energy.end(),
                    pricedMillis[item] == 0 ? null : rounded(amounts[item]),
                    energy.quality(),
                    pricedMillis[item]
                            / (double) Duration.between(energy.start(), energy.end())
                                    .toMillis(),
                    wh == null || co2KgPerKwh == null
                            ? null
                            : rounded(wh.movePointLeft(3).multiply(co2KgPerKwh)));
        }

        private static BigDecimal rounded(BigDecimal value) {
            return Slots.plain(value.setScale(DIGITS, RoundingMode.HALF_UP));
        }
    }
}

package org.wattledger.billing;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Currency;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.bill.Load;
import org.wattledger.billing.bill.Period;
import org.wattledger.billing.bill.Plan;
import org.wattledger.billing.bill.Rates;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.Ledger;
import org.wattledger.ledger.SiteEnergy;
import org.wattledger.ledger.slot.SlotSum;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

/** What {@link Costs} gives for one meter, for the sum of any number. Meters with the same prices are priced as one. */
@Singleton
public final class JointCosts {

    private final Plans plans;
    private final MeterTariffs assigned;
    private final Meters meters;
    private final Ledger ledger;

    JointCosts(Plans plans, MeterTariffs assigned, Meters meters, Ledger ledger) {
        this.ledger = ledger;
        this.plans = plans;
        this.assigned = assigned;
        this.meters = meters;
    }

    /** By meter id, the {@link Costs#payer} of those meters that have one. */
    public Map<Long, Meter> payers(List<Meter> wanted) {
        Set<Long> withTariff = assigned.of(
                        wanted.stream().flatMap(this::upwards).collect(Collectors.toSet()))
                .keySet();
        Map<Long, Meter> payers = new HashMap<>();
        wanted.forEach(meter -> upwards(meter)
                .filter(above -> withTariff.contains(above.id()))
                .findFirst()
                .ifPresent(payer -> payers.put(meter.id(), payer)));
        return payers;
    }

    /**
     * An empty sum, to which the caller adds what each meter imported in the span.
     *
     * @param months whole months that hold the span, since tiers count from a month’s start
     * @param preferred the currency to take where the tariffs have several
     */
    public Sum start(Map<Long, Meter> payers, Period months, Span span, Currency preferred) {
        Map<Long, Offer> byPayer = new HashMap<>();
        Set<Currency> currencies = new HashSet<>();
        plans.of(Set.copyOf(payers.values()), months).forEach((plan, alike) -> {
            if (plan.priced()) {
                currencies.add(plan.currencies().get(plan.currencies().size() - 1));
                Offer offer = new Offer(plan, plans.load(alike.get(0), plan, Map.of()), plan.tieredByKwh());
                alike.forEach(payer -> byPayer.put(payer.id(), offer));
            }
        });
        Currency currency = currencies.contains(preferred)
                ? preferred
                : currencies.stream()
                        .min(Comparator.comparing(Currency::getCurrencyCode))
                        .orElse(null);
        return new Sum(payers, byPayer, span, currency);
    }

    private Stream<Meter> upwards(Meter meter) {
        return Stream.concat(Stream.of(meter), meters.ancestors(meter));
    }

    /** The cost of the meters that are added. A quarter-hour is unknown when the energy or price of any of them is. */
    public final class Sum implements SiteEnergy.Supplied {

        private final Map<Long, Meter> payers;
        private final Map<Long, Offer> byPayer;
        private final Span span;
        private final @Nullable Currency currency;
        private final Map<Object, Group> groups = new HashMap<>();
        private final SlotSum total;

        private Sum(Map<Long, Meter> payers, Map<Long, Offer> byPayer, Span span, @Nullable Currency currency) {
            this.payers = payers;
            this.byPayer = byPayer;
            this.span = span;
            this.currency = currency;
            this.total = new SlotSum(span);
        }

        /** Meters of one kind pay the same for a kWh in every quarter-hour, or have no price. */
        @Override
        public Object kindOf(Meter meter) {
            Meter payer = payers.get(meter.id());
            Offer offer = payer == null ? null : byPayer.get(payer.id());
            if (payer == null || offer == null) {
                return Optional.empty();
            }
            return offer.tiered ? payer.id() : offer.load.payer().id();
        }

        /** The meter is neither counted nor missed outside {@code counts}. */
        @Override
        public void accept(Meter meter, Slots imported, Span counts) {
            if (currency == null) {
                return;
            }
            Meter payer = payers.get(meter.id());
            Offer offer = payer == null ? null : byPayer.get(payer.id());
            if (payer == null || offer == null) {
                total.addDuring(counts, Slots.over(span), 1);
            } else if (offer.tiered
                    && payer.id() == meter.id()
                    && span.from().equals(offer.plan.span().from())) {
                // Its own energy tells its tiers, so nothing needs to be kept or read again.
                total.addDuring(counts, offer.cost(imported, imported.part(offer.plan.span()), currency), 1);
            } else {
                Group group = groups.computeIfAbsent(
                        kindOf(meter), kind -> new Group(offer, payer, new SlotSum(span), new ArrayList<>()));
                group.energy.addDuring(counts, imported, 1);
                group.counts.add(counts);
            }
        }

        /** Null when no meter has a tariff. */
        public @Nullable Currency currency() {
            return currency;
        }

        /** In thousandths of the currency, where slots of energy are in Wh. Ask once all meters are added. */
        public Slots thousandths() {
            for (Group group : groups.values()) {
                Plan plan = group.offer.plan;
                Slots paid = group.offer.tiered
                        ? ledger.slots(group.payer, Counter.ACTIVE_IMPORT, plan.span())
                        : Slots.over(plan.span());
                Slots cost = group.offer.cost(group.energy.slots(), paid, requireNonNull(currency));
                // Spans that touch the same quarter-hour are joined, or it would count twice.
                Span.union(
                                group.counts.stream()
                                        .filter(some -> !some.isEmpty())
                                        .map(Span::widenedToQuarters)
                                        .toList(),
                                Duration.ZERO)
                        .forEach(during -> total.addDuring(during, cost, 1));
            }
            groups.clear();
            return total.slots();
        }
    }

    /** Meters whose kWh cost the same in every quarter-hour. */
    private record Group(Offer offer, Meter payer, SlotSum energy, List<Span> counts) {}

    /** A plan, with its price series in a load that has no energy. */
    private record Offer(Plan plan, Load load, boolean tiered) {

        /** {@code paid} is the paying meter’s energy, which moves the tiers. */
        Slots cost(Slots slots, Slots paid, Currency currency) {
            Rates rates = new Rates(plan, load.with(Map.of(Counter.ACTIVE_IMPORT, paid)), currency);
            Slots cost = new Slots(slots.firstNumber(), slots.firstNumber() + slots.size());
            for (int i = 0; i < slots.size(); i++) {
                BigDecimal rate = slots.known(i) ? rates.at(slots.start(i)) : null;
                if (rate != null) {
                    BigDecimal amount = rate.multiply(BigDecimal.valueOf(slots.milli(i)));
                    cost.book(
                            i,
                            amount.setScale(0, RoundingMode.HALF_EVEN).longValue(),
                            slots.coveredMillis(i),
                            slots.quality(i));
                }
            }
            return cost;
        }
    }
}

package org.wattledger.billing;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.bill.Bill;
import org.wattledger.billing.bill.Calculation;
import org.wattledger.billing.bill.Load;
import org.wattledger.billing.bill.Period;
import org.wattledger.billing.bill.Plan;
import org.wattledger.billing.bill.Projection;
import org.wattledger.billing.bill.Warning;
import org.wattledger.billing.tariff.Tariff;
import org.wattledger.inventory.Meter;
import org.wattledger.ledger.Counter;
import org.wattledger.message.Check;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.readings.Span;

/** Works out bills from the data and the tariffs as they are now. A tariff that is given replaces the meter's own. */
@Singleton
public final class Bills {

    /** As many slots of one counter as some 50 MB hold. */
    private static final long SLOTS_AT_ONCE = 3_000_000;

    /** A meter's bill, or why it has none. */
    @Schema(name = "BillOutcome")
    public record Outcome(
            long meterId, @Nullable Bill bill, @Nullable Message error) {}

    /** What one tariff would have cost. */
    @Schema(name = "TariffOffer")
    public record Offer(
            long tariffId,
            String name,
            @Nullable Bill bill,
            @Nullable Message error) {

        public boolean whole() {
            return bill != null && bill.whollyPriced();
        }
    }

    /** {@code saving} is with tax. The energy is taken to be used at another time, at the same price. */
    @Schema(name = "PeakShaving")
    public record Shaving(
            BigDecimal shavedW,
            @Schema(implementation = String.class) Currency currency,
            BigDecimal total,
            BigDecimal saving,
            List<Warning> warnings) {}

    private final Plans plans;
    private final Clock clock;

    Bills(Plans plans, Clock clock) {
        this.plans = plans;
        this.clock = clock;
    }

    /** Empty when the meter has no tariff in the period. For a running period, it is the cost so far. */
    public Optional<Bill> find(Meter meter, Period period) {
        Plan plan = plans.of(meter, period, null);
        return plan.priced() ? Optional.of(calculate(meter, plan).bill()) : Optional.empty();
    }

    /** Refuses a meter that has no tariff in the period. */
    public Calculation calculate(Meter meter, Period period, @Nullable Tariff instead) {
        return calculate(meter, plans.of(meter, period, instead));
    }

    /** For trying other prices on a history: the contracted power of the last day holds for all of it. */
    public Load load(Meter meter, Plan plan) {
        return plans.load(meter, plan, plan.needs()).withLastContract();
    }

    /** As {@link #ofAll}, without the meters whose bill cannot be made. */
    public List<Bill> billsOf(Collection<Meter> meters, Period period) {
        return ofAll(meters, period).stream()
                .map(Outcome::bill)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Of those meters that have a tariff in the period, in order of id. */
    public List<Outcome> ofAll(Collection<Meter> meters, Period period) {
        Instant now = clock.instant();
        List<Outcome> outcomes = new ArrayList<>();
        plans.of(meters, period).forEach((plan, alike) -> {
            if (plan.priced()) {
                forEachLoad(alike, plan, plan.needs(), load -> outcomes.add(outcome(plan, load, now)));
            }
        });
        outcomes.sort(Comparator.comparingLong(Outcome::meterId));
        return outcomes;
    }

    /** Empty unless the period is running and there is enough to go by. */
    public Optional<Projection> projection(Meter meter, Period period, @Nullable Tariff instead) {
        Instant now = clock.instant();
        Plan plan = plans.of(meter, period, instead);
        if (!plan.priced() || !plan.span().contains(now)) {
            return Optional.empty();
        }
        return Projection.of(plan, plans.load(meter, plan, withMemory(plan, now)), now);
    }

    /** Of those meters that have one under their own tariffs, in no order. */
    public List<Projection> projections(Collection<Meter> meters, Period period) {
        Instant now = clock.instant();
        List<Projection> projections = new ArrayList<>();
        plans.of(meters, period).forEach((plan, alike) -> {
            if (plan.priced() && plan.span().contains(now)) {
                Function<Load, Optional<Projection>> project = Projection.under(plan, now);
                forEachLoad(
                        alike,
                        plan,
                        withMemory(plan, now),
                        load -> project.apply(load).ifPresent(projections::add));
            }
        });
        return projections;
    }

    /** By currency, the cheapest first. Tariffs that leave some of the energy without a price come last. */
    public List<Offer> compare(Meter meter, Period period, List<Tariff> tariffs) {
        List<Offer> offers = new ArrayList<>();
        for (Tariff tariff : tariffs) {
            Plan plan = plans.of(meter, period, tariff);
            Outcome outcome = outcome(plan, plans.load(meter, plan, plan.needs()), clock.instant());
            offers.add(new Offer(tariff.id(), tariff.name(), outcome.bill(), outcome.error()));
        }
        offers.sort(Comparator.comparing((Offer offer) -> !offer.whole())
                .thenComparing(
                        Offer::bill,
                        Comparator.nullsLast(Comparator.comparing(
                                        (Bill bill) -> bill.currency().getCurrencyCode())
                                .thenComparing(Bill::total))));
        return offers;
    }

    /** What it would have saved to keep each month's peak that much lower. */
    public Shaving shaving(Meter meter, Period period, @Nullable Tariff instead, BigDecimal shavedW) {
        Plan plan = plans.of(meter, period, instead);
        Load load = plans.load(meter, plan, plan.needs());
        BigDecimal kw = Check.positive("shavedW", shavedW).movePointLeft(3);
        Bill bill = new Calculation(plan, load, clock.instant()).bill();
        Bill shaved = new Calculation(plan, load, clock.instant(), kw).bill();
        return new Shaving(
                shavedW, bill.currency(), bill.total(), bill.total().subtract(shaved.total()), bill.warnings());
    }

    private void forEachLoad(List<Meter> meters, Plan plan, Map<Counter, Span> needs, Consumer<Load> visitor) {
        Span longest = requireNonNull(needs.get(Counter.ACTIVE_IMPORT));
        long slots = Duration.between(longest.from(), longest.to()).dividedBy(Span.QUARTER_HOUR);
        int atOnce = (int) Math.max(1, SLOTS_AT_ONCE / slots / needs.size());
        for (int first = 0; first < meters.size(); first += atOnce) {
            plans.loads(meters.subList(first, Math.min(meters.size(), first + atOnce)), plan, needs)
                    .forEach(visitor);
        }
    }

    private static Map<Counter, Span> withMemory(Plan plan, Instant now) {
        Map<Counter, Span> needs = plan.needs();
        Instant recent = now.minus(Projection.MEMORY);
        needs.replaceAll((counter, span) -> span.from().isBefore(recent) ? span : new Span(recent, span.to()));
        return needs;
    }

    private Calculation calculate(Meter meter, Plan plan) {
        return new Calculation(plan, plans.load(meter, plan, plan.needs()), clock.instant());
    }

    private static Outcome outcome(Plan plan, Load load, Instant now) {
        try {
            return new Outcome(load.payer().id(), new Calculation(plan, load, now).bill(), null);
        } catch (Refusal refusal) {
            return new Outcome(load.payer().id(), null, refusal.reason());
        }
    }
}

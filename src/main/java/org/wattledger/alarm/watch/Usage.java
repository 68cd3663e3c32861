package org.wattledger.alarm.watch;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.YearMonth;
import java.util.Currency;
import java.util.Optional;
import org.wattledger.alarm.rule.BudgetPeriod;
import org.wattledger.alarm.rule.Condition;
import org.wattledger.alarm.rule.Rule;
import org.wattledger.billing.Bills;
import org.wattledger.billing.Costs;
import org.wattledger.billing.bill.Bill;
import org.wattledger.billing.bill.Period;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.Ledger;
import org.wattledger.ledger.demand.Forecasts;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;

/** What the ledger, the forecast and the tariffs say of a meter, for the conditions on usage. */
@Singleton
final class Usage {

    private static final Quantity DEMAND = Quantity.of("demand.active.import");

    private record Spent(BigDecimal amount, String unit) {}

    private final Ledger ledger;
    private final Forecasts forecasts;
    private final Bills bills;
    private final Costs costs;

    Usage(Ledger ledger, Forecasts forecasts, Bills bills, Costs costs) {
        this.ledger = ledger;
        this.forecasts = forecasts;
        this.bills = bills;
        this.costs = costs;
    }

    static Counter counter(Rule rule) {
        return Optional.ofNullable(rule.quantity()).flatMap(Counter::find).orElse(Counter.ACTIVE_IMPORT);
    }

    /** For a reading at that time; one at midnight closes the day before. Empty when nothing is known. */
    Optional<Observation> at(Watch watch, Instant time) {
        return switch (watch.rule().condition()) {
            case DEMAND_FORECAST ->
                forecasts
                        .of(watch.meter(), requireNonNull(watch.rule().window()), null)
                        // A gap in the window may hide a peak, so an estimate cannot end an alarm.
                        .filter(forecast -> forecast.quality() != Quality.ESTIMATED
                                || !watch.rule()
                                        .limits(watch.meter())
                                        .mayClear(forecast.forecastW(), forecast.forecastW()))
                        .map(forecast -> Observation.of(
                                forecast.time(),
                                DEMAND,
                                forecast.forecastW(),
                                watch.rule().limits(watch.meter())));
            case UNUSUAL_CONSUMPTION -> lastHour(watch, Span.quarterOf(time));
            default -> budget(watch, time);
        };
    }

    private Optional<Observation> budget(Watch watch, Instant time) {
        Rule rule = watch.rule();
        Span period = requireNonNull(rule.period()).around(time.minusMillis(1), watch.zone());
        return (rule.condition() == Condition.COST_BUDGET ? cost(watch, period) : energy(watch, period))
                .map(spent -> new Observation(
                        time, rule.quantity(), spent.unit(), spent.amount(), rule.limits(watch.meter()), period, null));
    }

    private Optional<Spent> energy(Watch watch, Span period) {
        Counter counter = counter(watch.rule());
        return Optional.ofNullable(
                        ledger.slots(watch.meter(), counter, period).total().value())
                .map(energy -> new Spent(energy, counter.quantity().unit()));
    }

    /** A month's is the bill so far, where the meter has one. Otherwise it is what the energy alone costs. */
    private Optional<Spent> cost(Watch watch, Span period) {
        Optional<Bill> bill = watch.rule().period() == BudgetPeriod.MONTH
                ? bills.find(
                        watch.meter(), Period.of(YearMonth.from(period.from().atZone(watch.zone()))))
                : Optional.empty();
        if (bill.isPresent()) {
            return bill.filter(known -> known.energyKwh() != null)
                    .map(known -> new Spent(known.total(), known.currency().getCurrencyCode()));
        }
        Costs.Series energy = costs.byStep(watch.meter(), period, Step.Calendar.MONTH);
        BigDecimal total = energy.total();
        Currency currency = energy.currency();
        return total == null || currency == null
                ? Optional.empty()
                : Optional.of(new Spent(total, currency.getCurrencyCode()));
    }

    private Optional<Observation> lastHour(Watch watch, Instant end) {
        Slots slots = ledger.slots(watch.meter(), Counter.ACTIVE_IMPORT, UsualHours.needed(new Span(end, end)));
        return new UsualHours(
                        slots,
                        watch.zone(),
                        requireNonNull(watch.rule().threshold()).doubleValue())
                .endingAt(end);
    }
}

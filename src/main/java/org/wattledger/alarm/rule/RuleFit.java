package org.wattledger.alarm.rule;

import jakarta.inject.Singleton;
import java.util.List;
import org.wattledger.billing.Costs;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.message.Refusal;
import org.wattledger.profile.Quantity;

/** Refuses a rule that could never fire on its meter or site. */
@Singleton
final class RuleFit {

    private final Meters meters;
    private final MeterQuantities quantities;
    private final Costs costs;

    RuleFit(Meters meters, MeterQuantities quantities, Costs costs) {
        this.meters = meters;
        this.quantities = quantities;
        this.costs = costs;
    }

    void check(Rule rule) {
        Long meterId = rule.meterId();
        if (meterId != null) {
            check(rule, meters.get(meterId));
            return;
        }
        Quantity quantity = rule.quantity();
        List<Meter> covered = meters.active().stream().filter(rule::covers).toList();
        if (quantity != null && !covered.isEmpty() && covered.stream().noneMatch(meter -> has(meter, rule))) {
            throw Refusal.invalid("quantity", "alarm.rule.siteLacks", quantity.name());
        }
    }

    private void check(Rule rule, Meter meter) {
        if (meter.archived()) {
            throw Refusal.invalid("meterId", "alarm.rule.archived", meter.name());
        }
        if (!rule.covers(meter)) {
            throw rule.condition() == Condition.OFFLINE
                    ? Refusal.invalid("condition", "alarm.rule.virtualOffline", meter.name())
                    : Refusal.invalid("threshold", "alarm.rule.noContract", meter.name());
        }
        if (rule.condition() == Condition.OFFLINE
                && meter.polling() == null
                && rule.delay().isZero()) {
            throw Refusal.invalid("delaySeconds", "alarm.rule.silence", meter.name());
        }
        if (rule.condition() == Condition.COST_BUDGET && costs.payer(meter).isEmpty()) {
            throw Refusal.invalid("meterId", "alarm.rule.noTariff", meter.name());
        }
        if (!has(meter, rule)) {
            Quantity quantity = rule.quantity();
            throw quantity == null
                    ? Refusal.invalid("condition", "alarm.rule.noFaults", meter.name())
                    : Refusal.invalid("quantity", "alarm.rule.meterLacks", meter.name(), quantity.name());
        }
    }

    private boolean has(Meter meter, Rule rule) {
        Quantity quantity = rule.quantity();
        if (quantity == null) {
            return rule.condition() != Condition.FLAG || quantities.mayHave(meter, Faults::include);
        }
        // Energy also comes from imported intervals and from terms, which are no live values.
        return (rule.condition().onUsage() && meter.polling() == null) || quantities.mayHave(meter, quantity::equals);
    }
}

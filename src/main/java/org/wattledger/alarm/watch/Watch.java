package org.wattledger.alarm.watch;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wattledger.alarm.Change;
import org.wattledger.alarm.rule.Faults;
import org.wattledger.alarm.rule.Limits;
import org.wattledger.alarm.rule.Rule;
import org.wattledger.alarm.rule.Trigger;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.Freshness;
import org.wattledger.profile.Quantity;

/**
 * One rule on one meter.
 *
 * @param key differs when the rule comes to mean another problem, and not when only its limits move
 * @param except the flags that a preset leaves to the user's own rules
 * @param confined on silence, by a rule of somebody who may not know the meter's bus
 */
record Watch(String key, Rule rule, Meter meter, Site site, Set<Quantity> except, boolean confined) {

    static Watch of(Rule rule, Meter meter, Site site) {
        return of(rule, meter, site, Set.of(), false);
    }

    static Watch of(Rule rule, Meter meter, Site site, Set<Quantity> except, boolean confined) {
        String key = "rules/" + rule.id() + "/meters/" + meter.id() + "/" + rule.condition();
        if (rule.quantity() != null) {
            key += "/" + rule.quantity();
        }
        if (rule.condition().budget()) {
            key += "/" + rule.period() + "/"
                    + requireNonNull(rule.threshold()).stripTrailingZeros().toPlainString();
        }
        return new Watch(key, rule, meter, site, except, confined);
    }

    static String busKey(long busId) {
        return "buses/" + busId;
    }

    ZoneId zone() {
        return site.timeZone();
    }

    boolean scheduledAt(Instant time) {
        return rule.schedule().holds(time, zone());
    }

    /** For a rule on readings. */
    boolean wants(Quantity quantity) {
        return rule.quantity() == null
                ? Faults.include(quantity) && !except.contains(quantity)
                : quantity.equals(rule.quantity());
    }

    /** Outside its schedule a rule finds every value normal. */
    Limits.Standing judge(Limits limits, Instant time, BigDecimal value) {
        return scheduledAt(time) ? limits.judge(value) : Limits.Standing.NORMAL;
    }

    Trigger newTrigger() {
        return new Trigger(
                rule.delay(), rule.condition().onUsage() ? Freshness.LONGEST_PAUSE : Freshness.patience(meter));
    }

    Change.Raise raise(String problem, Instant time, @Nullable Instant endsAt, Change.Evidence evidence) {
        return new Change.Raise(
                problem,
                key,
                time,
                endsAt,
                rule,
                rule.routing().channelIds(),
                new Change.Source(site.id(), meter.id(), null, meter.name()),
                evidence);
    }
}

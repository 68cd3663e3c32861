package org.wattledger.alarm.watch;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.wattledger.alarm.rule.Condition;
import org.wattledger.alarm.rule.Limits;
import org.wattledger.alarm.rule.MeterQuantities;
import org.wattledger.alarm.rule.Rule;
import org.wattledger.alarm.rule.RuleCheck;
import org.wattledger.alarm.rule.RuleDraft;
import org.wattledger.alarm.rule.Trigger;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.Ledger;
import org.wattledger.ledger.MeterValues;
import org.wattledger.ledger.demand.Demands;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Bucket;
import org.wattledger.readings.Sample;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;

/** Runs a rule over the last 30 days, without raising anything. */
@Singleton
public final class Previews {

    private static final Duration PAST = Duration.ofDays(30);
    private static final int MOST_ALARMS = 1000;
    private static final int ALL = 100_000;

    private final RuleCheck check;
    private final Sites sites;
    private final Meters meters;
    private final MeterQuantities quantities;
    private final MeterValues values;
    private final Ledger ledger;
    private final Demands demands;
    private final Usage usage;
    private final Clock clock;

    Previews(
            RuleCheck check,
            Sites sites,
            Meters meters,
            MeterQuantities quantities,
            MeterValues values,
            Ledger ledger,
            Demands demands,
            Usage usage,
            Clock clock) {
        this.check = check;
        this.sites = sites;
        this.meters = meters;
        this.quantities = quantities;
        this.values = values;
        this.ledger = ledger;
        this.demands = demands;
        this.usage = usage;
        this.clock = clock;
    }

    /** Needs neither a name nor channels. */
    public Preview of(RuleDraft draft) {
        Rule rule = check.trial(draft);
        Instant now = clock.instant();
        Span span = new Span(Span.quarterOf(now.minus(PAST)), now);
        List<Instant> raised = new ArrayList<>();
        Set<String> outages = new HashSet<>();
        DoubleSummaryStatistics known = new DoubleSummaryStatistics();
        for (Meter meter : meters.active()) {
            if (rule.covers(meter) && raised.size() <= MOST_ALARMS) {
                Watch watch = Watch.of(rule, meter, sites.get(meter.siteId()));
                if (rule.condition().onUsage()) {
                    known.accept(usage(watch, span, raised));
                } else if (rule.condition().onReadings()) {
                    quantities.of(meter).stream()
                            .filter(watch::wants)
                            .forEach(quantity -> known.accept(readings(watch, quantity, span, raised)));
                } else {
                    known.accept(silences(watch, span, outages, raised));
                }
            }
        }
        long quarters = 1 + Duration.between(span.from(), now).dividedBy(Span.QUARTER_HOUR);
        return new Preview(
                span.from(),
                now,
                Math.min(raised.size(), MOST_ALARMS),
                raised.size() > MOST_ALARMS,
                !rule.condition().onReadings() && rule.condition() != Condition.UNUSUAL_CONSUMPTION,
                known.getAverage() / quarters,
                raised.stream().max(Comparator.naturalOrder()).orElse(null));
    }

    /** Reads only those quarter-hours raw whose extremes could matter. Returns how many have readings. */
    private int readings(Watch watch, Quantity quantity, Span span, List<Instant> raised) {
        Meter meter = watch.meter();
        Limits limits = watch.rule().limits(meter);
        Replay replay = new Replay(watch, watch.newTrigger(), raised);
        if (meter.virtual()) {
            return sums(meter, quantity, span, sample -> {
                replay.see(sample.time(), sample.value(), limits);
                return raised.size() <= MOST_ALARMS;
            });
        }
        List<Bucket> quarters =
                values.byStep(meter, quantity, span, Step.QUARTER_HOUR, ALL).items();
        for (Bucket quarter : quarters) {
            if (raised.size() <= MOST_ALARMS && replay.needs(quarter, limits)) {
                values.raw(
                                meter,
                                quantity,
                                new Span(quarter.time(), quarter.time().plus(Span.QUARTER_HOUR)),
                                ALL)
                        .items()
                        .forEach(sample -> replay.see(sample.time(), sample.value(), limits));
            }
        }
        return quarters.size();
    }

    /** The extremes of a sum do not follow from those of its terms, so all of it is read. */
    private int sums(Meter meter, Quantity quantity, Span span, Predicate<Sample> visitor) {
        Set<Instant> quarters = new HashSet<>();
        for (Instant day = span.from(); day.isBefore(span.to()); day = day.plus(Duration.ofDays(1))) {
            for (Sample sample : values.raw(meter, quantity, new Span(day, day.plus(Duration.ofDays(1))), ALL)
                    .items()) {
                quarters.add(Span.quarterOf(sample.time()));
                if (!visitor.test(sample)) {
                    return quarters.size();
                }
            }
        }
        return quarters.size();
    }

    /** Runs of quarter-hours without a reading. Those that begin together on one bus are one outage. */
    private int silences(Watch watch, Span span, Set<String> outages, List<Instant> raised) {
        Meter meter = watch.meter();
        Meter.Polling polling = meter.polling();
        List<Instant> heard = new ArrayList<>(quantities.of(meter).stream()
                .limit(1)
                .flatMap(quantity -> values.byStep(meter, quantity, span, Step.QUARTER_HOUR, ALL).items().stream())
                .map(Bucket::time)
                .toList());
        int known = heard.size();
        heard.add(Span.quarterOf(span.to()));
        Duration tolerated = watch.rule()
                .delay()
                .plus(polling == null ? Duration.ZERO : polling.interval().multipliedBy(3));
        for (int i = 0; i < known; i++) {
            Instant due = heard.get(i).plus(Span.QUARTER_HOUR).plus(tolerated);
            if (due.isBefore(heard.get(i + 1))
                    && watch.scheduledAt(due)
                    && outages.add(
                            (polling == null ? watch.key() : Watch.busKey(polling.busId())) + "/" + heard.get(i))) {
                raised.add(due);
            }
        }
        return known;
    }

    private int usage(Watch watch, Span span, List<Instant> raised) {
        Rule rule = watch.rule();
        Slots slots = ledger.slots(watch.meter(), Usage.counter(rule), UsualHours.needed(span));
        int first = slots.indexOf(span.from());
        Replay replay = new Replay(watch, new Trigger(Duration.ZERO, Duration.ZERO), raised);
        if (rule.condition().budget()) {
            budgets(watch, span, raised);
        } else if (rule.condition() == Condition.DEMAND_FORECAST) {
            Limits limits = rule.limits(watch.meter());
            demands.of(watch.meter(), span, requireNonNull(rule.window())).stream()
                    .filter(demand -> demand.value() != null)
                    .forEach(demand -> replay.see(demand.start(), demand.knownValue(), limits));
        } else {
            UsualHours hours = new UsualHours(
                    slots, watch.zone(), requireNonNull(rule.threshold()).doubleValue());
            IntStream.range(first, slots.size())
                    .forEach(i -> hours.endingAt(slots.start(i))
                            .ifPresent(seen -> replay.see(seen.time(), seen.value(), seen.limits())));
        }
        return (int) IntStream.range(first, slots.size()).filter(slots::known).count();
    }

    private void budgets(Watch watch, Span span, List<Instant> raised) {
        Instant reached = span.from();
        while (reached.isBefore(span.to())) {
            reached = requireNonNull(watch.rule().period())
                    .around(reached, watch.zone())
                    .within(span)
                    .to();
            usage.at(watch, reached)
                    .filter(seen -> seen.limits().judge(seen.value()) == Limits.Standing.WRONG)
                    .ifPresent(seen -> raised.add(seen.time()));
        }
    }
}

package org.wattledger.alarm.watch;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.wattledger.alarm.AlarmFilter;
import org.wattledger.alarm.Alarms;
import org.wattledger.alarm.Change;
import org.wattledger.alarm.LifeCycle;
import org.wattledger.alarm.rule.Condition;
import org.wattledger.alarm.rule.Limits;
import org.wattledger.alarm.rule.Rule;
import org.wattledger.alarm.rule.RuleDraft;
import org.wattledger.alarm.rule.Rules;
import org.wattledger.alarm.rule.Severity;
import org.wattledger.inventory.DemoReady;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.MeterValues;
import org.wattledger.message.Message;
import org.wattledger.profile.Quantity;
import org.wattledger.reach.Reaches;
import org.wattledger.readings.Sample;
import org.wattledger.readings.Span;

/** Gives the demo a rule that its main meter breaks all the time, and an alarm for the highest load of the last week. */
@Singleton
final class DemoAlarms {

    private static final Duration PAST = Duration.ofDays(7);

    private final Rules rules;
    private final LifeCycle lifeCycle;
    private final Alarms alarms;
    private final MeterValues values;
    private final Clock clock;
    private final Reaches reaches;

    DemoAlarms(Rules rules, LifeCycle lifeCycle, Alarms alarms, MeterValues values, Clock clock, Reaches reaches) {
        this.rules = rules;
        this.lifeCycle = lifeCycle;
        this.alarms = alarms;
        this.values = values;
        this.clock = clock;
        this.reaches = reaches;
    }

    /** Only while the demo has never had an alarm, so that rules which the user has deleted stay away. */
    void add(@Observes DemoReady demo) {
        Meter main = demo.meters().get("main");
        if (main == null
                || rules.all().stream().anyMatch(rule -> !rule.preset())
                || !alarms.list(reaches.everything(), new AlarmFilter(), Long.MAX_VALUE, 1)
                        .items()
                        .isEmpty()) {
            return;
        }
        addOverload(main, demo.site());
        above("alarm.demo.distortion", main, Quantity.of("thd.current.l1"), 7, 1, Severity.WARNING);
    }

    private void addOverload(Meter main, Site site) {
        Instant now = clock.instant();
        List<Sample> samples = values.raw(
                        main, Quantity.ACTIVE_POWER, new Span(now.minus(PAST), now.minus(Duration.ofDays(1))), 100_000)
                .items();
        Sample peak = samples.stream().max(Comparator.comparing(Sample::value)).orElse(null);
        if (peak == null) {
            return;
        }
        long limitW = (peak.value().longValue() - 1) / 1000 * 1000;
        Rule rule = above("alarm.demo.overload", main, Quantity.ACTIVE_POWER, limitW, 20_000, Severity.CRITICAL);
        Watch watch = Watch.of(rule, main, site);
        Limits limits = rule.limits(main);
        Instant end = samples.stream()
                .filter(sample ->
                        sample.time().isAfter(peak.time()) && limits.judge(sample.value()) == Limits.Standing.NORMAL)
                .map(Sample::time)
                .findFirst()
                .orElse(peak.time().plus(Span.QUARTER_HOUR));
        lifeCycle.apply(List.of(
                Observation.of(peak.time(), Quantity.ACTIVE_POWER, peak.value(), limits)
                        .raise(watch),
                new Change.Clear(watch.key(), end, false)));
        AlarmFilter ofRule = new AlarmFilter();
        ofRule.ruleId = rule.id();
        ofRule.state = AlarmFilter.State.CLEARED;
        alarms.list(reaches.everything(), ofRule, Long.MAX_VALUE, 1)
                .items()
                .forEach(alarm -> alarms.acknowledge(
                        alarm.id(), "demo", Message.of("alarm.demo.note").toString()));
    }

    private Rule above(
            String nameKey, Meter meter, Quantity quantity, long threshold, long hysteresis, Severity severity) {
        RuleDraft draft = new RuleDraft();
        draft.name = Message.of(nameKey).toString();
        draft.meterId = meter.id();
        draft.condition = Condition.ABOVE;
        draft.quantity = quantity.name();
        draft.threshold = BigDecimal.valueOf(threshold);
        draft.hysteresis = BigDecimal.valueOf(hysteresis);
        draft.severity = severity;
        return rules.create(draft);
    }
}

package org.wattledger.ui.alarm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.wattledger.ui.text.Words.say;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.wattledger.alarm.Alarm;
import org.wattledger.alarm.rule.Condition;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.Ledger;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;
import org.wattledger.ui.chart.GapRule;
import org.wattledger.ui.chart.Plot;
import org.wattledger.ui.chart.TimeSeries;
import org.wattledger.ui.meter.tab.Traces;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.session.Visitor;

/** The moments around an alarm. */
@Singleton
final class AlarmChart {

    private static final Duration LEAST_MARGIN = Duration.ofMinutes(10);
    private static final Duration LONGEST_SHOWN = Duration.ofDays(7);

    private final Sites sites;
    private final Ledger ledger;
    private final Traces traces;
    private final Clock clock;

    AlarmChart(Sites sites, Ledger ledger, Traces traces, Clock clock) {
        this.sites = sites;
        this.ledger = ledger;
        this.traces = traces;
        this.clock = clock;
    }

    /** A dead bus is shown by one of its meters. */
    Optional<Meter> meter(Alarm alarm) {
        return Visitor.reach().meters().stream()
                .filter(meter -> Objects.equals(alarm.meterId(), meter.id())
                        || (meter.polling() != null
                                && Objects.equals(alarm.busId(), meter.polling().busId())))
                .findFirst();
    }

    /** The value that raised it where that is a reading, and otherwise the power or energy behind it. */
    Quantity quantity(Alarm alarm) {
        Condition condition = alarm.condition();
        if (condition.budget() || condition == Condition.UNUSUAL_CONSUMPTION) {
            return requireNonNullElse(alarm.quantity(), Quantity.ACTIVE_IMPORT);
        }
        return condition.onReadings() ? requireNonNull(alarm.quantity()) : Quantity.ACTIVE_POWER;
    }

    TimeRange around(Alarm alarm) {
        Duration length = Collections.min(List.of(AlarmWords.length(alarm, clock.instant()), LONGEST_SHOWN));
        Duration least = switch (alarm.condition()) {
            case ENERGY_BUDGET, COST_BUDGET, UNUSUAL_CONSUMPTION -> Duration.ofDays(1);
            default -> LEAST_MARGIN;
        };
        Duration margin = Collections.max(List.of(length.dividedBy(2), least));
        Instant end = Collections.min(List.of(
                alarm.raisedAt().plus(length).plus(margin), clock.instant().plusSeconds(1)));
        Instant start = Collections.min(List.of(alarm.raisedAt(), end)).minus(margin);
        return TimeRange.between(start, end, sites.get(alarm.siteId()).timeZone());
    }

    TimeSeries plot(Alarm alarm, Meter meter, TimeRange range) {
        Quantity quantity = quantity(alarm);
        boolean fromLedger = alarm.condition().onUsage() && quantity.counter();
        TimeSeries plot = fromLedger
                ? hourly(meter, quantity, range)
                : traces.of(meter, List.of(quantity), range).plot();
        List<Plot.Level> levels = Stream.of(alarm.low(), alarm.high())
                .filter(limit -> limit != null && !alarm.condition().budget())
                .map(limit -> new Plot.Level(say("alarms.limit"), limit.doubleValue()))
                .toList();
        return new TimeSeries(
                        plot.unit(),
                        plot.zone(),
                        plot.from(),
                        plot.to(),
                        plot.fromZero() || fromLedger,
                        plot.series(),
                        plot.gaps(),
                        levels,
                        List.of())
                .highlighting(alarm.raisedAt(), requireNonNullElse(alarm.clearedAt(), clock.instant()));
    }

    private TimeSeries hourly(Meter meter, Quantity quantity, TimeRange range) {
        List<TimeSeries.Point> points = new ArrayList<>();
        Span span = range.span();
        for (Energy hour : ledger.energy(meter, Counter.find(quantity).orElseThrow(), span, Step.HOUR)
                .items()) {
            BigDecimal value = hour.value();
            if (value != null
                    && hour.coverage() == 1
                    && Duration.between(hour.start(), hour.end()).toHours() == 1) {
                points.add(new TimeSeries.Point(
                        hour.end().toEpochMilli(), value.doubleValue(), value.doubleValue(), value.doubleValue()));
            }
        }
        Duration gap = Duration.ofMinutes(119);
        return TimeSeries.of(
                quantity.unit(),
                range,
                clock.instant(),
                List.of(new TimeSeries.Series(say("alarms.hourly", quantity.label()), points)),
                new GapRule(gap, gap),
                List.of());
    }
}

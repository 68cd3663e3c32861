package org.wattledger.ui.meter.tab;

import static org.wattledger.ui.text.Words.say;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wattledger.inventory.Meter;
import org.wattledger.ledger.MeterValues;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Bucket;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;
import org.wattledger.ui.chart.TimeSeries;
import org.wattledger.ui.meter.Pace;
import org.wattledger.ui.period.TimeRange;

/** A meter's history at the resolution of a chart. */
@Singleton
public final class Traces {

    private static final int POINTS = 400;

    /** Each point sums up one {@code step}. */
    public record Trace(TimeSeries plot, Duration step, Map<Quantity, List<Bucket>> buckets) {}

    private final MeterValues values;
    private final Clock clock;

    Traces(MeterValues values, Clock clock) {
        this.values = values;
        this.clock = clock;
    }

    /** The quantities share a unit. */
    public Trace of(Meter meter, List<Quantity> quantities, TimeRange range) {
        Span span = range.span();
        Step step = Step.fitting(span, POINTS);
        Span one = step.around(range.start(), range.from().getZone());
        Duration length = step instanceof Step.Fixed fixed ? fixed.length() : Duration.between(one.from(), one.to());

        Map<Quantity, List<Bucket>> buckets = new LinkedHashMap<>();
        for (Quantity quantity : quantities) {
            buckets.put(
                    quantity,
                    values.byStep(meter, quantity, span, step, 4 * POINTS).items());
        }
        List<TimeSeries.Series> series = buckets.entrySet().stream()
                .map(entry -> new TimeSeries.Series(
                        say(entry.getKey().label()),
                        entry.getValue().stream().map(Traces::point).toList()))
                .toList();
        Quantity first = quantities.get(0);
        TimeSeries plot =
                TimeSeries.of(first.unit(), range, clock.instant(), series, Pace.gaps(meter, first, length), List.of());
        return new Trace(plot, length, buckets);
    }

    private static TimeSeries.Point point(Bucket bucket) {
        return new TimeSeries.Point(
                bucket.time().toEpochMilli(),
                bucket.avg().doubleValue(),
                bucket.min().doubleValue(),
                bucket.max().doubleValue());
    }
}

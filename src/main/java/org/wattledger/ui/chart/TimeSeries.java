package org.wattledger.ui.chart;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.ui.period.TimeRange;

/** Lines over time, each a mean within a band from minimum to maximum. In a gap, no series has data. Times are milliseconds since the epoch. */
public record TimeSeries(
        String unit,
        String zone,
        long from,
        long to,
        boolean fromZero,
        List<Series> series,
        List<Stretch> gaps,
        List<Level> levels,
        List<Stretch> highlights)
        implements Plot {

    /** Loads are judged against zero. A voltage or a counter would be a flat line on such an axis. */
    private static final Set<String> FROM_ZERO = Set.of("W", "var", "VA", "A", "%");

    /** The points are in order of time. */
    public record Series(String name, List<Point> points) {}

    /** A point without a mean breaks its line. */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    @JsonPropertyOrder({"time", "mean", "min", "max"})
    public record Point(
            long time,
            @Nullable Double mean,
            @Nullable Double min,
            @Nullable Double max) {}

    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    @JsonPropertyOrder({"from", "to"})
    public record Stretch(long from, long to) {}

    /** Lines are never drawn across a gap. Time after {@code now} is no gap. */
    public static TimeSeries of(
            String unit, TimeRange range, Instant now, List<Series> series, GapRule rule, List<Level> levels) {
        long from = range.start().toEpochMilli();
        long to = range.end().toEpochMilli();
        long last = Math.max(from, Math.min(to, now.toEpochMilli()));
        Function<Stream<Point>, List<Stretch>> gapsIn =
                points -> rule.gaps(LongStream.concat(points.mapToLong(Point::time), LongStream.of(from, last))
                        .sorted()
                        .distinct()
                        .toArray());
        return new TimeSeries(
                unit,
                range.from().getZone().getId(),
                from,
                to,
                FROM_ZERO.contains(unit),
                series.stream()
                        .map(one -> broken(one, gapsIn.apply(one.points().stream())))
                        .toList(),
                gapsIn.apply(series.stream().flatMap(one -> one.points().stream())),
                levels,
                List.of());
    }

    /** With one span shaded, to show when something happened. */
    public TimeSeries highlighting(Instant start, Instant end) {
        Stretch span = new Stretch(start.toEpochMilli(), end.toEpochMilli());
        return new TimeSeries(unit, zone, from, to, fromZero, series, gaps, levels, List.of(span));
    }

    private static Series broken(Series series, List<Stretch> gaps) {
        Stream<Point> breaks = gaps.stream().map(gap -> new Point((gap.from() + gap.to()) / 2, null, null, null));
        return new Series(
                series.name(),
                Stream.concat(series.points().stream(), breaks)
                        .sorted(Comparator.comparingLong(Point::time))
                        .toList());
    }

    @Override
    public DoubleStream values() {
        return series.stream()
                .flatMap(one -> one.points().stream())
                .map(Point::mean)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue);
    }
}

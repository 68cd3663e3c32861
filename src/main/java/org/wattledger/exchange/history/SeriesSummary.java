package org.wattledger.exchange.history;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.series.Kind;
import org.wattledger.exchange.series.Series;
import org.wattledger.exchange.series.Series.Value;
import org.wattledger.ledger.slot.Slots;

/**
 * One quantity of a file, in base units.
 *
 * @param total the sum of the intervals, or a counter's last reading less its first; null for other readings
 * @param peak the interval with the highest mean power, which is its value; null for readings
 * @param gaps how often an interval does not start where the one before ended
 * @param firstValues as they would be stored
 * @param chart of mean power, or of the readings
 */
@Schema(name = "ImportedSeries", description = "One quantity of the file, in base units")
public record SeriesSummary(
        Series.Description description,
        long values,
        Instant from,
        Instant to,
        @Nullable BigDecimal total,
        @Nullable Item peak,
        long gaps,
        Overlap overlap,
        List<Item> firstValues,
        List<Point> chart) {

    private static final int FIRST_VALUES = 5;
    private static final int POINTS = 400;
    private static final int HOUR_MILLIS = 3_600_000;

    @Schema(name = "ImportedValue")
    public record Item(Instant start, Instant end, BigDecimal value) {}

    /** The values from {@code start} to {@code end} taken together. */
    @Schema(name = "ImportedStep")
    public record Point(Instant start, Instant end, double min, double avg, double max) {}

    static SeriesSummary of(Series series, Overlap overlap) {
        List<Value> values = series.values();
        Value first = values.get(0);
        Value last = values.get(values.size() - 1);
        BigDecimal sum = BigDecimal.ZERO;
        Value peak = first;
        long gaps = 0;
        long reached = first.start();
        for (Value value : values) {
            sum = sum.add(value.amount());
            peak = level(value) > level(peak) ? value : peak;
            gaps += value.start() > reached ? 1 : 0;
            reached = value.end();
        }
        Kind kind = series.description().kind();
        BigDecimal total = kind.readings() ? last.amount().subtract(first.amount()) : sum;
        return new SeriesSummary(
                series.description(),
                values.size(),
                Instant.ofEpochMilli(first.start()),
                Instant.ofEpochMilli(last.end()),
                kind == Kind.INSTANT ? null : Slots.plain(total),
                kind.readings() ? null : item(peak, power(peak)),
                kind.readings() ? 0 : gaps,
                overlap,
                values.stream()
                        .limit(FIRST_VALUES)
                        .map(value -> item(value, value.amount()))
                        .toList(),
                chart(values, (last.end() - first.start()) / POINTS));
    }

    private static List<Point> chart(List<Value> values, long millisPerPoint) {
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < values.size(); ) {
            DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
            long start = values.get(i).start();
            Value value;
            do {
                value = values.get(i++);
                levels.accept(level(value));
            } while (i < values.size() && values.get(i).start() < start + millisPerPoint);
            points.add(new Point(
                    Instant.ofEpochMilli(start),
                    Instant.ofEpochMilli(value.end()),
                    levels.getMin(),
                    levels.getAverage(),
                    levels.getMax()));
        }
        return points;
    }

    private static double level(Value value) {
        double amount = value.amount().doubleValue();
        return value.end() == value.start() ? amount : amount * HOUR_MILLIS / (value.end() - value.start());
    }

    private static BigDecimal power(Value value) {
        return value.amount()
                .multiply(BigDecimal.valueOf(HOUR_MILLIS))
                .divide(BigDecimal.valueOf(value.end() - value.start()), 3, RoundingMode.HALF_UP);
    }

    private static Item item(Value value, BigDecimal amount) {
        return new Item(Instant.ofEpochMilli(value.start()), Instant.ofEpochMilli(value.end()), Slots.plain(amount));
    }
}

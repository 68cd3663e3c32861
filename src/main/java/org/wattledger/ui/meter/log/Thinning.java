package org.wattledger.ui.meter.log;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.meterlog.LogHistory;
import org.wattledger.ui.chart.TimeSeries;

/** Joins the records of each step into one point, at the time of the last. A counter keeps its last value. */
final class Thinning {

    private final long stepMillis;
    private final boolean counter;
    private final List<TimeSeries.Point> points = new ArrayList<>();
    private final List<LogHistory.Entry> open = new ArrayList<>();

    Thinning(Duration step, boolean counter) {
        this.stepMillis = step.toMillis();
        this.counter = counter;
    }

    /** Takes records oldest first, and always wants more. */
    boolean add(LogHistory.Entry entry) {
        if (!open.isEmpty() && stepOf(entry) != stepOf(open.get(0))) {
            close();
        }
        return open.add(entry);
    }

    List<TimeSeries.Point> points() {
        if (!open.isEmpty()) {
            close();
        }
        return points;
    }

    private long stepOf(LogHistory.Entry entry) {
        return Math.floorDiv(entry.time().toEpochMilli() - 1, stepMillis);
    }

    private void close() {
        LogHistory.Entry last = open.get(open.size() - 1);
        double mean = counter
                ? requireNonNull(last.value()).doubleValue()
                : over(entry -> entry.avg()).getAverage();
        points.add(new TimeSeries.Point(
                last.time().toEpochMilli(),
                mean,
                Math.min(mean, over(entry -> entry.min()).getMin()),
                Math.max(mean, over(entry -> entry.max()).getMax())));
        open.clear();
    }

    private DoubleSummaryStatistics over(Function<LogHistory.Entry, @Nullable BigDecimal> part) {
        return open.stream()
                .flatMap(entry -> Stream.ofNullable(part.apply(entry)))
                .mapToDouble(BigDecimal::doubleValue)
                .summaryStatistics();
    }
}

package org.wattledger.meterlog;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.wattledger.database.Sql;
import org.wattledger.message.Message;
import org.wattledger.meterlog.upm209.CounterCoding;
import org.wattledger.meterlog.upm209.CounterColumns;
import org.wattledger.meterlog.upm209.LogKind;
import org.wattledger.meterlog.upm209.Memory;
import org.wattledger.meterlog.upm209.Negatives;
import org.wattledger.meterlog.upm209.Sender;
import org.wattledger.meterlog.upm209.ValueColumns;
import org.wattledger.modbus.ModbusException;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Span;

/** Settles what the manual leaves open about stored records, by holding them against the meter's live values. */
@Singleton
final class Calibration {

    private static final int ROWS_AT_ONCE = 2000;
    private static final int PERIODS_TO_COMPARE = 20;
    private static final int FEWEST_PERIODS = 3;
    private static final double AGREEMENT = 0.02;

    /** Below this share of full scale, rounding hides a wrong scale. */
    private static final double SMALLEST_SHARE = 0.005;

    private static final int LEEWAY_SECONDS = 60;

    private static final class Comparison {
        int periods;
        double logged;
        double live;
    }

    private final SeriesTable seriesTable;
    private final RecordTable records;
    private final Readings readings;
    private final Sql sql;
    private final Clock clock;

    Calibration(SeriesTable seriesTable, RecordTable records, Readings readings, Sql sql, Clock clock) {
        this.seriesTable = seriesTable;
        this.records = records;
        this.readings = readings;
        this.sql = sql;
        this.clock = clock;
    }

    /** To follow a download. Answers why the records cannot be read, if they cannot. */
    Optional<Message> after(Series series, Memory memory, Sender meter) throws ModbusException {
        if (series.kind() == LogKind.COUNTERS) {
            return settleCounters(series, memory, meter);
        }
        Negatives negatives =
                series.negatives() == null && series.installation().enhanced()
                        ? Negatives.read(meter).orElse(null)
                        : series.negatives();
        Set<String> confirmed = confirmedScales(series);
        if (negatives != series.negatives() || !confirmed.equals(series.confirmed())) {
            sql.transaction(() -> {
                seriesTable.learn(series, negatives, confirmed);
                if (negatives != series.negatives()
                        || confirmed.contains("power") != series.confirmed().contains("power")) {
                    records.extent(series.meterId(), series.kind())
                            .ifPresent(span -> records.rebook(series, span.from(), span.to()));
                }
            });
        }
        return Optional.empty();
    }

    /** Walks back from the live counters, which do not wrap. */
    private Optional<Message> settleCounters(Series series, Memory memory, Sender meter) throws ModbusException {
        List<RecordTable.Row> newest = records.unsettled(series, 1);
        if (newest.isEmpty()) {
            return Optional.empty();
        }
        CounterColumns columns = series.counters();
        long[] live = columns.readLive(meter);
        RecordTable.Row row = newest.get(0);
        long age = Duration.between(row.time(), clock.instant()).toSeconds()
                + Math.abs(requireNonNullElse(series.aheadSeconds(), memory.aheadSeconds()) - series.offsetSeconds());
        Optional<CounterCoding> coding = Optional.ofNullable(series.coding())
                .or(() -> CounterCoding.decide(
                        columns, row.words(), live, series.mostWh(Math.max(0, age) + LEEWAY_SECONDS)));
        if (coding.isEmpty()) {
            boolean nothingCounted = Arrays.stream(row.words()).allMatch(word -> word == 0);
            return nothingCounted ? Optional.empty() : Optional.of(Message.of("log.counters.coding"));
        }
        sql.transaction(() -> {
            seriesTable.setCoding(series, coding.get());
            settle(series, coding.get(), live);
        });
        return Optional.empty();
    }

    private void settle(Series series, CounterCoding coding, long[] live) {
        long[] later = live;
        for (List<RecordTable.Row> rows = records.unsettled(series, ROWS_AT_ONCE);
                !rows.isEmpty();
                rows = records.unsettled(series, ROWS_AT_ONCE)) {
            List<RecordTable.Row> settled = new ArrayList<>();
            for (RecordTable.Row row : rows) {
                later = coding.decode(series.counters(), row.words(), later);
                settled.add(new RecordTable.Row(row.seriesId(), row.time(), row.words(), later));
            }
            records.settle(series, settled);
        }
    }

    /** Compares the newest periods, and some older ones in case the newest were an outage. */
    private Set<String> confirmedScales(Series series) {
        Map<Quantity, ValueColumns.Column> open = new HashMap<>(series.values().columns());
        open.values().removeIf(ValueColumns.Column::scaled);
        Map<Quantity, Comparison> comparisons = new HashMap<>();
        List<RecordTable.Row> rows =
                open.isEmpty() || !series.placed() ? List.of() : records.newest(series, ROWS_AT_ONCE);
        for (int i = 0; i < rows.size(); i += i < PERIODS_TO_COMPARE ? 1 : 1 + rows.size() / PERIODS_TO_COMPARE) {
            compare(series, rows.get(i), open, comparisons);
        }
        Set<String> confirmed = new HashSet<>(series.confirmed());
        comparisons.forEach((quantity, sums) -> {
            if (sums.periods >= FEWEST_PERIODS && Math.abs(sums.logged - sums.live) <= AGREEMENT * sums.live) {
                confirmed.add(requireNonNull(open.get(quantity)).scaleName());
            }
        });
        return confirmed;
    }

    private void compare(
            Series series,
            RecordTable.Row row,
            Map<Quantity, ValueColumns.Column> open,
            Map<Quantity, Comparison> comparisons) {
        Map<Quantity, DoubleSummaryStatistics> live = new HashMap<>();
        readings.scan(
                series.meterId(),
                open.keySet(),
                new Span(row.time().minusSeconds(series.periodSeconds()), row.time()),
                reading -> {
                    reading.values()
                            .forEach((quantity, value) -> live.computeIfAbsent(
                                            quantity, key -> new DoubleSummaryStatistics())
                                    .accept(value.doubleValue()));
                    return true;
                });
        open.forEach((quantity, column) -> {
            DoubleSummaryStatistics polled = live.get(quantity);
            if (polled != null
                    && Math.abs(polled.getAverage())
                            >= SMALLEST_SHARE * column.fullScale().doubleValue()) {
                column.band(row.words(), column.fullScale()).ifPresent(band -> {
                    Comparison sums = comparisons.computeIfAbsent(quantity, key -> new Comparison());
                    sums.periods++;
                    sums.logged += Math.abs(band.avg().doubleValue());
                    sums.live += Math.abs(polled.getAverage());
                });
            }
        });
    }
}

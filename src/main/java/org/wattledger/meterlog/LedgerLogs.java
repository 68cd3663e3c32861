package org.wattledger.meterlog;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.wattledger.billing.bill.Period;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.LogSource;
import org.wattledger.meterlog.upm209.Flow;
import org.wattledger.meterlog.upm209.LogKind;
import org.wattledger.readings.Sample;
import org.wattledger.readings.Span;

/** Gives the ledger those records whose time and scale can be relied on. */
@Singleton
final class LedgerLogs implements LogSource {

    private static final Duration LONGEST_PERIOD = Duration.ofHours(1);

    private final SeriesTable seriesTable;
    private final RecordTable records;
    private final LogHistory history;

    LedgerLogs(SeriesTable seriesTable, RecordTable records, LogHistory history) {
        this.seriesTable = seriesTable;
        this.records = records;
        this.history = history;
    }

    @Override
    public boolean has(long meterId) {
        return !placed(meterId).isEmpty();
    }

    @Override
    public List<Period> power(long meterId, Counter counter, Span span) {
        Map<Long, Function<RecordTable.Row, Optional<Period>>> bySeries = new HashMap<>();
        for (Series series : placed(meterId)) {
            Flow.of(series.values(), counter.quantity())
                    .ifPresent(flow -> bySeries.put(
                            series.id(),
                            row -> flow.in(row.words())
                                    .map(power -> new Period(
                                            row.time().minusSeconds(series.periodSeconds()), row.time(), power))));
        }
        List<Period> periods = new ArrayList<>();
        if (!bySeries.isEmpty()) {
            records.scan(
                    meterId, LogKind.VALUES, new Span(span.from(), span.to().plus(LONGEST_PERIOD)), row -> {
                        Optional.ofNullable(bySeries.get(row.seriesId()))
                                .flatMap(conversion -> conversion.apply(row))
                                .ifPresent(periods::add);
                        return true;
                    });
        }
        return periods;
    }

    @Override
    public List<Sample> counts(long meterId, Counter counter, Span span) {
        List<Series> sound = placed(meterId).stream()
                .filter(series ->
                        series.coding() != null && !series.coding().wrapsWithin(series.mostWh(series.periodSeconds())))
                .toList();
        List<Sample> counts = new ArrayList<>();
        history.track(meterId, counter.quantity(), sound)
                .scan(span, entry -> counts.add(new Sample(entry.time(), requireNonNull(entry.value()))));
        return counts;
    }

    private List<Series> placed(long meterId) {
        return seriesTable.of(meterId).stream().filter(Series::placed).toList();
    }
}

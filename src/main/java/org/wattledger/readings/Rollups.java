package org.wattledger.readings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.wattledger.database.Sql;
import org.wattledger.node.NotLeading;
import org.wattledger.profile.Quantity;
import org.wattledger.profile.ReadingValues;

/** Keeps the minimum, mean and maximum of each quarter-hour, and each quantity's latest value. */
@Singleton
public final class Rollups {

    static final String DUTY = "rollup";

    /** Time for a quarter-hour's last polls to be stored, so that it is normally rolled up once. */
    private static final Duration GRACE = Duration.ofSeconds(30);

    private static final int ROWS_PER_BATCH = 1000;

    private final ReadingScan stored;
    private final Retention retention;
    private final Backlog backlog;
    private final QuantityIds ids;
    private final Sql sql;
    private final Clock clock;

    Rollups(ReadingScan stored, Retention retention, Backlog backlog, QuantityIds ids, Sql sql, Clock clock) {
        this.stored = stored;
        this.retention = retention;
        this.backlog = backlog;
        this.ids = ids;
        this.sql = sql;
        this.clock = clock;
    }

    @Scheduled(
            every = "10s",
            delayed = "10s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = NotLeading.class)
    public void catchUp() {
        backlog.advance(DUTY, Span.quarterOf(clock.instant().minus(GRACE)));
        backlog.workOff(
                DUTY,
                (meterId, spans) -> quarters(spans).stream()
                        .flatMap(span -> retention.kept(meterId, span).stream())
                        .forEach(span -> rebuild(meterId, span)));
    }

    /** The quarter-hours whose roll-up is missing or out of date. */
    List<Span> pending(long meterId) {
        return quarters(backlog.pending(DUTY, meterId)).stream()
                .flatMap(span -> retention.kept(meterId, span).stream())
                .toList();
    }

    /** Oldest first, while the visitor answers true. Returns whether it saw them all. */
    boolean scan(long meterId, Quantity quantity, Span span, BiPredicate<Instant, Summary> visitor) {
        return sql.scan(
                """
                SELECT start, samples[i] AS samples, totals[i] AS total, minima[i] AS minimum, maxima[i] AS maximum
                FROM rollup, array_position(quantity_ids, ?) AS i
                WHERE meter_id = ? AND family = ? AND start >= ? AND start < ? AND i IS NOT NULL ORDER BY start
                """,
                row -> visitor.test(Sql.instant(row, "start"), summary(row)),
                ids.id(quantity),
                meterId,
                quantity.family(),
                span.from(),
                span.to());
    }

    /** The latest of every quantity that is stored, rolled up or not. */
    Map<Quantity, Sample> latest(long meterId) {
        Map<Quantity, Sample> latest = new HashMap<>();
        return sql.inSnapshot(() -> {
            sql.scan(
                    "SELECT * FROM latest_value WHERE meter_id = ?",
                    row -> {
                        latest.put(
                                ids.quantity(row.getInt("quantity_id")),
                                new Sample(Sql.instant(row, "time"), row.getBigDecimal("value")));
                        return true;
                    },
                    meterId);
            for (Span span : backlog.pending(DUTY, meterId)) {
                stored.scan(meterId, null, span, false, reading -> {
                    LiveValues.keepLatest(latest, reading);
                    return true;
                });
            }
            return latest;
        });
    }

    /** Finds the latest values anew, after readings of these quantities were removed from the span. */
    void refreshLatest(long meterId, Set<Quantity> quantities, Span span) {
        sql.lock(Backlog.lockName(DUTY, meterId));
        for (Quantity quantity : quantities) {
            int id = ids.id(quantity);
            if (sql.update(
                            "DELETE FROM latest_value WHERE meter_id = ? AND quantity_id = ? AND time >= ? AND time < ?",
                            meterId,
                            id,
                            span.from(),
                            span.to())
                    > 0) {
                stored.scan(meterId, Set.of(quantity), new Span(Span.ALWAYS.from(), span.to()), true, reading -> {
                    sql.update(
                            "INSERT INTO latest_value VALUES (?, ?, ?, ?)",
                            meterId,
                            id,
                            reading.time(),
                            reading.values().get(quantity));
                    return false;
                });
            }
        }
    }

    private void rebuild(long meterId, Span span) {
        sql.update(
                "DELETE FROM rollup WHERE meter_id = ? AND start >= ? AND start < ?", meterId, span.from(), span.to());
        NavigableMap<Instant, ByQuantity<Running>> quarters = new TreeMap<>();
        Map<Quantity, Sample> latest = new HashMap<>();
        stored.scan(meterId, null, span, false, reading -> {
            Instant start = Span.quarterOf(reading.time());
            if (quarters.size() >= ROWS_PER_BATCH && !quarters.containsKey(start)) {
                insert(meterId, quarters, latest);
                quarters.clear();
            }
            ReadingValues values = reading.values();
            List<Running> running = quarters.computeIfAbsent(start, key -> new ByQuantity<>(Running::new))
                    .of(values);
            for (int i = 0; i < values.size(); i++) {
                running.get(i).add(reading.time(), values.digits(i), values.scale(i));
            }
            return true;
        });
        insert(meterId, quarters, latest);
        sql.update(
                """
                INSERT INTO latest_value AS kept
                SELECT ?, id, timestamptz 'epoch' + millis * interval '1 millisecond', value
                FROM unnest(?::integer[], ?::bigint[], ?::numeric[]) AS latest (id, millis, value)
                ON CONFLICT (meter_id, quantity_id)
                DO UPDATE SET time = excluded.time, value = excluded.value WHERE excluded.time >= kept.time
                """,
                meterId,
                latest.keySet().stream().mapToInt(ids::id).toArray(),
                latest.values().stream()
                        .mapToLong(sample -> sample.time().toEpochMilli())
                        .toArray(),
                latest.values().stream()
                        .map(sample -> sample.value().toString())
                        .toArray(String[]::new));
    }

    /** Stores the quarter-hours, and notes the last value of each quantity. */
    private void insert(
            long meterId, NavigableMap<Instant, ByQuantity<Running>> quarters, Map<Quantity, Sample> latest) {
        quarters.values()
                .forEach(quarter -> quarter.all().forEach((quantity, running) -> latest.put(quantity, running.last())));
        StringBuilder rows = new StringBuilder();
        quarters.forEach((start, summaries) -> summaries.all().keySet().stream()
                .collect(Collectors.groupingBy(Quantity::family))
                .forEach((family, quantities) -> {
                    List<Summary> row = quantities.stream()
                            .map(summaries.all()::get)
                            .map(Running::summary)
                            .toList();
                    rows.append(meterId).append('\t').append(start).append('\t').append(family);
                    appendArray(rows, quantities, ids::id);
                    appendArray(rows, row, Summary::samples);
                    appendArray(rows, row, Summary::total);
                    appendArray(rows, row, summary -> summary.constant() ? "NULL" : summary.min());
                    appendArray(rows, row, summary -> summary.constant() ? "NULL" : summary.max());
                    rows.append('\n');
                }));
        sql.copy("COPY rollup FROM STDIN", rows.toString().getBytes(UTF_8));
    }

    private static <T> void appendArray(StringBuilder row, List<T> items, Function<T, Object> element) {
        row.append("\t{");
        items.forEach(item -> row.append(element.apply(item)).append(','));
        row.setCharAt(row.length() - 1, '}');
    }

    private static Summary summary(ResultSet row) throws SQLException {
        int samples = row.getInt("samples");
        BigDecimal total = row.getBigDecimal("total");
        BigDecimal min = row.getBigDecimal("minimum");
        if (min == null) {
            BigDecimal value = total.divide(BigDecimal.valueOf(samples), total.scale(), RoundingMode.UNNECESSARY);
            return new Summary(samples, total, value, value);
        }
        return new Summary(samples, total, min, row.getBigDecimal("maximum"));
    }

    private static List<Span> quarters(List<Span> spans) {
        return Span.union(spans.stream().map(Span::widenedToQuarters).toList(), Duration.ZERO);
    }
}

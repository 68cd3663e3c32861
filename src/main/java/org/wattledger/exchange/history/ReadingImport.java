package org.wattledger.exchange.history;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;
import org.wattledger.exchange.series.Series;
import org.wattledger.exchange.series.Series.Value;
import org.wattledger.inventory.Meter;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Retention;
import org.wattledger.readings.Span;

/** Compares the readings of a file with those stored, writes the ones that differ, and remembers what they replaced. */
@Singleton
final class ReadingImport {

    private static final int BATCH = 5000;

    private record Change(
            long millis, BigDecimal written, @Nullable BigDecimal replaced) {

        Change over(@Nullable BigDecimal stored) {
            return new Change(millis, written, stored);
        }

        boolean real() {
            return replaced == null || replaced.compareTo(written) != 0;
        }
    }

    private record Part(Quantity quantity, List<Change> changes) {}

    private final Readings readings;
    private final Retention retention;
    private final Sql sql;

    ReadingImport(Readings readings, Retention retention, Sql sql) {
        this.retention = retention;
        this.readings = readings;
        this.sql = sql;
    }

    Overlap compare(Meter meter, Series series) {
        AtomicLong between = new AtomicLong();
        long same = 0;
        long different = 0;
        Instant firstDifferent = null;
        for (List<Value> batch : batches(series)) {
            for (Change change : against(meter.id(), series.quantity(), changes(batch), between)) {
                if (!change.real()) {
                    same++;
                } else if (change.replaced != null && different++ == 0) {
                    firstDifferent = Instant.ofEpochMilli(change.millis);
                }
            }
        }
        return new Overlap(same, different, firstDifferent, null, null, between.get());
    }

    void store(Meter meter, long importId, Series series, DoubleConsumer progress) {
        Quantity quantity = series.quantity();
        List<List<Value>> batches = batches(series);
        for (int i = 0; i < batches.size(); i++) {
            progress.accept((double) i / batches.size());
            List<Change> changes = against(meter.id(), quantity, changes(batches.get(i)), new AtomicLong()).stream()
                    .filter(Change::real)
                    .toList();
            if (!changes.isEmpty()) {
                sql.update(
                        """
                        INSERT INTO imported_readings
                        SELECT ?, coalesce(max(part), 0) + 1, ?, ?, ?::numeric[], ?::numeric[]
                        FROM imported_readings WHERE import_id = ?
                        """,
                        importId,
                        quantity.name(),
                        changes.stream().mapToLong(Change::millis).toArray(),
                        array(changes, Change::written),
                        array(changes, Change::replaced),
                        importId);
                readings.store(changes.stream()
                        .map(change -> reading(meter.id(), quantity, change.millis, change.written))
                        .toList());
            }
        }
    }

    /** Whether retention has deleted any of its readings, and left only what was derived from them. */
    boolean expired(FileImport done) {
        Span span = new Span(done.from(), done.to().plusMillis(1));
        NavigableMap<Instant, Span> gone = new TreeMap<>();
        span.without(retention.kept(done.meterId(), span)).forEach(part -> gone.put(part.from(), part));
        Predicate<Instant> kept = time -> {
            Map.Entry<Instant, Span> before = gone.floorEntry(time);
            return before == null || !before.getValue().contains(time);
        };
        return !gone.isEmpty()
                && !sql.scan(
                        "SELECT unnest(millis) FROM imported_readings WHERE import_id = ?",
                        row -> kept.test(Instant.ofEpochMilli(row.getLong(1))),
                        done.id());
    }

    /** A reading that has been changed since, as by a push, stays as it is now. */
    void undo(FileImport done, DoubleConsumer progress) {
        long meterId = done.meterId();
        List<Integer> parts = sql.list(
                "SELECT part FROM imported_readings WHERE import_id = ? ORDER BY part",
                row -> row.getInt(1),
                done.id());
        for (int i = 0; i < parts.size(); i++) {
            progress.accept((double) i / parts.size());
            Part part = sql.first(
                            "DELETE FROM imported_readings WHERE import_id = ? AND part = ? RETURNING *",
                            ReadingImport::part,
                            done.id(),
                            parts.get(i))
                    .orElseThrow();
            List<Change> now = against(meterId, part.quantity, part.changes, new AtomicLong());
            List<Reading> restored = new ArrayList<>();
            List<Reading> removed = new ArrayList<>();
            for (int at = 0; at < now.size(); at++) {
                Change change = part.changes.get(at);
                BigDecimal before = change.replaced;
                if (!now.get(at).real()) {
                    (before == null ? removed : restored)
                            .add(reading(
                                    meterId, part.quantity, change.millis, before == null ? change.written : before));
                }
            }
            readings.store(restored);
            readings.remove(removed);
        }
    }

    /** The same changes, each with what is stored at its time now. Counts the readings at other times. */
    private List<Change> against(long meterId, Quantity quantity, List<Change> changes, AtomicLong between) {
        List<Change> now = new ArrayList<>(changes.size());
        Span span = new Span(
                Instant.ofEpochMilli(changes.get(0).millis),
                Instant.ofEpochMilli(changes.get(changes.size() - 1).millis + 1));
        readings.scan(meterId, Set.of(quantity), span, reading -> {
            long millis = reading.time().toEpochMilli();
            while (changes.get(now.size()).millis < millis) {
                now.add(changes.get(now.size()).over(null));
            }
            if (changes.get(now.size()).millis == millis) {
                now.add(changes.get(now.size()).over(reading.values().get(quantity)));
            } else {
                between.incrementAndGet();
            }
            return true;
        });
        changes.subList(now.size(), changes.size()).forEach(change -> now.add(change.over(null)));
        return now;
    }

    private static List<List<Value>> batches(Series series) {
        List<Value> values = series.values();
        return IntStream.iterate(0, first -> first < values.size(), first -> first + BATCH)
                .mapToObj(first -> values.subList(first, Math.min(values.size(), first + BATCH)))
                .toList();
    }

    private static List<Change> changes(List<Value> values) {
        return values.stream()
                .map(value -> new Change(value.start(), value.amount(), null))
                .toList();
    }

    private static Reading reading(long meterId, Quantity quantity, long millis, BigDecimal value) {
        return new Reading(meterId, Instant.ofEpochMilli(millis), Map.of(quantity, value));
    }

    private static String array(List<Change> changes, Function<Change, @Nullable BigDecimal> value) {
        return changes.stream()
                .map(change -> String.valueOf(value.apply(change)))
                .collect(Collectors.joining(",", "{", "}"));
    }

    private static Part part(ResultSet row) throws SQLException {
        Long[] millis = (Long[]) row.getArray("millis").getArray();
        BigDecimal[] written = (BigDecimal[]) row.getArray("written").getArray();
        BigDecimal[] replaced = (BigDecimal[]) row.getArray("replaced").getArray();
        return new Part(
                Quantity.of(row.getString("quantity")),
                IntStream.range(0, millis.length)
                        .mapToObj(i -> new Change(millis[i], written[i], replaced[i]))
                        .toList());
    }
}

package org.wattledger.readings;

import io.quarkus.logging.Log;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.node.NotLeading;
import org.wattledger.profile.Quantity;

/**
 * Moves closed hours from rows into blocks. Each move is one transaction, so a crash leaves an hour whole in one form
 * or the other. A late reading is a row again, until the next round merges it into its block.
 */
@Singleton
public final class Compaction {

    /** An hour stays in rows this long after its end, while the duties that derive from it are busy with it. */
    private static final Duration SETTLING = Duration.ofMinutes(30);

    /** Bounds the memory of one move. Polling cannot make an hour with more. */
    private static final int MOST_ROWS = 4000;

    /** An hour with more rows than that is moved alone, unless they are larger than this too; then it stays in rows. */
    private static final int MOST_BYTES = 3_000_000;

    private final ReadingTable table;
    private final QuantityIds ids;
    private final Meters meters;
    private final Sql sql;
    private final Clock clock;
    private final Shutdown shutdown;

    Compaction(ReadingTable table, QuantityIds ids, Meters meters, Sql sql, Clock clock, Shutdown shutdown) {
        this.table = table;
        this.ids = ids;
        this.meters = meters;
        this.sql = sql;
        this.clock = clock;
        this.shutdown = shutdown;
    }

    @Scheduled(
            every = "${wattledger.compaction.every:1h}",
            delayed = "${wattledger.compaction.every:5m}",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = NotLeading.class)
    void compactClosedHours() {
        compactBefore(clock.instant().minus(SETTLING));
    }

    /** Compacts every hour that has ended by then and is behind all marks: a mark that moves on looks only at rows. */
    public void compactBefore(Instant time) {
        Instant end = sql.first("SELECT least(min(mark), ?) AS time FROM duty", row -> Sql.instant(row, "time"), time)
                .orElseThrow();
        for (Meter meter : meters.all()) {
            if (shutdown.begun()) {
                return;
            }
            try {
                compact(meter.id(), hourOf(end));
            } catch (RuntimeException e) {
                Log.errorf(e, "The readings of meter %d could not be compacted, and stay as they are", meter.id());
            }
        }
    }

    /** Whatever the marks are: all duties must have worked the meter's readings before {@code end}, a full hour. */
    public void compact(long meterId, Instant end) {
        Optional<Instant> first = table.timeOf(meterId, new Span(Span.ALWAYS.from(), end), 0);
        while (first.isPresent()) {
            Instant from = hourOf(first.get());
            Instant to = table.timeOf(meterId, new Span(from, end), MOST_ROWS)
                    .map(Compaction::hourOf)
                    .orElse(end);
            Span hours = new Span(from, to.isAfter(from) ? to : from.plus(Duration.ofHours(1)));
            if (to.isAfter(from) || table.bytesIn(meterId, hours) <= MOST_BYTES) {
                sql.chore(() -> move(meterId, hours));
            }
            first = table.timeOf(meterId, new Span(hours.to(), end), 0);
        }
    }

    /** Takes the named quantities out of the readings at the named times, in whichever form they are. */
    void remove(long meterId, Map<Instant, Set<Quantity>> unwanted) {
        sql.lock(lockName(meterId));
        List<Span> hours = unwanted.keySet().stream()
                .map(Compaction::hourOf)
                .map(hour -> new Span(hour, hour.plus(Duration.ofHours(1))))
                .toList();
        for (Span run : Span.union(hours, Duration.ZERO)) {
            for (Instant from = run.from(); from.isBefore(run.to()); from = from.plus(Duration.ofDays(1))) {
                Span day = new Span(from, from.plus(Duration.ofDays(1))).within(run);
                NavigableMap<Instant, List<Reading>> rows = byHour(table.take(meterId, day));
                for (Instant hour : blocksIn(meterId, day)) {
                    rewrite(meterId, hour, readings -> without(readings, unwanted));
                }
                table.merge(without(rows.values().stream().flatMap(List::stream).toList(), unwanted));
            }
        }
    }

    /** Held by whoever rewrites or deletes the meter's blocks, and shared by whoever adds history. */
    static String lockName(long meterId) {
        return "blocks of meter " + meterId;
    }

    private void move(long meterId, Span hours) {
        if (!sql.tryLock(lockName(meterId))) {
            return;
        }
        Set<Instant> existing = Set.copyOf(blocksIn(meterId, hours));
        List<@Nullable Object[]> fresh = new ArrayList<>();
        byHour(table.take(meterId, hours)).forEach((hour, rows) -> {
            if (existing.contains(hour)) {
                rewrite(meterId, hour, stored -> overlaid(stored, rows));
            } else {
                fresh.add(new Object[] {
                    meterId, hour, clock.instant(), BlockFormat.write(overlaid(List.of(), rows), ids::id)
                });
            }
        });
        sql.batch("INSERT INTO reading_block VALUES (?, ?, ?, ?)", fresh);
    }

    private void rewrite(long meterId, Instant hour, UnaryOperator<List<Reading>> change) {
        List<Reading> readings = change.apply(sql.first(
                        "DELETE FROM reading_block WHERE meter_id = ? AND hour = ? RETURNING data",
                        row -> BlockFormat.read(meterId, row.getBytes(1), ids::quantity),
                        meterId,
                        hour)
                .orElseThrow());
        if (!readings.isEmpty()) {
            sql.update(
                    "INSERT INTO reading_block VALUES (?, ?, ?, ?)",
                    meterId,
                    hour,
                    clock.instant(),
                    BlockFormat.write(readings, ids::id));
        }
    }

    private List<Instant> blocksIn(long meterId, Span hours) {
        return sql.list(
                "SELECT hour FROM reading_block WHERE meter_id = ? AND hour >= ? AND hour < ?",
                row -> Sql.instant(row, "hour"),
                meterId,
                hours.from(),
                hours.to());
    }

    private static List<Reading> overlaid(List<Reading> older, List<Reading> newer) {
        Map<Instant, Reading> readings = new TreeMap<>();
        Stream.concat(older.stream(), newer.stream())
                .forEach(reading -> readings.merge(
                        reading.time(),
                        reading,
                        (under, over) -> new Reading(
                                over.meterId(), over.time(), ReadingTable.overlay(under.values(), over.values()))));
        return List.copyOf(readings.values());
    }

    private static List<Reading> without(List<Reading> readings, Map<Instant, Set<Quantity>> unwanted) {
        return readings.stream()
                .map(reading -> new Reading(
                        reading.meterId(),
                        reading.time(),
                        reading.values().without(unwanted.getOrDefault(reading.time(), Set.of()))))
                .filter(reading -> !reading.values().isEmpty())
                .toList();
    }

    private static NavigableMap<Instant, List<Reading>> byHour(List<Reading> readings) {
        return readings.stream()
                .collect(Collectors.groupingBy(reading -> hourOf(reading.time()), TreeMap::new, Collectors.toList()));
    }

    private static Instant hourOf(Instant time) {
        return time.truncatedTo(ChronoUnit.HOURS);
    }
}

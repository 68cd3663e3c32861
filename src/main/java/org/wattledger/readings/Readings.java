package org.wattledger.readings;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.message.Refusal;
import org.wattledger.profile.Quantity;

/** Raw readings, in and out. Polled ones come in through the {@link Recorder} instead. */
@Singleton
public final class Readings {

    private static final Duration CLOCK_SLACK = Duration.ofSeconds(10);

    private final ReadingTable table;
    private final ReadingScan stored;
    private final Compaction compaction;
    private final Retention retention;
    private final Rollups rollups;
    private final Backlog backlog;
    private final LiveValues live;
    private final Meters meters;
    private final Clock clock;
    private final Sql sql;

    Readings(
            ReadingTable table,
            ReadingScan stored,
            Compaction compaction,
            Retention retention,
            Rollups rollups,
            Backlog backlog,
            LiveValues live,
            Meters meters,
            Clock clock,
            Sql sql) {
        this.table = table;
        this.stored = stored;
        this.compaction = compaction;
        this.retention = retention;
        this.rollups = rollups;
        this.backlog = backlog;
        this.live = live;
        this.meters = meters;
        this.clock = clock;
        this.sql = sql;
    }

    /**
     * Stores readings of any order and age, all or none. They are durable when this returns, or when the caller's
     * transaction commits. At a time that is already stored, the quantities given replace those stored.
     */
    public void store(List<Reading> readings) {
        List<Reading> filled =
                readings.stream().filter(reading -> !reading.values().isEmpty()).toList();
        sql.transaction(() -> {
            byMeter(filled).forEach((meterId, own) -> {
                meters.find(meterId).ifPresent(meter -> refuseAheadOfPolls(meter, own));
                retention.refuseExpired(meterId, own);
            });
            table.merge(filled);
            backlog.noteAll(filled);
            sql.afterCommit(live.preparedUpdate(filled));
        });
    }

    /** Removes the quantities that the readings name at their times, whatever values are stored there. */
    public void remove(List<Reading> readings) {
        sql.transaction(() -> byMeter(readings).forEach((meterId, unwanted) -> {
            NavigableMap<Instant, Set<Quantity>> byTime = new TreeMap<>();
            unwanted.forEach(reading -> byTime.computeIfAbsent(reading.time(), time -> new HashSet<>())
                    .addAll(reading.values().keySet()));
            compaction.remove(meterId, byTime);
            retention.refuseExpired(meterId, unwanted);
            backlog.noteAll(unwanted);
            rollups.refreshLatest(
                    meterId,
                    byTime.values().stream().flatMap(Set::stream).collect(Collectors.toSet()),
                    new Span(byTime.firstKey(), byTime.lastKey().plusMillis(1)));
            sql.afterCommit(() -> live.forget(meterId));
        }));
    }

    /** The time of the meter's newest stored reading, in one quick query. */
    public Optional<Instant> latestTime(long meterId) {
        return sql.first("""
        SELECT time FROM greatest((SELECT max(time) FROM reading WHERE meter_id = ?),
                                  (SELECT max(time) FROM latest_value WHERE meter_id = ?)) AS time
        WHERE time IS NOT NULL
        """, row -> Sql.instant(row, "time"), meterId, meterId);
    }

    /** Streams the readings that have any of the quantities, oldest first, while the visitor answers true. */
    public void scan(long meterId, Set<Quantity> quantities, Span span, Predicate<Reading> visitor) {
        stored.scan(meterId, quantities, span, false, visitor);
    }

    /** As {@link #scan}, newest first. */
    public void scanBack(long meterId, Set<Quantity> quantities, Span span, Predicate<Reading> visitor) {
        stored.scan(meterId, quantities, span, true, visitor);
    }

    /** Polls are not stored behind a meter's newest reading, so one from the future would hold them up until then. */
    private void refuseAheadOfPolls(Meter meter, List<Reading> readings) {
        Instant latest = readings.stream()
                .map(Reading::time)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        if (meter.polling() != null && latest.isAfter(clock.instant().plus(CLOCK_SLACK))) {
            throw Refusal.invalid("time", "readings.aheadOfPolls", latest.toString(), meter.name());
        }
    }

    private static Map<Long, List<Reading>> byMeter(List<Reading> readings) {
        return readings.stream().collect(Collectors.groupingBy(Reading::meterId, TreeMap::new, Collectors.toList()));
    }
}

package org.wattledger.bench;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Site;
import org.wattledger.readings.Compaction;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Readings;

/** Takes whole hours of readings through roll-ups, ledger and compaction, and measures the room that they take. */
@Singleton
final class SizeRun {

    private static final List<String> LEDGER = List.of("ledger_day", "ledger_digest");

    private final Rig rig;
    private final Readings readings;
    private final Compaction compaction;
    private final Sql sql;

    SizeRun(Rig rig, Readings readings, Compaction compaction, Sql sql) {
        this.rig = rig;
        this.readings = readings;
        this.compaction = compaction;
        this.sql = sql;
    }

    /** Returns whether the blocks give back exactly what went in. */
    boolean run(int count, int hours) {
        Site site = rig.site();
        Instant start = Instant.now().truncatedTo(ChronoUnit.DAYS).minus(Duration.ofDays(2));
        List<Meter> meters =
                Stream.generate(() -> rig.meter(site, draft -> {})).limit(count).toList();
        Map<Long, Tally> given = new HashMap<>();
        sql.transaction(() -> meters.forEach(meter -> {
            NoisyMeter source = new NoisyMeter(meter.id());
            for (int hour = 0; hour < hours; hour++) {
                List<Reading> batch = IntStream.range(hour * 3600, (hour + 1) * 3600)
                        .mapToObj(second -> source.nextReading(meter.id(), start.plusSeconds(second)))
                        .toList();
                batch.forEach(reading -> given.merge(meter.id(), Tally.of(reading), Tally::and));
                readings.store(batch);
            }
        }));
        double values = 3600.0 * hours * count * NoisyMeter.VALUES.size();

        rig.awaitDuties();

        compaction.compactBefore(start.plus(Duration.ofHours(hours)));

        boolean exact = meters.stream()
                .allMatch(meter -> Tally.stored(readings, meter.id()).equals(given.get(meter.id())));

        Rig.say("Size: %d meters at 1 s for %d h, with indexes", count, hours);
        Rig.say(
                "  raw values: %.3f bytes each, %s",
                bytes(List.of("reading_block")) / values, exact ? "read back exactly" : "NOT READ BACK EXACTLY");
        Rig.say("  roll-ups: %.3f bytes per raw value", bytes(List.of("rollup")) / values);
        Rig.say("  ledger: %.3f bytes per raw value", bytes(LEDGER) / values);
        return exact;
    }

    private double bytes(List<String> tables) {
        return tables.stream()
                .mapToLong(
                        table -> sql.first("SELECT pg_total_relation_size(?::regclass)", row -> row.getLong(1), table)
                                .orElseThrow())
                .sum();
    }
}

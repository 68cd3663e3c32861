package org.wattledger.simulator;

import io.quarkus.logging.Log;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;
import org.wattledger.inventory.DemoReady;
import org.wattledger.inventory.Meter;
import org.wattledger.ledger.Backfill;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.Ledger;
import org.wattledger.ledger.Replacements;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Span;

/** Gives the demo's meters their past at its first start, before other observers add what builds on it. */
@Singleton
final class DemoHistory {

    private static final int MONTHS = 13;

    /** Further back there is only the ledger, as in an installation that keeps raw readings for this long. */
    private static final int RAW_DAYS = 21;

    private final Demo demo;
    private final Readings readings;
    private final Replacements replacements;
    private final Ledger ledger;
    private final Backfill backfill;
    private final Sql sql;

    DemoHistory(Demo demo, Readings readings, Replacements replacements, Ledger ledger, Backfill backfill, Sql sql) {
        this.demo = demo;
        this.readings = readings;
        this.replacements = replacements;
        this.ledger = ledger;
        this.backfill = backfill;
        this.sql = sql;
    }

    void add(@Observes @Priority(100) DemoReady ready) {
        long began = System.nanoTime();
        Instant end = Span.quarterOf(ready.began().minusSeconds(60));
        Instant start = end.atZone(Plant.ZONE)
                .toLocalDate()
                .minusMonths(MONTHS)
                .atStartOfDay(Plant.ZONE)
                .toInstant();
        Span span = new Span(start, end);
        long added = Circuit.METERED.parallelStream()
                .filter(circuit -> add(circuit, ready.meters().get(circuit.key()), span, ready.began()))
                .count();
        if (added > 0) {
            Log.infof("Made %d months of history for the demo in %.1f s", MONTHS, (System.nanoTime() - began) / 1e9);
        }
    }

    private boolean add(Circuit circuit, @Nullable Meter meter, Span span, Instant polledFrom) {
        if (meter == null || meter.polling() == null || hasPast(meter, span)) {
            return false;
        }
        Past past = new Past(
                demo.plant(),
                circuit,
                BuiltInProfiles.find(meter.polling().profile()).orElseThrow(),
                span);
        List<Reading> all = past.readings(meter.id());
        int firstRaw = all.size() - RAW_DAYS * Slots.PER_DAY;
        sql.transaction(() -> {
            backfill.book(all.subList(0, firstRaw));
            readings.store(all.subList(firstRaw, all.size()));
            readings.store(past.lastHour(meter.id(), polledFrom));
        });
        past.replacement().ifPresent(swap -> replacements.add(meter.id(), swap.time(), swap.readings()));
        ledger.slots(meter, Counter.ACTIVE_IMPORT, span);
        return true;
    }

    private boolean hasPast(Meter meter, Span span) {
        List<Reading> found = new ArrayList<>();
        readings.scanBack(
                meter.id(),
                Set.of(Quantity.ACTIVE_POWER),
                new Span(Span.ALWAYS.from(), span.to()),
                reading -> !found.add(reading));
        return !found.isEmpty();
    }
}

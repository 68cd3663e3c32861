package org.wattledger.readings;

import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.wattledger.database.DatabaseFailure;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meters;

/** Stores a batch of polled readings. Storing one twice changes nothing, and one bad reading holds up no other. */
@Singleton
final class BatchWriter {

    private final ReadingTable table;
    private final Backlog backlog;
    private final Losses losses;
    private final Meters meters;
    private final Sql sql;

    BatchWriter(ReadingTable table, Backlog backlog, Losses losses, Meters meters, Sql sql) {
        this.table = table;
        this.backlog = backlog;
        this.losses = losses;
        this.meters = meters;
        this.sql = sql;
    }

    /** Throws when the fault is the database's rather than a reading's. */
    void write(List<Reading> polled) {
        // After a restore the spool may hold a meter that the backup lacks, and whose id the next new one will get.
        List<Reading> readings = polled.stream()
                .filter(reading -> meters.find(reading.meterId()).isPresent())
                // Neighbours then share pages, which work that goes meter by meter finds in the database's cache.
                .sorted(Comparator.comparingLong(Reading::meterId))
                .toList();
        if (readings.isEmpty()) {
            return;
        }
        try {
            store(readings, table::copy);
        } catch (DatabaseFailure e) {
            if (!e.badData()) {
                throw e;
            }
            merge(readings);
        }
    }

    private void merge(List<Reading> readings) {
        try {
            store(readings, table::merge);
        } catch (DatabaseFailure e) {
            if (!e.badData()) {
                throw e;
            }
            if (readings.size() == 1) {
                Log.errorf("The database refused the reading %s: %s", readings.get(0), e.getMessage());
                losses.add(1);
            } else {
                merge(readings.subList(0, readings.size() / 2));
                merge(readings.subList(readings.size() / 2, readings.size()));
            }
        }
    }

    private void store(List<Reading> readings, Consumer<List<Reading>> insert) {
        sql.transaction(() -> {
            insert.accept(readings);
            backlog.noteLate(readings);
        });
    }
}

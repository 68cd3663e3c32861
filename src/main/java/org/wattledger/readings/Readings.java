package org.wattledger.readings;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.wattledger.database.Sql;
import org.wattledger.profile.Quantity;

/** Raw readings, in and out. Polled ones come in through the {@link Recorder} instead. */
@Singleton
public final class Readings {

    private final ReadingTable table;
    private final Backlog backlog;
    private final LiveValues live;
    private final Sql sql;

    Readings(ReadingTable table, Backlog backlog, LiveValues live, Sql sql) {
        this.table = table;
        this.backlog = backlog;
        this.live = live;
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
            table.merge(filled);
            backlog.noteAll(filled);
            sql.afterCommit(live.preparedUpdate(filled));
        });
    }

    /** Streams the readings that have any of the quantities, oldest first, while the visitor answers true. */
    public void scan(long meterId, Set<Quantity> quantities, Span span, Predicate<Reading> visitor) {
        table.scan(meterId, quantities, span, false, visitor);
    }

    /** As {@link #scan}, newest first. */
    public void scanBack(long meterId, Set<Quantity> quantities, Span span, Predicate<Reading> visitor) {
        table.scan(meterId, quantities, span, true, visitor);
    }
}

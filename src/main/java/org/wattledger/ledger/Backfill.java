package org.wattledger.ledger;

import jakarta.inject.Singleton;
import java.util.List;
import org.wattledger.database.Sql;
import org.wattledger.ledger.booking.Window;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Span;

/** Books a past of which no raw readings are to be kept, as if they had expired. It takes a fraction of the time. */
@Singleton
public final class Backfill {

    private final Bookkeeper bookkeeper;
    private final SlotTable slots;
    private final Sql sql;

    Backfill(Bookkeeper bookkeeper, SlotTable slots, Sql sql) {
        this.bookkeeper = bookkeeper;
        this.slots = slots;
        this.sql = sql;
    }

    /**
     * Takes one meter's readings, oldest first, as all there are of their quarter-hours. A raw reading that is stored in
     * one of those later on takes their place.
     */
    public void book(List<Reading> readings) {
        long meterId = readings.get(0).meterId();
        Span span = new Span(
                readings.get(0).time(), readings.get(readings.size() - 1).time().plusMillis(1));
        sql.transaction(() -> {
            slots.lock(meterId);
            bookkeeper.digestAndBook(meterId, Window.of(span.widenedToQuarters()), readings::forEach);
        });
    }
}

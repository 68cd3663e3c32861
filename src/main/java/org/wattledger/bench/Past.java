package org.wattledger.bench;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.Backfill;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Span;

/** Gives new meters the books of old ones. Booking looks some days back, so a meter without them costs too little. */
@Singleton
final class Past {

    /** More than a sound counter's booking reads. */
    private static final Duration LENGTH = Duration.ofDays(7);

    /** Often enough for each quarter-hour's digest to be as full as with a poll each second. */
    private static final int STEP_SECONDS = 60;

    private final Rig rig;
    private final Backfill backfill;
    private final Sql sql;

    Past(Rig rig, Backfill backfill, Sql sql) {
        this.rig = rig;
        this.backfill = backfill;
        this.sql = sql;
    }

    /** It ends where the running quarter-hour starts, with the counters at which every {@link NoisyMeter} starts. */
    void give(Site site, List<Meter> meters) {
        Meter model = rig.meter(site, draft -> {});
        NoisyMeter source = new NoisyMeter(0, -STEP_SECONDS);
        Instant end = Span.quarterOf(Instant.now());
        List<Reading> readings = new ArrayList<>();
        for (long back = STEP_SECONDS; back <= LENGTH.toSeconds(); back += STEP_SECONDS) {
            readings.add(source.nextReading(model.id(), end.minusSeconds(back)));
        }
        Collections.reverse(readings);
        backfill.book(readings);
        sql.update("""
                INSERT INTO ledger_digest SELECT copy, quantity, kind, day, packed
                FROM ledger_digest, unnest(?::bigint[]) copy WHERE meter_id = ? ORDER BY day, copy
                """, Rig.ids(meters), model.id());
        sql.update("VACUUM ANALYZE ledger_digest");
        rig.copyLedger(model, meters, Span.ALWAYS.from());
        sql.update("CHECKPOINT");
    }
}

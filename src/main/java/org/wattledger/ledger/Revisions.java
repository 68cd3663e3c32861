package org.wattledger.ledger;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.wattledger.database.Sql;
import org.wattledger.readings.Span;

/**
 * Tells from when on a meter’s booked import may have changed between two looks, without reading it. It goes by no
 * clock and no news: the booking itself leaves the trace, in its own transaction.
 */
@Singleton
final class Revisions {

    /**
     * A meter’s state.
     *
     * @param openFrom the start of its last two days, which are booked again and again
     * @param settled new whenever an earlier day is booked
     * @param latest new whenever any day is booked
     */
    record Revision(Instant openFrom, UUID settled, UUID latest) {

        private static final Revision NONE = new Revision(Span.ALWAYS.from(), new UUID(0, 0), new UUID(0, 0));

        Instant sameUntil(Revision other) {
            if (latest.equals(other.latest)) {
                return Span.ALWAYS.to();
            }
            return settled.equals(other.settled)
                    ? Collections.min(List.of(openFrom, other.openFrom))
                    : Span.ALWAYS.from();
        }
    }

    private final Sql sql;

    Revisions(Sql sql) {
        this.sql = sql;
    }

    /** In the meters’ order. */
    List<Revision> of(List<Long> meterIds) {
        return sql.list(
                """
                SELECT r.* FROM unnest(?) WITH ORDINALITY AS m (id, place)
                LEFT JOIN ledger_revision r ON r.meter_id = m.id ORDER BY m.place
                """,
                row -> row.getObject("meter_id") == null
                        ? Revision.NONE
                        : new Revision(
                                Sql.instant(row, "open_from"),
                                row.getObject("settled", UUID.class),
                                row.getObject("latest", UUID.class)),
                (Object) meterIds.toArray(Long[]::new));
    }

    /** In the transaction that writes these whole days. */
    void note(long meterId, Span days) {
        sql.update("""
                INSERT INTO ledger_revision AS kept VALUES (?, ?, gen_random_uuid(), gen_random_uuid())
                ON CONFLICT (meter_id) DO UPDATE SET open_from = greatest(kept.open_from, excluded.open_from),
                    settled = CASE WHEN ? < kept.open_from THEN excluded.settled ELSE kept.settled END,
                    latest = excluded.latest
                """, meterId, days.to().minus(Duration.ofDays(2)), days.from());
    }
}

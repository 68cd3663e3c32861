package org.wattledger.ledger;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
     * @param settled new whenever an earlier day changes
     * @param latest new whenever any day changes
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
        Map<Long, Revision> byId = new HashMap<>();
        sql.scan(
                "SELECT meter_id, date_part('epoch', open_from)::bigint, settled, latest FROM ledger_revision WHERE meter_id = ANY (?)",
                row -> {
                    byId.put(
                            row.getLong(1),
                            new Revision(
                                    Instant.ofEpochSecond(row.getLong(2)),
                                    row.getObject(3, UUID.class),
                                    row.getObject(4, UUID.class)));
                    return true;
                },
                (Object) meterIds.toArray(Long[]::new));
        return meterIds.stream().map(id -> byId.getOrDefault(id, Revision.NONE)).toList();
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

package org.wattledger.readings;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.wattledger.database.BinaryCopy;
import org.wattledger.database.DatabaseFailure;
import org.wattledger.database.Sql;
import org.wattledger.inventory.MeterErasing;
import org.wattledger.profile.Quantity;
import org.wattledger.profile.ReadingValues;

/** The table of readings that have not been compacted yet. Where a block has the same time, a row here overlays it. */
@Singleton
final class ReadingTable {

    private static final int ROWS_PER_STATEMENT = 5000;

    private static final String GIVEN = """
            (SELECT meter_id, timestamptz 'epoch' + millis * interval '1 millisecond' AS time, packed
             FROM unnest(?::bigint[], ?::bigint[], ?::bytea[]) AS u (meter_id, millis, packed)) AS given
            """;

    private record Key(long meterId, Instant time) {

        static final Comparator<Key> ORDER =
                Comparator.comparingLong(Key::meterId).thenComparing(Key::time);

        static Key of(ResultSet row) throws SQLException {
            return new Key(row.getLong("meter_id"), Sql.instant(row, "time"));
        }
    }

    private final Sql sql;
    private final QuantityIds ids;

    ReadingTable(Sql sql, QuantityIds ids) {
        this.sql = sql;
        this.ids = ids;
    }

    /** The fast way in. It fails with a duplicate key if a meter already has a reading at one of the times. */
    void copy(List<Reading> readings) {
        List<byte[]> packed = readings.stream()
                .map(reading -> PackedValues.pack(reading.values(), ids::id))
                .toList();
        BinaryCopy rows = new BinaryCopy(packed.stream()
                .mapToInt(row -> BinaryCopy.ROW_OVERHEAD + row.length)
                .sum());
        for (int i = 0; i < readings.size(); i++) {
            rows.add(
                    readings.get(i).meterId(),
                    BinaryCopy.timestamp(readings.get(i).time()),
                    packed.get(i));
        }
        sql.copy("COPY reading (meter_id, time, packed) FROM STDIN (FORMAT binary)", rows.finish());
    }

    /** In the caller's transaction. At a time that is already there, the quantities given replace the stored ones. */
    void merge(List<Reading> readings) {
        // Every writer locks rows in the same order, so that two cannot deadlock.
        NavigableMap<Key, ReadingValues> rows = new TreeMap<>(Key.ORDER);
        for (Reading reading : readings) {
            rows.merge(new Key(reading.meterId(), reading.time()), reading.values(), ReadingTable::overlay);
        }
        while (!rows.isEmpty()) {
            Map<Key, ReadingValues> part = new LinkedHashMap<>();
            while (part.size() < ROWS_PER_STATEMENT && !rows.isEmpty()) {
                Map.Entry<Key, ReadingValues> row = rows.pollFirstEntry();
                part.put(row.getKey(), row.getValue());
            }
            if (part.size() < ROWS_PER_STATEMENT || !copied(part)) {
                mergePart(part);
            }
        }
    }

    /** History mostly comes where there is none yet, and then {@code COPY} can take it. */
    private boolean copied(Map<Key, ReadingValues> rows) {
        sql.update("SAVEPOINT before_copy");
        try {
            copy(rows.entrySet().stream()
                    .map(row -> new Reading(row.getKey().meterId(), row.getKey().time(), row.getValue()))
                    .toList());
            sql.update("RELEASE before_copy");
            return true;
        } catch (DatabaseFailure e) {
            if (!e.badData()) {
                throw e;
            }
            sql.update("ROLLBACK TO before_copy; RELEASE before_copy");
            return false;
        }
    }

    private void mergePart(Map<Key, ReadingValues> rows) {
        sql.list(
                        "INSERT INTO reading SELECT * FROM " + GIVEN
                                + " ON CONFLICT DO NOTHING RETURNING meter_id, time",
                        Key::of,
                        columns(rows))
                .forEach(rows::remove);
        if (rows.isEmpty()) {
            return;
        }
        sql.scan(
                "SELECT r.* FROM " + GIVEN
                        + " JOIN reading r USING (meter_id, time) ORDER BY meter_id, time FOR UPDATE OF r",
                row -> {
                    ReadingValues stored = PackedValues.unpack(row.getBytes("packed"), ids::quantity);
                    rows.computeIfPresent(Key.of(row), (key, given) -> overlay(stored, given));
                    return true;
                },
                columns(rows));
        sql.update(
                "INSERT INTO reading SELECT * FROM " + GIVEN
                        + " ON CONFLICT (meter_id, time) DO UPDATE SET packed = excluded.packed",
                columns(rows));
    }

    /** Deletes the meter's rows in the span, and returns them in no order. */
    List<Reading> take(long meterId, Span span) {
        return sql.list(
                "DELETE FROM reading WHERE meter_id = ? AND time >= ? AND time < ? RETURNING time, packed",
                row -> new Reading(
                        meterId, Sql.instant(row, "time"), PackedValues.unpack(row.getBytes("packed"), ids::quantity)),
                meterId,
                span.from(),
                span.to());
    }

    /** The time of the meter's row that has {@code skipped} others before it in the span. */
    Optional<Instant> timeOf(long meterId, Span span, int skipped) {
        return sql.first(
                "SELECT time FROM reading WHERE meter_id = ? AND time >= ? AND time < ? ORDER BY time OFFSET ? LIMIT 1",
                row -> Sql.instant(row, "time"),
                meterId,
                span.from(),
                span.to(),
                skipped);
    }

    long bytesIn(long meterId, Span span) {
        return sql.first(
                        "SELECT sum(? + length(packed)) FROM reading WHERE meter_id = ? AND time >= ? AND time < ?",
                        row -> row.getLong(1),
                        BinaryCopy.ROW_OVERHEAD,
                        meterId,
                        span.from(),
                        span.to())
                .orElseThrow();
    }

    void erase(@Observes MeterErasing meter) {
        sql.update("DELETE FROM reading WHERE meter_id = ?", meter.meterId());
    }

    private Object[] columns(Map<Key, ReadingValues> rows) {
        return new Object[] {
            rows.keySet().stream().mapToLong(Key::meterId).toArray(),
            rows.keySet().stream().mapToLong(key -> key.time().toEpochMilli()).toArray(),
            rows.values().stream()
                    .map(values -> PackedValues.pack(values, ids::id))
                    .toArray(byte[][]::new)
        };
    }

    static ReadingValues overlay(ReadingValues older, ReadingValues newer) {
        Map<Quantity, BigDecimal> values = new HashMap<>(older);
        values.putAll(newer);
        return ReadingValues.of(values);
    }
}

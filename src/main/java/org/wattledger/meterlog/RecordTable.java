package org.wattledger.meterlog;

import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;
import org.wattledger.ledger.Rebooking;
import org.wattledger.meterlog.upm209.LogKind;
import org.wattledger.meterlog.upm209.LogRecord;
import org.wattledger.readings.Span;

/** Stores the records, and has the ledger book anew whatever they bear on. */
@Singleton
final class RecordTable {

    /** {@code counts} are a counter record's values in tenths, once its coding and wraps are known. */
    @SuppressWarnings("ArrayRecordComponent")
    record Row(long seriesId, Instant time, int[] words, long @Nullable [] counts) {}

    private static final String OF_LOG = "SELECT * FROM log_record WHERE meter_id = ? AND kind = ?";

    private final Sql sql;
    private final SeriesTable seriesTable;
    private final Rebooking rebooking;

    RecordTable(Sql sql, SeriesTable seriesTable, Rebooking rebooking) {
        this.sql = sql;
        this.seriesTable = seriesTable;
        this.rebooking = rebooking;
    }

    /** Takes some records in order, and answers how many were new. One whose time was a guess gives way. */
    int store(Series series, List<LogRecord> records) {
        long last = records.get(records.size() - 1).stamp();
        return sql.inTransaction(() -> {
            int added = sql.update(
                    """
                    INSERT INTO log_record AS old (meter_id, kind, time, series_id, words)
                    SELECT ?, ?, to_timestamp(second), ?, words FROM unnest(?::bigint[], ?::bytea[]) AS new (second, words)
                    ON CONFLICT (meter_id, kind, time) DO UPDATE SET series_id = excluded.series_id, words = excluded.words, counts = NULL
                    WHERE (SELECT ahead_seconds IS NULL FROM log_series WHERE id = old.series_id)
                    """,
                    series.meterId(),
                    series.kind(),
                    series.id(),
                    records.stream()
                            .mapToLong(record -> series.time(record.stamp()).getEpochSecond())
                            .toArray(),
                    records.stream().map(record -> bytes(record.words())).toArray(byte[][]::new));
            seriesTable.setReached(series, last);
            if (series.kind() == LogKind.VALUES) {
                rebook(series, series.time(records.get(0).stamp()), series.time(last));
            }
            return added;
        });
    }

    /** Oldest first, for as long as the visitor answers true. */
    void scan(long meterId, LogKind kind, Span span, Predicate<Row> visitor) {
        sql.scan(
                OF_LOG + " AND time >= ? AND time < ? ORDER BY time",
                row -> visitor.test(read(row)),
                meterId,
                kind,
                span.from(),
                span.to());
    }

    /** Newest first. */
    List<Row> newest(Series series, int limit) {
        return sql.list(
                OF_LOG + " AND series_id = ? ORDER BY time DESC LIMIT ?",
                RecordTable::read,
                series.meterId(),
                series.kind(),
                series.id(),
                limit);
    }

    /** Counter records that have no counts yet, newest first. */
    List<Row> unsettled(Series series, int limit) {
        return sql.list(
                OF_LOG + " AND series_id = ? AND counts IS NULL ORDER BY time DESC LIMIT ?",
                RecordTable::read,
                series.meterId(),
                series.kind(),
                series.id(),
                limit);
    }

    /** Stores the counts of some rows, which come newest first. */
    void settle(Series series, List<Row> rows) {
        List<@Nullable Object[]> updates = new ArrayList<>();
        rows.forEach(
                row -> updates.add(new @Nullable Object[] {row.counts(), series.meterId(), series.kind(), row.time()}));
        sql.transaction(() -> {
            sql.batch("UPDATE log_record SET counts = ? WHERE meter_id = ? AND kind = ? AND time = ?", updates);
            rebook(series, rows.get(rows.size() - 1).time(), rows.get(0).time());
        });
    }

    /** From the first record's time to the last one's. */
    Optional<Span> extent(long meterId, LogKind kind) {
        return sql.first(
                "SELECT min(time) AS first, max(time) AS last FROM log_record WHERE meter_id = ? AND kind = ? HAVING min(time) IS NOT NULL",
                row -> new Span(Sql.instant(row, "first"), Sql.instant(row, "last")),
                meterId,
                kind);
    }

    void rebook(Series series, Instant first, Instant last) {
        if (series.placed()) {
            rebooking.ofLog(series.meterId(), new Span(first.minusSeconds(series.periodSeconds()), last));
        }
    }

    private static byte[] bytes(int[] words) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * words.length);
        Arrays.stream(words).forEach(word -> bytes.putChar((char) word));
        return bytes.array();
    }

    private static Row read(ResultSet row) throws SQLException {
        Array counts = row.getArray("counts");
        return new Row(
                row.getLong("series_id"),
                Sql.instant(row, "time"),
                ByteBuffer.wrap(row.getBytes("words")).asCharBuffer().chars().toArray(),
                counts == null
                        ? null
                        : Stream.of((Long[]) counts.getArray())
                                .mapToLong(Long::longValue)
                                .toArray());
    }
}

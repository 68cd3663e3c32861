package org.wattledger.exchange.history;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;
import org.wattledger.profile.Quantity;

/** The record of imports. */
@Singleton
final class ImportTable {

    /** Whether the import {@code later} stands, came after {@code own}, and touches the same quantities and times. */
    private static final String COVERS = """
            later.meter_id = own.meter_id AND later.id > own.id AND later.undone_at IS NULL
            AND later.quantities && own.quantities AND later.first <= own.last AND later.last >= own.first
            """;

    private final Sql sql;
    private final Clock clock;

    ImportTable(Sql sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    FileImport insert(
            long meterId,
            @Nullable String fileName,
            String username,
            long rows,
            List<SeriesSummary> series,
            byte[] fingerprint) {
        return sql.first(
                        """
                        INSERT INTO file_import
                            (meter_id, file_name, username, created_at, rows, first, last, quantities, has_readings, fingerprint)
                        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING *
                        """,
                        ImportTable::read,
                        meterId,
                        fileName,
                        username,
                        clock.instant(),
                        rows,
                        series.stream()
                                .map(SeriesSummary::from)
                                .min(Comparator.<Instant>naturalOrder())
                                .orElseThrow(),
                        series.stream()
                                .map(SeriesSummary::to)
                                .max(Comparator.<Instant>naturalOrder())
                                .orElseThrow(),
                        series.stream()
                                .map(one -> one.description().quantity().name())
                                .toArray(String[]::new),
                        series.stream().anyMatch(one -> one.description().kind().readings()),
                        fingerprint)
                .orElseThrow();
    }

    Optional<FileImport> find(long meterId, long id) {
        return sql.first("SELECT * FROM file_import WHERE meter_id = ? AND id = ?", ImportTable::read, meterId, id);
    }

    List<FileImport> newest(long meterId, long fromId, int limit) {
        return sql.list(
                "SELECT * FROM file_import WHERE meter_id = ? AND id <= ? ORDER BY id DESC LIMIT ?",
                ImportTable::read,
                meterId,
                fromId,
                limit);
    }

    /** Whether the same intervals were imported before, and nothing has been imported over them since. */
    boolean stands(long meterId, byte[] fingerprint) {
        return sql.first(
                        "SELECT FROM file_import own WHERE meter_id = ? AND fingerprint = ? AND undone_at IS NULL"
                                + " AND NOT has_readings AND NOT EXISTS (SELECT FROM file_import later WHERE " + COVERS
                                + " AND later.first < own.last AND later.last > own.first)",
                        row -> true,
                        meterId,
                        fingerprint)
                .isPresent();
    }

    /** The last import of readings that may have built on this one's. */
    Optional<FileImport> laterReadings(long id) {
        return sql.first(
                "SELECT later.* FROM file_import own JOIN file_import later ON " + COVERS
                        + " WHERE own.id = ? AND own.has_readings AND later.has_readings ORDER BY later.id DESC LIMIT 1",
                ImportTable::read,
                id);
    }

    void undone(long id) {
        sql.update("UPDATE file_import SET undone_at = ? WHERE id = ?", clock.instant(), id);
    }

    private static FileImport read(ResultSet row) throws SQLException {
        return new FileImport(
                row.getLong("id"),
                row.getLong("meter_id"),
                row.getString("file_name"),
                row.getString("username"),
                Sql.instant(row, "created_at"),
                Sql.instantOrNull(row, "undone_at"),
                row.getLong("rows"),
                Sql.instant(row, "first"),
                Sql.instant(row, "last"),
                Stream.of((String[]) row.getArray("quantities").getArray())
                        .map(Quantity::of)
                        .toList(),
                row.getBoolean("has_readings"));
    }
}

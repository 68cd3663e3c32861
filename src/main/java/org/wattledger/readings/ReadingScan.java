package org.wattledger.readings;

import jakarta.inject.Singleton;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;
import org.wattledger.profile.Quantity;

/** Reads a meter's raw readings in order of time, from rows and blocks together. */
@Singleton
final class ReadingScan {

    private static final int FIRST_ROWS = 64;
    private static final int MOST_ROWS = 2048;
    private static final int FIRST_BLOCKS = 1;
    private static final int MOST_BLOCKS = 32;
    private static final int GROWTH = 4;

    private final Sql sql;
    private final QuantityIds ids;

    ReadingScan(Sql sql, QuantityIds ids) {
        this.sql = sql;
        this.ids = ids;
    }

    /**
     * Goes on while the visitor answers true, and returns whether it saw them all. Null asks for all quantities.
     * Readings with none of those asked for are passed over.
     */
    boolean scan(
            long meterId,
            @Nullable Set<Quantity> quantities,
            Span span,
            boolean newestFirst,
            Predicate<Reading> visitor) {
        if (span.isEmpty()) {
            return true;
        }
        IntFunction<@Nullable Quantity> wanted = quantities == null ? ids::quantity : only(quantities);
        String direction = newestFirst ? " DESC" : "";
        // Rows first: readings that are compacted between the two queries then show twice rather than not at all.
        return sql.inTransaction(() -> sql.withConnection(connection -> {
            try (PreparedStatement rows = connection.prepareStatement(
                            "SELECT time, packed FROM reading WHERE meter_id = ? AND time >= ? AND time < ? ORDER BY time"
                                    + direction);
                    PreparedStatement blocks = connection.prepareStatement(
                            "SELECT data FROM reading_block WHERE meter_id = ? AND hour >= ? AND hour < ? ORDER BY hour"
                                    + direction);
                    ResultSet rowResults = open(rows, meterId, span, FIRST_ROWS);
                    ResultSet blockResults = open(
                            blocks,
                            meterId,
                            new Span(span.from().truncatedTo(ChronoUnit.HOURS), span.to()),
                            FIRST_BLOCKS)) {
                Cursor recent = new Cursor(
                        rowResults,
                        MOST_ROWS,
                        row -> List.of(new Reading(
                                meterId,
                                Sql.instant(row, "time"),
                                PackedValues.unpack(row.getBytes("packed"), wanted))));
                Cursor compacted = new Cursor(blockResults, MOST_BLOCKS, row -> {
                    List<Reading> readings = new ArrayList<>(BlockFormat.read(meterId, row.getBytes("data"), wanted));
                    readings.removeIf(reading -> !span.contains(reading.time()));
                    if (newestFirst) {
                        Collections.reverse(readings);
                    }
                    return readings;
                });
                return merge(compacted, recent, newestFirst ? -1 : 1, visitor);
            }
        }));
    }

    private static boolean merge(Cursor compacted, Cursor recent, int direction, Predicate<Reading> visitor)
            throws SQLException {
        Reading older = compacted.next();
        Reading newer = recent.next();
        while (true) {
            int order = older == null
                    ? 1
                    : newer == null ? -1 : direction * older.time().compareTo(newer.time());
            Reading next = order < 0 ? older : newer;
            if (next == null) {
                return true;
            }
            if (order == 0 && older != null) {
                next = new Reading(next.meterId(), next.time(), ReadingTable.overlay(older.values(), next.values()));
            }
            if (!next.values().isEmpty() && !visitor.test(next)) {
                return false;
            }
            older = order <= 0 ? compacted.next() : older;
            newer = order >= 0 ? recent.next() : newer;
        }
    }

    private static ResultSet open(PreparedStatement query, long meterId, Span span, int fetchSize) throws SQLException {
        query.setLong(1, meterId);
        query.setObject(2, span.from().atOffset(ZoneOffset.UTC));
        query.setObject(3, span.to().atOffset(ZoneOffset.UTC));
        query.setFetchSize(fetchSize);
        return query.executeQuery();
    }

    private IntFunction<@Nullable Quantity> only(Set<Quantity> quantities) {
        @Nullable
        Quantity[] byId =
                new Quantity[quantities.stream().mapToInt(ids::id).max().orElse(0) + 1];
        quantities.forEach(quantity -> byId[ids.id(quantity)] = quantity);
        return id -> id < byId.length ? byId[id] : null;
    }

    /** Fetches more at a time the longer it is read, since many scans want only their first few readings. */
    private static final class Cursor {

        private final ResultSet results;
        private final int mostPerFetch;
        private final Sql.Row<List<Reading>> decoder;
        private Iterator<Reading> decoded = Collections.emptyIterator();

        Cursor(ResultSet results, int mostPerFetch, Sql.Row<List<Reading>> decoder) {
            this.results = results;
            this.mostPerFetch = mostPerFetch;
            this.decoder = decoder;
        }

        @Nullable
        Reading next() throws SQLException {
            while (!decoded.hasNext()) {
                if (!results.next()) {
                    return null;
                }
                results.setFetchSize(Math.min(mostPerFetch, GROWTH * results.getRow()));
                decoded = decoder.read(results).iterator();
            }
            return decoded.next();
        }
    }
}

package org.wattledger.meterlog;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;
import org.wattledger.message.Refusal;
import org.wattledger.meterlog.upm209.CounterCoding;
import org.wattledger.meterlog.upm209.CounterColumns;
import org.wattledger.meterlog.upm209.Extent;
import org.wattledger.meterlog.upm209.Installation;
import org.wattledger.meterlog.upm209.LogKind;
import org.wattledger.meterlog.upm209.Memory;
import org.wattledger.meterlog.upm209.Negatives;
import org.wattledger.meterlog.upm209.Recording;

/** Stores each {@link Series}. */
@Singleton
final class SeriesTable {

    private final Sql sql;

    SeriesTable(Sql sql) {
        this.sql = sql;
    }

    /** Oldest first. */
    List<Series> of(long meterId) {
        return sql.list("SELECT * FROM log_series WHERE meter_id = ? ORDER BY id", SeriesTable::read, meterId);
    }

    Series get(long id) {
        return sql.first("SELECT * FROM log_series WHERE id = ?", SeriesTable::read, id)
                .orElseThrow(() -> Refusal.notFound("log.meterGone"));
    }

    /** The series that the meter's log belongs to, which is begun if need be. A stopped log may go by the site's zone. */
    Series match(long meterId, LogKind kind, Memory memory, ZoneId zone) {
        return sql.inTransaction(() -> {
            sql.lock("log-series/" + meterId);
            List<Series> earlier =
                    of(meterId).stream().filter(series -> series.kind() == kind).toList();
            Series latest = earlier.isEmpty() ? null : earlier.get(earlier.size() - 1);
            if (latest == null || !latest.continuesIn(memory)) {
                return get(begin(meterId, kind, memory, zone, earlier));
            }
            if (memory.extent(kind).recording()) {
                sql.update(
                        "UPDATE log_series SET ahead_seconds = ?, seen_at = ? WHERE id = ?",
                        memory.aheadSeconds(),
                        memory.readAt(),
                        latest.id());
            }
            return get(latest.id());
        });
    }

    private long begin(long meterId, LogKind kind, Memory memory, ZoneId zone, List<Series> earlier) {
        Installation meter = memory.installation();
        Extent log = memory.extent(kind);
        boolean placed = log.recording()
                || (log.full() && !memory.clockLost() && memory.recording().mode() == Recording.Mode.FILL);
        long offset = placed || !memory.clockLost()
                ? memory.offsetSeconds()
                : zone.getRules().getStandardOffset(memory.readAt()).getTotalSeconds();
        // What an exchanged meter recorded before it came here was measured somewhere else.
        long reached = earlier.stream()
                .filter(series -> !series.installation().serial().equals(meter.serial()))
                .mapToLong(series -> series.seenAt().getEpochSecond() + offset)
                .max()
                .orElse(0);
        Optional<Series> known = earlier.stream()
                .filter(series -> series.installation().serial().equals(meter.serial()))
                .reduce((older, newer) -> newer);
        return sql.first(
                        """
                        INSERT INTO log_series (meter_id, kind, serial, model, wiring, current_scales, vt_primary, period_seconds,
                            codes, offset_seconds, ahead_seconds, seen_at, reached, negatives, coding, confirmed)
                        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id
                        """,
                        row -> row.getLong(1),
                        meterId,
                        kind,
                        meter.serial(),
                        meter.model(),
                        meter.wiring(),
                        array(meter.currentScales()),
                        meter.vtPrimary(),
                        memory.periodSeconds(kind),
                        array(kind == LogKind.VALUES ? memory.valueCodes() : List.of()),
                        offset,
                        placed ? memory.aheadSeconds() : null,
                        memory.readAt(),
                        reached,
                        known.map(Series::negatives).orElse(null),
                        known.map(Series::coding).orElse(null),
                        known.map(Series::confirmed).orElse(Set.of()).toArray(String[]::new))
                .orElseThrow();
    }

    void setReached(Series series, long stamp) {
        sql.update("UPDATE log_series SET reached = ? WHERE id = ?", stamp, series.id());
    }

    void setColumns(Series series, CounterColumns columns) {
        sql.update("UPDATE log_series SET codes = ? WHERE id = ?", array(columns.codes()), series.id());
    }

    void setCoding(Series series, CounterCoding coding) {
        sql.update("UPDATE log_series SET coding = ? WHERE id = ?", coding, series.id());
    }

    /** What is learnt of a device holds for its other series too. */
    void learn(Series series, @Nullable Negatives negatives, Set<String> confirmed) {
        sql.update(
                "UPDATE log_series SET negatives = ?, confirmed = ? WHERE meter_id = ? AND kind = ? AND serial = ?",
                negatives,
                confirmed.toArray(String[]::new),
                series.meterId(),
                series.kind(),
                series.installation().serial());
    }

    private static int[] array(List<Integer> numbers) {
        return numbers.stream().mapToInt(Integer::intValue).toArray();
    }

    private static Series read(ResultSet row) throws SQLException {
        String negatives = row.getString("negatives");
        String coding = row.getString("coding");
        return new Series(
                row.getLong("id"),
                row.getLong("meter_id"),
                LogKind.valueOf(row.getString("kind")),
                new Installation(
                        row.getString("serial"),
                        row.getInt("model"),
                        row.getInt("wiring"),
                        List.of((Integer[]) row.getArray("current_scales").getArray()),
                        row.getInt("vt_primary")),
                row.getInt("period_seconds"),
                List.of((Integer[]) row.getArray("codes").getArray()),
                row.getLong("offset_seconds"),
                row.getObject("ahead_seconds", Long.class),
                Sql.instant(row, "seen_at"),
                row.getLong("reached"),
                negatives == null ? null : Negatives.valueOf(negatives),
                coding == null ? null : CounterCoding.valueOf(coding),
                Set.of((String[]) row.getArray("confirmed").getArray()));
    }
}

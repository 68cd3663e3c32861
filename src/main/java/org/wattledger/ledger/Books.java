package org.wattledger.ledger;

import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;
import org.wattledger.ledger.booking.Booking;
import org.wattledger.ledger.booking.Count;
import org.wattledger.ledger.booking.Evidence;
import org.wattledger.ledger.booking.Finding;
import org.wattledger.ledger.booking.Limits;
import org.wattledger.ledger.booking.LogShape;
import org.wattledger.ledger.booking.Notes;
import org.wattledger.ledger.booking.PowerSample;
import org.wattledger.ledger.booking.Shape;
import org.wattledger.ledger.booking.Stretch;
import org.wattledger.ledger.booking.Verdict;
import org.wattledger.ledger.booking.Window;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Sample;
import org.wattledger.readings.Span;

/** Opens a meter's stored evidence, and stores what is booked from it. */
@Singleton
final class Books {

    /** Most meters have nothing but readings, and this saves asking for the rest counter by counter. */
    private record Contents(
            @Nullable BigDecimal maxPowerW, boolean events, boolean imports, boolean notes, List<LogSource> logs) {}

    private final Sql sql;
    private final DigestTable digests;
    private final SlotWriter slots;
    private final EventTable events;
    private final ImportedEnergy imports;
    private final Instance<LogSource> logs;

    Books(
            Sql sql,
            DigestTable digests,
            SlotWriter slots,
            EventTable events,
            ImportedEnergy imports,
            Instance<LogSource> logs) {
        this.sql = sql;
        this.digests = digests;
        this.slots = slots;
        this.events = events;
        this.imports = imports;
        this.logs = logs;
    }

    /** Books the counters named, each with the readings that the window held before, or null if they are the same. */
    void book(long meterId, Window changed, Map<Counter, @Nullable List<Count>> counters) {
        if (counters.isEmpty()) {
            return;
        }
        Contents contents = contents(meterId);
        Map<Counter, Slots> booked = new EnumMap<>(Counter.class);
        counters.forEach((counter, replaced) -> {
            Stored evidence = new Stored(meterId, counter, contents);
            Booking booking = Booking.after(changed, replaced, evidence);
            booked.put(counter, booking.slots());
            events.write(meterId, counter, evidence.storedEvents, booking);
        });
        slots.write(meterId, booked);
    }

    private Contents contents(long meterId) {
        List<LogSource> logged = logs.stream().filter(log -> log.has(meterId)).toList();
        return sql.first(
                        """
                        SELECT (SELECT max_power_w FROM ledger_limit WHERE meter_id = m),
                               EXISTS (SELECT FROM counter_event WHERE meter_id = m),
                               EXISTS (SELECT FROM imported_energy WHERE meter_id = m),
                               EXISTS (SELECT FROM counter_ruling WHERE meter_id = m)
                                   OR EXISTS (SELECT FROM meter_replacement WHERE meter_id = m)
                                   OR EXISTS (SELECT FROM meter_serial WHERE meter_id = m OFFSET 1)
                        FROM (VALUES (?)) AS meter (m)
                        """,
                        row -> new Contents(
                                row.getBigDecimal(1), row.getBoolean(2), row.getBoolean(3), row.getBoolean(4), logged),
                        meterId)
                .orElseThrow();
    }

    private Notes readNotes(long meterId, Counter counter) {
        return new Notes(
                sql.list(
                        "SELECT * FROM counter_ruling WHERE meter_id = ? AND quantity = ?",
                        row -> new Notes.Ruling(
                                Sql.instant(row, "before_time").toEpochMilli(),
                                Sql.instant(row, "time").toEpochMilli(),
                                Verdict.valueOf(row.getString("verdict"))),
                        meterId,
                        counter.key()),
                sql.list(
                        """
                        SELECT time, closing, opening FROM meter_replacement
                        LEFT JOIN meter_replacement_reading ON replacement_id = id AND quantity = ?
                        WHERE meter_id = ? ORDER BY time
                        """,
                        row -> new Notes.Replacement(
                                Sql.instant(row, "time").toEpochMilli(),
                                milli(row.getBigDecimal("closing")),
                                milli(row.getBigDecimal("opening"))),
                        counter.key(),
                        meterId),
                sql.list(
                        "SELECT since FROM meter_serial WHERE meter_id = ? ORDER BY id OFFSET 1",
                        row -> Sql.instant(row, "since").toEpochMilli(),
                        meterId));
    }

    private static @Nullable Long milli(@Nullable BigDecimal value) {
        return value == null ? null : Count.milli(value);
    }

    private final class Stored implements Evidence {

        private final long meterId;
        private final Counter counter;
        private final Contents contents;
        private final Notes notes;
        private List<EventTable.Row> storedEvents = List.of();

        Stored(long meterId, Counter counter, Contents contents) {
            this.meterId = meterId;
            this.counter = counter;
            this.contents = contents;
            this.notes = contents.notes ? readNotes(meterId, counter) : Notes.NONE;
        }

        @Override
        public Excerpt counts(Window window, int days) {
            return digests.counts(meterId, counter, window, days);
        }

        @Override
        public List<PowerSample> power(Window window) {
            return digests.power(meterId, counter, window);
        }

        @Override
        public Shape log(Window window) {
            Span span = window.widened(LogShape.REACH).span();
            List<Stretch> power = new ArrayList<>();
            List<Count> counts = new ArrayList<>();
            for (LogSource log : contents.logs) {
                for (LogSource.Period period : log.power(meterId, counter, span)) {
                    Window time = Window.of(new Span(period.start(), period.end()));
                    double milliwatts = Math.max(0, period.meanPower().doubleValue() * 1000);
                    power.add(new Stretch(
                            time.start(), time.end(), milliwatts * (time.end() - time.start()) / Window.HOUR));
                }
                for (Sample sample : log.counts(meterId, counter, span)) {
                    counts.add(new Count(sample.time().toEpochMilli(), Count.milli(sample.value())));
                }
            }
            counts.sort(Comparator.comparingLong(Count::time));
            return LogShape.of(counts, Shape.of(power), limits());
        }

        @Override
        public Shape imported(Window window) {
            return contents.imports ? imports.shape(meterId, counter, window) : Shape.NONE;
        }

        @Override
        public List<Finding> findings(Window window) {
            if (contents.events) {
                storedEvents = events.touching(meterId, counter, window.span());
            }
            return storedEvents.stream().map(EventTable.Row::finding).toList();
        }

        @Override
        public Limits limits() {
            return counter.limits(contents.maxPowerW);
        }

        @Override
        public boolean followsPower() {
            return counter.power().equals(Quantity.ACTIVE_POWER);
        }

        @Override
        public Notes notes() {
            return notes;
        }
    }
}

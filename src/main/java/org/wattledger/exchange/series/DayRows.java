package org.wattledger.exchange.series;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.series.DayColumns.Slot;
import org.wattledger.exchange.table.Row;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.message.Message;

/** Turns the rows of one series, each a whole day, into entries. All its trouble is with days of 23 and 25 hours. */
final class DayRows {

    record Cell(Slot slot, @Nullable BigDecimal value) {

        boolean padding() {
            return value == null || value.signum() == 0;
        }
    }

    record Day(LocalDate date, int line, DayColumns columns, List<Cell> cells, Quality quality) {}

    private final ZoneId zone;
    private final Notes notes;
    private final Consumer<Entry> sink;

    /** A day on which the clocks change, until it is clear whether a second row belongs to it. */
    private @Nullable Day held;

    DayRows(ZoneId zone, Notes notes, Consumer<Entry> sink) {
        this.zone = zone;
        this.notes = notes;
        this.sink = sink;
    }

    void add(Day day) {
        Day first = held;
        if (first != null && first.date.equals(day.date) && (joined(first, day) || joined(day, first))) {
            held = null;
            notes.count("series.note.twoRows", first.line);
            return;
        }
        finish();
        if (length(day) == day.columns.perDay()) {
            byClock(day);
        } else {
            held = day;
        }
    }

    void finish() {
        Day day = held;
        held = null;
        if (day == null) {
            return;
        }
        int length = length(day);
        int perDay = day.columns.perDay();
        int filled = 1
                + IntStream.range(0, day.cells.size())
                        .filter(i -> day.cells.get(i).value != null)
                        .max()
                        .orElse(-1);
        boolean inTurn;
        if (length > perDay) {
            inTurn = filled > perDay && day.cells.stream().noneMatch(cell -> cell.slot.second());
            if (filled <= perDay) {
                notes.count("series.note.hourOnce", day.line);
            }
        } else {
            List<Cell> skipped = day.cells.stream()
                    .filter(cell ->
                            cell.slot.number() < perDay && offsets(day, cell).isEmpty())
                    .toList();
            boolean tailFree = day.cells.stream().skip(length).allMatch(Cell::padding);
            boolean tailEmpty = filled <= length && skipped.stream().anyMatch(cell -> cell.value != null);
            inTurn = tailEmpty || (tailFree && !skipped.stream().allMatch(Cell::padding));
            inTurn |= tailFree && day.columns.counted() && skipped.stream().anyMatch(cell -> cell.value != null);
        }
        if (inTurn) {
            inTurn(day, length);
        } else {
            byClock(day);
        }
    }

    /** The cells follow each other in real time, whatever their headings say. */
    private void inTurn(Day day, int length) {
        Instant midnight = day.date.atStartOfDay(zone).toInstant();
        for (int i = 0; i < day.cells.size(); i++) {
            if (i < length) {
                emit(day, day.cells.get(i), midnight.plusSeconds(60L * i * day.columns.minutes()));
            } else {
                refuseUnlessPadding(day, day.cells.get(i));
            }
        }
    }

    private void byClock(Day day) {
        for (Cell cell : day.cells) {
            List<ZoneOffset> offsets = offsets(day, cell);
            int pass = cell.slot.second() ? 1 : 0;
            if (pass < offsets.size()) {
                emit(day, cell, local(day, cell).toInstant(offsets.get(pass)));
            } else {
                refuseUnlessPadding(day, cell);
            }
        }
    }

    /** Some write the day as a row up to the change and a row from it on, and pad each with zeros. */
    private boolean joined(Day before, Day after) {
        Instant change = zone.getRules()
                .nextTransition(before.date.atStartOfDay(zone).toInstant().minusSeconds(1))
                .getInstant();
        List<Runnable> emissions = new ArrayList<>();
        for (Day day : List.of(before, after)) {
            boolean early = day.line == before.line;
            for (Cell cell : day.cells) {
                Instant start = offsets(day, cell).stream()
                        .map(local(day, cell)::toInstant)
                        .filter(time -> time.isBefore(change) == early && !cell.slot.second())
                        .findFirst()
                        .orElse(null);
                if (start != null) {
                    emissions.add(() -> emit(day, cell, start));
                } else if (!cell.padding()) {
                    return false;
                }
            }
        }
        emissions.forEach(Runnable::run);
        return true;
    }

    private void refuseUnlessPadding(Day day, Cell cell) {
        if (!cell.padding()) {
            throw Row.fault(
                    day.line,
                    Message.of(
                            "series.noSuchSlot",
                            Row.letter(cell.slot.column()),
                            day.date.toString(),
                            length(day),
                            zone.getId()));
        }
    }

    private void emit(Day day, Cell cell, Instant start) {
        long time = start.toEpochMilli();
        long end = time + (long) day.columns.minutes() * Cadence.MINUTE_MILLIS;
        sink.accept(new Entry(time, end, Entry.Clock.UTC, day.line, cell.value, day.quality));
    }

    /** None for a time that the day does not have, and two for one that it has twice. */
    private List<ZoneOffset> offsets(Day day, Cell cell) {
        return cell.slot.number() < day.columns.perDay()
                ? zone.getRules().getValidOffsets(local(day, cell))
                : List.of();
    }

    private static LocalDateTime local(Day day, Cell cell) {
        return day.date.atStartOfDay().plusMinutes((long) cell.slot.number() * day.columns.minutes());
    }

    private int length(Day day) {
        Duration length = Duration.between(
                day.date.atStartOfDay(zone), day.date.plusDays(1).atStartOfDay(zone));
        return (int) (length.toMinutes() / day.columns.minutes());
    }
}

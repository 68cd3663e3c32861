package org.wattledger.exchange.series;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.series.Layout.Block;
import org.wattledger.exchange.series.Survey.Source;
import org.wattledger.exchange.series.Targets.Target;
import org.wattledger.exchange.series.TimeLayout.When;
import org.wattledger.exchange.table.Cells;
import org.wattledger.exchange.table.DecimalMark;
import org.wattledger.exchange.table.Numeral;
import org.wattledger.exchange.table.Row;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.profile.Quantity;

/** The second pass through a file, which sorts its values into tracks. */
final class Harvest implements Layout.Visitor {

    private final Layout layout;
    private final RowTimes times;
    private final Notes notes;
    private final List<DecimalMark> marks = new ArrayList<>();
    private final List<Map<Source, Target>> targets = new ArrayList<>();
    private final Map<Quantity, Track> tracks = new TreeMap<>();
    private final Map<Quantity, DayRows> dayRows = new HashMap<>();
    private final ColumnSum sum = new ColumnSum();
    private long rows;
    private long entries;

    Harvest(
            Layout layout,
            Survey survey,
            RowTimes times,
            Answers answers,
            ZoneId zone,
            Spool.Shelf shelf,
            Notes notes) {
        this.layout = layout;
        this.times = times;
        this.notes = notes;
        int fields = layout.first.fields().size();
        Map<Quantity, Integer> fieldOf = new HashMap<>();
        for (int field = 0; field < fields; field++) {
            Layout.Field own = layout.first.fields().get(field);
            String name = name(own);
            targets.add(new Targets(name, survey.sources.get(field), answers, field, fields).decide());
            marks.add(
                    answers.decimalMark != null
                            ? answers.decimalMark
                            : survey.marks
                                    .get(field)
                                    .decide(layout.table.form(), own.meaning().named() != null));
            for (Target target : targets.get(field).values()) {
                Track other = tracks.get(target.quantity());
                if (other == null) {
                    Track track = new Track(target.quantity(), name, target.unit(), marks.get(field), shelf.next());
                    tracks.put(target.quantity(), track);
                    fieldOf.put(target.quantity(), field);
                    dayRows.put(target.quantity(), new DayRows(zone, notes, entry -> add(track, entry)));
                } else if (!Integer.valueOf(field).equals(fieldOf.get(target.quantity()))
                        || !other.unit().base().equals(target.unit().base())) {
                    throw Refusal.invalid(
                            "quantity",
                            "series.sameQuantity",
                            other.column(),
                            name,
                            target.quantity().name());
                }
            }
        }
    }

    private String name(Layout.Field field) {
        DayColumns days = layout.first.days();
        return days == null
                ? layout.first.header().name(field.column())
                : Row.letter(field.column()) + "–"
                        + Row.letter(days.slots().get(days.slots().size() - 1).column());
    }

    /** The rows that gave at least one value. */
    long rows() {
        return rows;
    }

    List<Track> finish() {
        dayRows.values().forEach(DayRows::finish);
        return tracks.values().stream()
                .filter(track -> track.entries().size() > 0)
                .toList();
    }

    @Override
    public void data(Row row, When when, Block block) {
        LocalDate date = times.date(row, when.day());
        Meaning tags = layout.tags.meaning(row);
        Quality quality = layout.tags.quality(row);
        DayColumns days = block.days();
        boolean taken = false;
        if (days != null) {
            taken = day(row, date, block, days, tags, quality);
        } else {
            Entry timed = times.entry(row, when, date, quality);
            for (int field = 0; field < block.fields().size(); field++) {
                taken |= single(row, date, timed, block, field, tags);
            }
        }
        rows += taken ? 1 : 0;
        sum.add(firstValue(row, block));
    }

    private boolean single(Row row, LocalDate date, Entry timed, Block block, int field, Meaning tags) {
        int column = block.fields().get(field).column();
        Numeral numeral = ValueCells.numeral(row, column);
        Target target = target(block, field, tags, numeral);
        BigDecimal value = target == null ? null : value(row, column, field, numeral, target, timed.quality());
        if (target == null || (!times.plausible(date) && refuseUnlessPadding(row, date, value))) {
            return false;
        }
        add(requireNonNull(tracks.get(target.quantity())), value == null ? timed : timed.with(value));
        return value != null;
    }

    private boolean day(Row row, LocalDate date, Block block, DayColumns days, Meaning tags, Quality quality) {
        List<DayRows.Cell> cells = new ArrayList<>();
        Target found = null;
        for (DayColumns.Slot slot : days.within(row.size(), block.header().size())) {
            Numeral numeral = ValueCells.numeral(row, slot.column());
            Target target = numeral == null ? null : target(block, 0, tags, numeral);
            BigDecimal value = target == null ? null : value(row, slot.column(), 0, numeral, target, quality);
            cells.add(new DayRows.Cell(slot, value));
            if (value != null && (times.plausible(date) || !refuseUnlessPadding(row, date, value))) {
                found = target;
            }
        }
        if (found != null) {
            requireNonNull(dayRows.get(found.quantity())).add(new DayRows.Day(date, row.line(), days, cells, quality));
        }
        return found != null;
    }

    /** A gap has no unit of its own, so where the cells carry the unit it goes with any of them. */
    private @Nullable Target target(Block block, int field, Meaning tags, @Nullable Numeral numeral) {
        Source source = Source.of(block, field, tags, numeral);
        Target target = targets.get(field).get(source);
        if (target != null || numeral != null) {
            return target;
        }
        return targets.get(field).entrySet().stream()
                .filter(known -> known.getKey().row().withUnit(null).equals(tags)
                        && known.getKey().title().equals(source.title())
                        && known.getKey().heading().equals(source.heading()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    private @Nullable BigDecimal value(
            Row row, int column, int field, @Nullable Numeral numeral, Target target, Quality quality) {
        if (numeral != null && quality == Quality.MISSING) {
            notes.count("series.note.partial", row.line());
            return null;
        }
        return numeral == null ? null : ValueCells.value(row, column, numeral, marks.get(field), target.unit());
    }

    private static boolean refuseUnlessPadding(Row row, LocalDate date, @Nullable BigDecimal value) {
        if (value != null && value.signum() != 0) {
            throw row.fault("series.implausibleDate", date.toString());
        }
        return true;
    }

    private void add(Track track, Entry entry) {
        if (++entries > Spool.MOST_ENTRIES) {
            throw Row.fault(entry.line(), Message.of("series.tooMany", BigDecimal.valueOf(Spool.MOST_ENTRIES)));
        }
        track.entries().add(entry);
    }

    @Override
    public void text(Row row) {
        notes.count("series.note.text", row.line());
    }

    @Override
    public void total(Row row) {
        notes.count("series.note.total", row.line());
        sum.restart();
    }

    /** A total may have no label, or one in any language. It shows itself by being the sum. */
    @Override
    public void undated(Row row, Block block) {
        if (!sum.matches(firstValue(row, block))) {
            String written = layout.times.used().stream().map(row::cell).collect(Collectors.joining(" "));
            throw written.isBlank()
                    ? row.fault("series.noTime")
                    : row.fault("series.badTime", Cells.excerpt(written.strip()));
        }
        total(row);
    }

    private @Nullable BigDecimal firstValue(Row row, Block block) {
        Numeral numeral = row.numeral(block.fields().get(0).column());
        return numeral != null && numeral.fits(marks.get(0)) ? numeral.value(marks.get(0)) : null;
    }
}

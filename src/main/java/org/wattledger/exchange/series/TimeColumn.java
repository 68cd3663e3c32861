package org.wattledger.exchange.series;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.series.Stamp.Time;
import org.wattledger.exchange.table.Row;

/**
 * A column of dates, of times of day, or of both.
 *
 * @param range whether each cell holds a start and an end
 */
record TimeColumn(int index, boolean dates, boolean times, boolean range, Function<String, @Nullable Stamp> parser) {

    /** Numbers are taken for times only where the heading or the user says that they are. */
    static Optional<TimeColumn> of(Outline outline, int index, StampParser stamps, boolean named) {
        String heading = outline.header().heading(index);
        Optional<TimeColumn> written = of(outline, index, isRange(outline.cells(index)), stamps::text);
        if (written.isPresent() || Unit.find(heading) != null) {
            return written;
        }
        Optional<TimeColumn> dates = named || Words.DATE.in(heading) || heading.matches("(?i)from|to|von|bis")
                ? of(outline, index, false, text -> either(stamps.number(text), stamps.text(text)))
                : Optional.empty();
        return dates.or(() -> named || Words.HOUR.in(heading)
                ? of(outline, index, false, clockNumbers(outline.cells(index), stamps))
                : Optional.empty());
    }

    private static Optional<TimeColumn> of(
            Outline outline, int index, boolean range, Function<String, @Nullable Stamp> parser) {
        TimeColumn column = new TimeColumn(index, false, false, range, parser);
        if (!outline.mostly(index, text -> column.side(text, 0) != null)) {
            return Optional.empty();
        }
        boolean dates = false;
        boolean times = false;
        for (String text : outline.cells(index)) {
            Stamp stamp = column.side(text, 0);
            dates |= stamp != null && stamp.day() != null;
            times |= stamp != null && stamp.time() != null;
        }
        return Optional.of(new TimeColumn(index, dates, times, range, parser));
    }

    /** After a date, 00:00-05:00 is a time with an offset if what follows the dash stays the same. */
    private static boolean isRange(List<String> cells) {
        List<List<String>> ranges = cells.stream()
                .map(StampParser::range)
                .filter(range -> !range.isEmpty())
                .toList();
        if (ranges.isEmpty() || ranges.size() * 2 < cells.size()) {
            return false;
        }
        long ends = ranges.stream().map(range -> range.get(1)).distinct().count();
        return ends > 2
                || ranges.get(0).get(0).length() <= 5
                || ranges.get(0).get(1).length() > 5
                || (cells.get(0).contains(" - ") && ends == ranges.size());
    }

    /** 0.15 or 23.45, 0015 or 2345, or a fraction of a day. Small whole numbers count periods instead. */
    private static Function<String, @Nullable Stamp> clockNumbers(List<String> cells, StampParser stamps) {
        if (cells.stream().allMatch(text -> text.matches("\\d{1,2}[.h][0-5]\\d(\\.\\d\\d)?"))) {
            return text -> timeOnly(stamps.time(text));
        }
        if (cells.stream().anyMatch(text -> text.matches("\\d{4}"))) {
            return text -> text.matches("\\d{1,4}")
                    ? timeOnly(stamps.time(("000" + text).replaceAll(".*(..)(..)", "$1:$2")))
                    : null;
        }
        boolean fractions = cells.stream().anyMatch(text -> text.matches("0[.,]\\d{3,}"));
        return text -> fractions && text.matches("0([.,]\\d+)?|1")
                ? timeOnly(new Time((int) StampParser.daysToMillis(text), null))
                : null;
    }

    private static @Nullable Stamp timeOnly(@Nullable Time time) {
        return time == null ? null : new Stamp(null, time);
    }

    private static @Nullable Stamp either(@Nullable Stamp first, @Nullable Stamp second) {
        return first != null ? first : second;
    }

    @Nullable
    Stamp read(Row row) {
        return side(row.cell(index), 0);
    }

    /** A range's second half; of other columns, the whole. */
    @Nullable
    Stamp readEnd(Row row) {
        return side(row.cell(index), 1);
    }

    private @Nullable Stamp side(String text, int side) {
        if (!range) {
            return parser.apply(text);
        }
        List<String> sides = StampParser.range(text);
        return sides.isEmpty() ? null : parser.apply(sides.get(side));
    }
}

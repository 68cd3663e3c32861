package org.wattledger.exchange.series;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wattledger.exchange.table.Cells;
import org.wattledger.exchange.table.Question;
import org.wattledger.exchange.table.Row;
import org.wattledger.message.Message;

/**
 * The rows above a block of data.
 *
 * @param rows up to three that head the columns: groups, names and units; none in a file without a header
 * @param titles the others
 */
record Header(List<Row> rows, List<Row> titles, int dateColumn) {

    private static final int MOST_ROWS = 3;

    static Header among(List<Row> above, int dateColumn) {
        int end = above.size();
        while (end > 0 && above.get(end - 1).size() == 1) {
            end--;
        }
        int start = Math.max(0, end - 1);
        while (start > 0 && end - start < MOST_ROWS && continues(above.get(start - 1), above.get(start), dateColumn)) {
            start--;
        }
        List<Row> titles = new ArrayList<>(above.subList(0, start));
        titles.addAll(above.subList(end, above.size()));
        return new Header(List.copyOf(above.subList(start, end)), titles, dateColumn);
    }

    /** Names stand above units, and groups above names. Neither units nor groups have much to say about the date. */
    private static boolean continues(Row upper, Row lower, int dateColumn) {
        boolean units = lower.cell(dateColumn).isEmpty()
                || lower.cell(dateColumn).matches("(?i)[(\\[].*|.*(yy|jj|aaaa|hh:mm).*|-|units?")
                || (lower.cells().stream().anyMatch(cell -> Unit.parse(cell) != null)
                        && Words.DATE.in(upper.cell(dateColumn))
                        && !Words.DATE.in(lower.cell(dateColumn)));
        return upper.line() + 1 == lower.line()
                && upper.size() > 1
                && (units || upper.cell(dateColumn).isEmpty());
    }

    int size() {
        return rows.stream().mapToInt(Row::size).max().orElse(0);
    }

    /** All that is written above the column. */
    String heading(int column) {
        return String.join(" ", parts(column));
    }

    /** The heading, or else the column's letter. */
    String name(int column) {
        String heading = heading(column);
        return heading.isEmpty() ? Row.letter(column) : heading;
    }

    /** With the date's heading, which names the block in some files. */
    Meaning titleMeaning() {
        List<String> texts = titles.stream().map(Meaning::text).collect(Collectors.toList());
        texts.add(heading(dateColumn));
        return Meaning.ofTitles(texts);
    }

    /** Whether the row heads one of the columns as this header does. */
    boolean repeatedBy(Row row, int... columns) {
        return rows.stream()
                .anyMatch(own -> IntStream.of(columns)
                        .anyMatch(column ->
                                !row.cell(column).isEmpty() && row.cell(column).equalsIgnoreCase(own.cell(column))));
    }

    /** The column that an answer names by its heading, with or without the unit, or by its letter or number. */
    int find(String field, String answer, List<Integer> offered, int width) {
        String wanted = Cells.folded(answer);
        List<Predicate<Integer>> ways = List.of(
                column -> Cells.folded(heading(column)).equals(wanted),
                column -> parts(column).stream()
                        .map(Cells::folded)
                        .anyMatch(part -> part.equals(wanted)
                                || part.replaceAll(" ?[(\\[].*", "").equals(wanted)),
                column -> Row.letter(column).equalsIgnoreCase(wanted)
                        || Integer.toString(column + 1).equals(wanted));
        for (Predicate<Integer> way : ways) {
            List<Integer> found = IntStream.range(0, width).boxed().filter(way).toList();
            if (found.size() == 1) {
                return found.get(0);
            }
        }
        throw Question.ask(field, choices(offered), "series.ask.noSuchColumn", Cells.excerpt(answer));
    }

    List<Question.Choice> choices(List<Integer> columns) {
        return columns.stream().map(this::choice).toList();
    }

    private Question.Choice choice(int column) {
        String name = name(column);
        boolean unique = IntStream.range(0, size())
                .noneMatch(other -> other != column && heading(other).equalsIgnoreCase(name));
        return unique
                ? Question.Choice.of(name)
                : new Question.Choice(Row.letter(column), Message.of("series.column", name, Row.letter(column)));
    }

    /** A group's name stands over its first column only. */
    private List<String> parts(int column) {
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            boolean group = i + 1 < rows.size() && !rows.get(i + 1).cell(column).isEmpty();
            int from = column;
            while (group && from > dateColumn + 1 && row.cell(from).isEmpty()) {
                from--;
            }
            if (!row.cell(from).isEmpty()) {
                parts.add(row.cell(from));
            }
        }
        return parts;
    }
}

package org.wattledger.exchange.series;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.series.TimeLayout.When;
import org.wattledger.exchange.table.Cells;
import org.wattledger.exchange.table.Rereading;
import org.wattledger.exchange.table.Row;
import org.wattledger.exchange.table.TableFile;
import org.wattledger.message.Refusal;

/** What each column of a table is for, and the walk through its blocks of rows. */
final class Layout {

    /** A column to import, as one block has it. All the columns of a row per day are one field. */
    record Field(int column, String heading, Meaning meaning) {}

    /** Rows under one header and title. Its fields are in the same order in every block. */
    record Block(
            Header header,
            Meaning title,
            List<Field> fields,
            @Nullable DayColumns days) {}

    interface Visitor {
        void data(Row row, When when, Block block);

        /** A row with a value and without a time, that does not call itself a total. */
        default void undated(Row row, Block block) {}

        default void total(Row row) {}

        /** A row with neither a time nor a value, such as a title or a repeated header. */
        default void text(Row row) {}
    }

    private static final int MOST_ROWS_BETWEEN = 50;

    final TableFile table;
    final Outline outline;
    final TimeLayout times;
    final RowTags tags;
    final Block first;
    final List<Integer> offered;

    Layout(TableFile table, Answers answers) throws IOException {
        this.table = table;
        StampParser stamps = new StampParser(table.dayZero());
        outline = Outline.of(table.head(), stamps).orElseThrow(() -> Refusal.unusable("series.noDates"));
        times = new TimeLayout(outline, stamps, answers.timeColumn);
        Header header = outline.header();
        DayColumns days = null;
        if (times.onlyDates() && answers.columns.isEmpty()) {
            days = (header.rows().isEmpty() ? DayColumns.of(outline, times) : DayColumns.of(header)).orElse(null);
        }
        ValueColumns values = new ValueColumns(outline, times, answers);
        offered = days == null ? values.offered() : List.of();
        List<Integer> columns =
                days == null ? values.chosen() : List.of(days.slots().get(0).column());
        first = new Block(
                header,
                header.titleMeaning(),
                columns.stream().map(column -> field(header, column)).toList(),
                days);
        tags = new RowTags(
                outline, column -> times.holds(column) || values.offered().contains(column));
    }

    void walk(Rereading rows, Visitor visitor, DoubleConsumer progress) throws IOException {
        rows.each(new Walk(visitor)::take, progress);
    }

    private static Field field(Header header, int column) {
        return new Field(column, header.heading(column), Meaning.of(header.heading(column)));
    }

    private final class Walk {

        private final Visitor visitor;
        private final List<Row> between = new ArrayList<>();
        private final boolean commas = ",".equals(table.form().separator());
        private final int dateColumn = outline.header().dateColumn();
        private Block block = first;
        private int headerSize = first.header.size();
        private @Nullable When before;

        Walk(Visitor visitor) {
            this.visitor = visitor;
        }

        void take(Row row) {
            if (row.line() < outline.firstLine()) {
                return;
            }
            When when = times.read(row, before);
            if (when != null && !datedTitle(row, when)) {
                if (!between.isEmpty()) {
                    nextBlock();
                }
                if (commas && block.days == null && headerSize > 0 && row.size() > headerSize && splitNumber(row)) {
                    throw row.fault("series.splitNumber");
                }
                before = when;
                visitor.data(row, when, block);
            } else if (repeatsHeader(row) || repeatsTitle(row) || !hasValue(row)) {
                if (between.size() == MOST_ROWS_BETWEEN) {
                    between.remove(0);
                }
                between.add(row);
                visitor.text(row);
            } else if (saysTotal(row)) {
                visitor.total(row);
            } else {
                visitor.undated(row, block);
            }
        }

        /** Such as “March 2026” above the rows of a month. */
        private boolean datedTitle(Row row, When when) {
            return row.size() == 1
                    && before != null
                    && (when.day().form() != before.day().form() || (when.time() == null) != (before.time() == null));
        }

        /** Further right, a word such as “peak” is a tariff's name on a row of data. */
        private boolean saysTotal(Row row) {
            return Stream.concat(
                            row.cells().stream().filter(cell -> !cell.isEmpty()).limit(1),
                            times.used().stream().map(row::cell))
                    .anyMatch(Words.SUMMARY::in);
        }

        /** Whether a decimal comma may have been taken for a separator. */
        private boolean splitNumber(Row row) {
            return block.fields.stream()
                    .anyMatch(field ->
                            (row.cell(field.column) + "," + row.cell(field.column + 1)).matches("-?[\\d.]+,[\\d.]+"));
        }

        private boolean hasValue(Row row) {
            return block.fields.stream().anyMatch(field -> Outline.number(row, field.column))
                    || (block.days != null
                            && block.days.slots().stream().anyMatch(slot -> Outline.number(row, slot.column())));
        }

        private boolean repeatsHeader(Row row) {
            boolean counts = first.days != null
                    && first.header.repeatedBy(row, first.days.slots().get(0).column())
                    && first.header.repeatedBy(row, first.days.slots().get(23).column());
            return counts
                    || (row.size() > 1 && first.header.repeatedBy(row, dateColumn))
                    || (!hasValue(row) && first.header.repeatedBy(row, first.fields.get(0).column));
        }

        private boolean repeatsTitle(Row row) {
            return !row.cell(0).isEmpty()
                    && !row.cell(0).equals(outline.sample().get(0).cell(0))
                    && first.header.titles().stream()
                            .anyMatch(title -> title.cell(0).equalsIgnoreCase(row.cell(0)));
        }

        private void nextBlock() {
            if (between.stream().anyMatch(this::repeatsHeader)) {
                Header header = Header.among(List.copyOf(between), dateColumn);
                DayColumns days =
                        block.days == null ? null : DayColumns.of(header).orElse(block.days);
                List<Field> fields = first.fields.stream()
                        .map(field -> field(header, moved(field, header)))
                        .toList();
                block = new Block(header, titled(header.titleMeaning()), fields, days);
                headerSize = header.size();
            } else {
                Meaning title =
                        Meaning.ofTitles(between.stream().map(Meaning::text).toList());
                block = new Block(block.header, titled(title), block.fields, block.days);
            }
            between.clear();
        }

        /** A title that names a direction begins anew; any other leaves the last one standing. */
        private Meaning titled(Meaning title) {
            if (title.flow() == null && !title.reactive()) {
                return title.or(block.title);
            }
            return title.unit() == null && title.reactive() == block.title.reactive()
                    ? title.withUnit(block.title.unit())
                    : title;
        }

        /** Where a later header has the field: under the same heading, or else in the same place. */
        private int moved(Field field, Header header) {
            String wanted = Cells.folded(field.heading);
            return IntStream.concat(IntStream.of(field.column), IntStream.range(0, header.size()))
                    .filter(column -> Cells.folded(header.heading(column)).equals(wanted))
                    .findFirst()
                    .orElse(field.column);
        }
    }
}

package org.wattledger.ui.table;

import static org.wattledger.ui.text.Words.say;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.table.Table;

/**
 * A table on a page as one for a file, with unrounded values. What the page says by a value's unit or by its look gets
 * into the heading, or into a column of its own.
 */
final class TableExport<T> {

    private record Source<T>(String header, Function<T, Cell> cell) {}

    private final String name;
    private final List<Source<T>> sources = new ArrayList<>();

    TableExport(String name) {
        this.name = name;
    }

    void add(String header, Function<T, Cell> cell) {
        sources.add(new Source<>(header, cell));
    }

    Table of(List<T> rows) {
        List<String> headings = new ArrayList<>();
        List<List<? extends @Nullable Object>> columns = new ArrayList<>();
        for (Source<T> source : sources) {
            List<Cell> cells = rows.stream().map(source.cell).toList();
            List<String> units = cells.stream()
                    .filter(cell -> cell.value() != null)
                    .map(Cell::unit)
                    .distinct()
                    .toList();
            boolean oneUnit = units.size() == 1 && !units.get(0).isEmpty();
            headings.add(oneUnit ? say("files.heading.unit", source.header, units.get(0)) : source.header);
            columns.add(cells.stream().map(Cell::value).toList());
            if (units.size() > 1) {
                headings.add(say("files.heading.units", source.header));
                columns.add(cells.stream().map(Cell::unit).toList());
            }
            if (cells.stream().anyMatch(TableExport::doubtful)) {
                headings.add(say("files.heading.quality", source.header));
                columns.add(cells.stream()
                        .map(cell -> doubtful(cell) ? cell.hint() : "")
                        .toList());
            }
        }
        return Table.of(
                name,
                headings,
                IntStream.range(0, rows.size()).boxed().toList(),
                row -> columns.stream().map(column -> column.get(row)).toList());
    }

    private static boolean doubtful(Cell cell) {
        return cell.style().contains("stale");
    }
}

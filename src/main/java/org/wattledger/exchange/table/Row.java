package org.wattledger.exchange.table;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** A row that is not blank, without the empty cells at its end. A date cell's text is ISO 8601. */
public final class Row {

    private final int line;
    private final List<String> cells;
    private final @Nullable BitSet numberCells;

    Row(int line, List<String> cells, @Nullable BitSet numberCells) {
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isEmpty()) {
            size--;
        }
        if (size > FileLimits.COLUMNS) {
            throw fault(line, Message.of("table.tooManyColumns", FileLimits.COLUMNS));
        }
        this.line = line;
        this.cells = cells.subList(0, size);
        this.numberCells = numberCells;
    }

    public static Refusal fault(int line, Message cause) {
        return Refusal.unusable("table.line", line, cause);
    }

    /** The name that a spreadsheet gives the column: A, B, …, AA. */
    public static String letter(int column) {
        return (column < 26 ? "" : letter(column / 26 - 1)) + (char) ('A' + column % 26);
    }

    public Refusal fault(String key, Object... arguments) {
        return fault(line, Message.of(key, arguments));
    }

    /** From 1, as an editor or a spreadsheet counts. */
    public int line() {
        return line;
    }

    public int size() {
        return cells.size();
    }

    public List<String> cells() {
        return cells;
    }

    /** Empty for a column that the row does not have. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** Null unless the cell starts with a number. */
    public @Nullable Numeral numeral(int column) {
        return Numeral.of(cell(column), typed(column));
    }

    boolean typed(int column) {
        return column >= 0 && numberCells != null && numberCells.get(column);
    }
}

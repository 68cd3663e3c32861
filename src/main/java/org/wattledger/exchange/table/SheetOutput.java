package org.wattledger.exchange.table;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** An xlsx workbook. A time is written as text, because a date cell cannot hold its offset. */
final class SheetOutput {

    private static final int ROWS_PER_FLUSH = 1000;
    private static final int LONGEST_CELL = 32_767;
    private static final int LONGEST_SHEET_NAME = 31;

    private final Table table;
    private final Locale locale;
    private final Workbook workbook;
    private Worksheet sheet;
    private int nextRow;

    SheetOutput(Table table, Locale locale, OutputStream out) {
        this.table = table;
        this.locale = locale;
        this.workbook = new Workbook(out, "Wattledger", null);
        this.sheet = workbook.newWorksheet(sheetName(table));
    }

    void write() throws IOException {
        writeHeadings();
        table.rows().each(this::append);
        workbook.finish();
    }

    private static String sheetName(Table table) {
        String name = table.title()
                .replaceAll("[^\\p{L}\\p{N} .-]|[^\\x00-\\uFFFF]", "")
                .strip();
        return name.isEmpty() ? "Table" : name.substring(0, Math.min(name.length(), LONGEST_SHEET_NAME));
    }

    private void writeHeadings() {
        nextRow = 0;
        put(table.headings());
        for (int column = 0; column < table.headings().size(); column++) {
            sheet.style(0, column).bold().set();
        }
        sheet.freezePane(0, 1);
    }

    private void append(List<? extends @Nullable Object> cells) {
        try {
            if (nextRow == Worksheet.MAX_ROWS) {
                sheet.finish();
                sheet = workbook.newWorksheet(sheetName(table));
                writeHeadings();
            }
            put(cells);
            if (nextRow % ROWS_PER_FLUSH == 0) {
                sheet.flush();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void put(List<? extends @Nullable Object> cells) {
        for (int column = 0; column < cells.size(); column++) {
            Object cell = cells.get(column);
            BigDecimal number = Cells.number(cell);
            if (number != null) {
                sheet.value(nextRow, column, number);
            } else if (cell instanceof LocalDate date) {
                sheet.value(nextRow, column, date);
                sheet.style(nextRow, column).format("yyyy-mm-dd").set();
            } else if (cell != null) {
                // Shared strings would all stay in memory until the end.
                String text = Cells.text(cell, locale);
                sheet.inlineString(nextRow, column, text.substring(0, Math.min(text.length(), LONGEST_CELL)));
            }
        }
        nextRow++;
    }
}

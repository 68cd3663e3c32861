package org.wattledger.exchange.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Refusal;

/** A CSV file or one sheet of a workbook, which can be read any number of times. */
public sealed interface TableFile permits CsvFile, SheetFile {

    /** How the table is stored. A sheet has no encoding or separator, and a CSV file no sheet. */
    @Schema(name = "FileForm")
    record Form(
            TableFormat format,
            @Nullable String encoding,
            @Nullable String separator,
            @Nullable String sheet) {}

    /** Where spreadsheets count days from. */
    LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

    int HEAD_ROWS = 500;

    Form form();

    /** Hands over the rows that are not blank while the visitor answers true, and reports the share done. */
    void scan(Predicate<Row> visitor, DoubleConsumer progress) throws IOException;

    default LocalDate dayZero() {
        return DAY_ZERO;
    }

    /** Whether its code page is a guess that has probably garbled its words. It cannot have changed a number. */
    default boolean garbled() {
        return false;
    }

    default List<Row> head() throws IOException {
        List<Row> rows = new ArrayList<>();
        scan(row -> rows.add(row) && rows.size() < HEAD_ROWS, share -> {});
        return rows;
    }

    /** The tables of a file, whose content tells its format. Refuses a file that is past the {@link FileLimits}. */
    static List<TableFile> open(Path path, @Nullable String encoding) throws IOException {
        FileLimits.checkSize(Files.size(path));
        String start;
        try (InputStream in = Files.newInputStream(path)) {
            start = new String(in.readNBytes(4), ISO_8859_1);
        }
        if (start.equals("\u00D0\u00CF\u0011\u00E0")) {
            throw Refusal.unusable("table.oldExcel");
        }
        if (start.equals("%PDF")) {
            throw Refusal.unusable("table.notATable");
        }
        List<TableFile> tables = new ArrayList<>();
        for (TableFile table : start.equals("PK\3\4") ? SheetFile.all(path) : List.of(CsvFile.of(path, encoding))) {
            if (!table.head().isEmpty()) {
                tables.add(table);
            }
        }
        if (tables.isEmpty()) {
            throw Refusal.unusable("table.empty");
        }
        return tables;
    }

    /** The sheet that is named, or else the only one whose first rows suit. */
    static TableFile pick(List<TableFile> tables, @Nullable String sheet, Predicate<List<Row>> suits)
            throws IOException {
        if (tables.size() == 1 && (sheet == null || tables.get(0).form().sheet() == null)) {
            return tables.get(0);
        }
        List<TableFile> fitting = new ArrayList<>();
        for (TableFile table : tables) {
            if (sheet == null
                    ? suits.test(table.head())
                    : sheet.equalsIgnoreCase(table.form().sheet())) {
                fitting.add(table);
            }
        }
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        throw Question.ask("sheet", sheets(fitting.isEmpty() ? tables : fitting), "table.ask.sheet");
    }

    /** None for a CSV file. */
    static List<Question.Choice> sheets(List<TableFile> tables) {
        return tables.stream()
                .flatMap(table -> Stream.ofNullable(table.form().sheet()))
                .map(Question.Choice::of)
                .toList();
    }
}

package org.wattledger.exchange.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Refusal;

/** A visible sheet of an xlsx workbook. A formula counts with the result that was saved for it. */
final class SheetFile implements TableFile {

    private enum Shown {
        NUMBER,
        DATE,
        TIME,
        DATE_AND_TIME
    }

    /** Digits beyond these are the noise of binary fractions, which a spreadsheet does not show either. */
    private static final MathContext SIGNIFICANT = new MathContext(15);

    private static final int SECONDS_PER_DAY = 86_400;
    private static final int LAST_DAY = 2_900_000;
    private static final int BYTES_PER_CELL = 40;
    private static final int ROWS_PER_REPORT = 1024;

    private final Path path;
    private final String name;
    private final LocalDate dayZero;
    private final long unpackedBytes;
    private final Map<Integer, Shown> shownByFormat = new HashMap<>();

    private SheetFile(Path path, String name, LocalDate dayZero, long unpackedBytes) {
        this.path = path;
        this.name = name;
        this.dayZero = dayZero;
        this.unpackedBytes = unpackedBytes;
    }

    static List<SheetFile> all(Path path) {
        try (ZipFile zip = new ZipFile(path.toFile())) {
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw Refusal.unusable("table.notATable");
            }
            FileLimits.checkUnpacked(zip);
            long largest =
                    zip.stream().mapToLong(entry -> entry.getSize()).max().orElse(1);
            try (ReadableWorkbook workbook = workbook(path)) {
                LocalDate dayZero = workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : DAY_ZERO;
                return workbook.getSheets()
                        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                        .map(sheet -> new SheetFile(path, sheet.getName(), dayZero, largest))
                        .toList();
            }
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
    }

    @Override
    public Form form() {
        return new Form(TableFormat.XLSX, null, null, name);
    }

    @Override
    public LocalDate dayZero() {
        return dayZero;
    }

    @Override
    public void scan(Predicate<Row> visitor, DoubleConsumer progress) throws IOException {
        try (ReadableWorkbook workbook = workbook(path);
                Stream<org.dhatim.fastexcel.reader.Row> stream = rows(workbook)) {
            Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator();
            long cells = 0;
            int line = 0;
            for (Row row; (row = next(rows, line)) != null; ) {
                line = row.line();
                cells += row.size();
                if (row.size() > 0 && !visitor.test(row)) {
                    return;
                }
                if (line % ROWS_PER_REPORT == 0) {
                    progress.accept(Math.min(1, (double) cells * BYTES_PER_CELL / unpackedBytes));
                }
            }
        }
    }

    private static ReadableWorkbook workbook(Path path) throws IOException {
        return new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true));
    }

    private Stream<org.dhatim.fastexcel.reader.Row> rows(ReadableWorkbook workbook) {
        try {
            return workbook.findSheet(name).orElseThrow().openStream();
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
    }

    private @Nullable Row next(Iterator<org.dhatim.fastexcel.reader.Row> rows, int lineBefore) {
        try {
            if (!rows.hasNext()) {
                return null;
            }
            org.dhatim.fastexcel.reader.Row row = rows.next();
            List<String> cells = new ArrayList<>(row.getCellCount());
            BitSet numbers = new BitSet();
            for (Cell cell : row) {
                Object value = cell == null ? null : cell.getValue();
                if (cell != null && value instanceof BigDecimal number) {
                    Shown shown = number.signum() < 0 || number.doubleValue() > LAST_DAY ? Shown.NUMBER : shown(cell);
                    numbers.set(cells.size(), shown == Shown.NUMBER);
                    cells.add(shown == Shown.NUMBER ? plain(number) : moment(number.doubleValue(), shown));
                } else if (cell != null && value == null && cell.getFormula() != null) {
                    cells.add("".equals(cell.getRawValue()) ? "" : "=" + cell.getFormula());
                } else {
                    cells.add(value == null ? "" : Cells.cleaned(value.toString()));
                }
            }
            if (cells.stream().mapToLong(String::length).sum() > FileLimits.ROW_CHARACTERS) {
                throw Refusal.unusable("table.rowTooLong", FileLimits.ROW_CHARACTERS);
            }
            return new Row(Math.max(row.getRowNum(), lineBefore + 1), cells, numbers);
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    private static String plain(BigDecimal number) {
        BigDecimal rounded = number.round(SIGNIFICANT).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 30 ? rounded.toString() : rounded.toPlainString();
    }

    private String moment(double days, Shown shown) {
        long seconds = Math.round(days * SECONDS_PER_DAY);
        if (seconds <= SECONDS_PER_DAY) {
            return clock(seconds);
        }
        String date = dayZero.plusDays(seconds / SECONDS_PER_DAY).toString();
        long ofDay = seconds % SECONDS_PER_DAY;
        return shown == Shown.DATE && ofDay == 0 ? date : date + " " + clock(ofDay);
    }

    private static String clock(long seconds) {
        return twoDigits(seconds / 3600) + ":" + twoDigits(seconds / 60 % 60) + ":" + twoDigits(seconds % 60);
    }

    private static String twoDigits(long number) {
        return (number < 10 ? "0" : "") + number;
    }

    private Shown shown(Cell cell) {
        Integer id = cell.getDataFormatId();
        return id == null
                ? Shown.NUMBER
                : shownByFormat.computeIfAbsent(id, key -> shown(key, cell.getDataFormatString()));
    }

    /** ECMA-376, part 1, 18.8.30 lists the formats that a workbook need not spell out. */
    private static Shown shown(int id, @Nullable String format) {
        if (format == null) {
            return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? Shown.DATE : Shown.NUMBER;
        }
        String codes = format.toLowerCase(Locale.ROOT).replaceAll("general|\"[^\"]*\"|[\\\\_*].|\\[(?!h+])[^]]*]", "");
        if (codes.matches(".*[#?].*") || codes.startsWith("0")) {
            return Shown.NUMBER;
        }
        boolean time = codes.contains("h") || codes.contains("s");
        if (codes.contains("d") || codes.contains("y")) {
            return time ? Shown.DATE_AND_TIME : Shown.DATE;
        }
        return time ? Shown.TIME : Shown.NUMBER;
    }

    /** The library reports a malformed workbook with exceptions of many kinds. */
    private static Refusal damaged(Exception cause) {
        return cause instanceof Refusal refusal ? refusal : Refusal.unusable("table.damaged");
    }
}

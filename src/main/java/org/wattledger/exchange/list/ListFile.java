package org.wattledger.exchange.list;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.series.Unit;
import org.wattledger.exchange.table.Cells;
import org.wattledger.exchange.table.DecimalMark;
import org.wattledger.exchange.table.Encoding;
import org.wattledger.exchange.table.MarkSurvey;
import org.wattledger.exchange.table.Numeral;
import org.wattledger.exchange.table.Question;
import org.wattledger.exchange.table.Row;
import org.wattledger.exchange.table.TableFile;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** Reads the lines of a list. Whether they make sense is for the inventory to say. */
final class ListFile {

    private static final int MOST_ROWS = 5000;
    private static final Set<Column> POWERS = EnumSet.of(Column.CONTRACT_POWER, Column.MAX_POWER);
    private static final Set<Column> NUMBERS = EnumSet.of(
            Column.PORT,
            Column.BAUD,
            Column.DATA_BITS,
            Column.STOP_BITS,
            Column.TIMEOUT,
            Column.UNIT_ID,
            Column.POLL,
            Column.CONTRACT_POWER,
            Column.MAX_POWER);

    /** Units of time, by the seconds in them. */
    private static final Map<String, BigDecimal> SECONDS = Map.of(
            "ms",
            new BigDecimal("0.001"),
            "s",
            BigDecimal.ONE,
            "sec",
            BigDecimal.ONE,
            "seconds",
            BigDecimal.ONE,
            "min",
            BigDecimal.valueOf(60),
            "minutes",
            BigDecimal.valueOf(60));

    private final TableFile table;
    private final Row header;
    private final Map<Column, Integer> places = new EnumMap<>(Column.class);
    private final Map<Column, String> units = new EnumMap<>(Column.class);
    private final List<Row> rows = new ArrayList<>();

    ListFile(List<TableFile> tables, @Nullable String sheet) throws IOException {
        table = TableFile.pick(tables, sheet, head -> header(head).isPresent());
        if (table.garbled()) {
            throw Question.ask("encoding", Encoding.CHOICES, "meterList.ask.encoding");
        }
        header = header(table.head()).orElseThrow(() -> Refusal.unusable("meterList.noHeader"));
        for (int place = 0; place < header.size(); place++) {
            Optional<Column> column = Column.of(header.cell(place));
            if (column.isPresent()) {
                Integer other = places.put(column.get(), place);
                if (other != null) {
                    throw header.fault("meterList.columnTwice", header.cell(other), header.cell(place));
                }
                units.put(column.get(), unitIn(header.cell(place)));
            }
        }
        table.scan(this::take, share -> {});
        if (rows.isEmpty()) {
            throw Refusal.unusable("meterList.noRows");
        }
    }

    /** The first of the rows with the most known headings, if it has one for meters or buses. */
    private static Optional<Row> header(List<Row> head) {
        return head.stream()
                .filter(row -> known(row).contains(Column.METER) || known(row).contains(Column.BUS))
                .min(Comparator.comparingInt(row -> -known(row).size()));
    }

    private static List<Column> known(Row row) {
        return row.cells().stream()
                .flatMap(cell -> Column.of(cell).stream())
                .distinct()
                .toList();
    }

    private static String unitIn(String heading) {
        String words = Cells.folded(heading);
        Unit power = Unit.find(heading);
        if (power != null) {
            return power.symbol();
        }
        return words.matches(".*[(\\[].*") ? words.replaceAll(".*[(\\[]|[)\\]].*", "") : "";
    }

    private boolean take(Row row) {
        if (row.line() <= header.line() || row.cells().equals(header.cells()) || total(row)) {
            return true;
        }
        if (rows.isEmpty()
                && row.cells().stream().allMatch(cell -> cell.matches("(?i)|-|[(\\[].*[)\\]]|[km]?w|m?s|min"))
                && cell(row, Column.METER).length() < 2) {
            POWERS.forEach(column -> unitFrom(row, column));
            List.of(Column.POLL, Column.TIMEOUT).forEach(column -> unitFrom(row, column));
            return true;
        }
        if (row.size() > header.size() && ",".equals(table.form().separator())) {
            throw row.fault("series.splitNumber");
        }
        if (rows.size() == MOST_ROWS) {
            throw row.fault("meterList.tooLong", BigDecimal.valueOf(MOST_ROWS));
        }
        return rows.add(row);
    }

    private void unitFrom(Row row, Column column) {
        if (!cell(row, column).matches("-?")) {
            units.put(column, cell(row, column).replaceAll("[(\\[)\\]]", ""));
        }
    }

    /** A meter may be called Total too, but then its row says more about it than numbers. */
    private static boolean total(Row row) {
        List<Integer> words = IntStream.range(0, row.size())
                .boxed()
                .filter(place -> !row.cell(place).isEmpty() && row.numeral(place) == null)
                .toList();
        return words.size() == 1
                && Cells.folded(row.cell(words.get(0))).matches("(grand )?(totals?|totale|summe|sum):?");
    }

    /** The headings that mean nothing here. */
    List<String> ignoredColumns() {
        return header.cells().stream()
                .filter(heading -> !heading.isEmpty() && Column.of(heading).isEmpty())
                .toList();
    }

    List<Line> lines(@Nullable DecimalMark answer) {
        List<Line> lines = new ArrayList<>();
        for (Row row : rows) {
            Line line = new Line(row.line(), new EnumMap<>(Column.class), new EnumMap<>(Column.class));
            places.keySet().stream()
                    .filter(column -> !cell(row, column).matches(column == Column.METER ? "" : "|-|(?i)#?n/a"))
                    .forEach(column -> line.texts().put(column, cell(row, column)));
            if (line.texts().values().stream().anyMatch(text -> text.contains("\uFFFD"))) {
                throw row.fault("meterList.brokenText");
            }
            lines.add(line);
        }
        places.forEach((column, place) -> {
            if (NUMBERS.contains(column)) {
                readNumbers(column, place, lines, answer != null ? answer : mark(column, place));
            }
        });
        return lines;
    }

    private DecimalMark mark(Column column, int place) {
        MarkSurvey survey = new MarkSurvey();
        for (Row row : rows) {
            Numeral numeral = row.numeral(place);
            if (numeral != null) {
                survey.add(numeral, row.line());
            }
        }
        boolean ownExport = header.cells().equals(ListExport.HEADINGS);
        return survey.decide(table.form(), ownExport && POWERS.contains(column));
    }

    private void readNumbers(Column column, int place, List<Line> lines, DecimalMark mark) {
        for (int i = 0; i < rows.size(); i++) {
            Line line = lines.get(i);
            Numeral numeral = rows.get(i).numeral(place);
            if (line.has(column)) {
                if (numeral == null || !numeral.fits(mark)) {
                    throw line.fault(column, Message.of("meterList.notANumber", Cells.excerpt(line.text(column))));
                }
                String unit = numeral.suffix().isEmpty() ? units.getOrDefault(column, "") : numeral.suffix();
                BigDecimal factor = factor(column, unit, !numeral.suffix().isEmpty());
                if (factor == null) {
                    throw line.fault(column, Message.of(unit.isEmpty() ? "meterList.noUnit" : "meterList.unit", unit));
                }
                line.numbers().put(column, numeral.value(mark).multiply(factor));
            }
        }
    }

    /** Null when the unit does not suit. A power needs one, since people think in kW and the API in W. */
    private static @Nullable BigDecimal factor(Column column, String unit, boolean inCell) {
        if (POWERS.contains(column)) {
            Unit power = Unit.parse(unit);
            return power == null || !power.base().equals("W") ? null : BigDecimal.TEN.pow(power.exponent());
        }
        if (unit.isEmpty() || (column != Column.POLL && column != Column.TIMEOUT)) {
            return inCell ? null : BigDecimal.ONE;
        }
        BigDecimal seconds = SECONDS.get(Cells.folded(unit));
        return seconds == null || column == Column.POLL ? seconds : seconds.movePointRight(3);
    }

    private String cell(Row row, Column column) {
        return row.cell(places.getOrDefault(column, -1));
    }
}

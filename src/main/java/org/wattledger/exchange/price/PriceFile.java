package org.wattledger.exchange.price;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.wattledger.exchange.series.Answers;
import org.wattledger.exchange.series.Series;
import org.wattledger.exchange.series.SeriesFile;
import org.wattledger.exchange.table.Cells;
import org.wattledger.exchange.table.Question;
import org.wattledger.exchange.table.TableFile;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.message.Refusal;
import org.wattledger.profile.Quantity;

/**
 * The prices of a file. Its times are read as those of a meter's history are, with their clock changes and numbered
 * hours. For that the column passes for signed energy in MWh, which keeps nine decimals.
 */
public record PriceFile(SeriesFile.Interpretation interpretation, String column, List<Quote> quotes) {

    /** The parameters that settle what a price file leaves open. */
    public static final List<String> FIELDS = List.of(
            "sheet",
            "timeColumn",
            "column",
            "unit",
            "stamp",
            "interval",
            "dateOrder",
            "timeZone",
            "decimalMark",
            "encoding");

    private static final int MWH_PLACES = 6;
    private static final Pattern PRICE =
            Pattern.compile("\\b(price|prezz|preis|pri[sxj]|precio|preco|pun\\b|spot|hinta|cena)");

    /** Per kWh. */
    public record Quote(Instant start, Instant end, BigDecimal price) {}

    /** Throws {@link Question.Open} when the file leaves something open that the answers do not settle. */
    static PriceFile read(
            List<TableFile> tables, Map<String, List<String>> answers, SeriesFile.Setting setting, Currency currency)
            throws IOException {
        boolean named = answers.containsKey("column");
        List<Question.Choice> columns;
        try (SeriesFile file = SeriesFile.read(tables, asEnergy(answers), setting, share -> {})) {
            columns = file.interpretation().choices().getOrDefault("column", List.of());
            if (named || columns.size() <= 1) {
                return of(file, answers.getOrDefault("unit", List.of()), currency);
            }
        } catch (Question.Open open) {
            if (named || !open.question().field().equals("column")) {
                throw open;
            }
            columns = open.question().choices();
        }
        Map<String, List<String>> withColumn = new HashMap<>(answers);
        withColumn.put("column", List.of(priceColumn(columns)));
        return read(tables, withColumn, setting, currency);
    }

    static Answers asEnergy(Map<String, List<String>> answers) {
        answers.forEach((field, values) -> {
            if (values.size() > 1) {
                throw Refusal.invalid(field, "series.once");
            }
        });
        Map<String, List<String>> all = new HashMap<>(answers);
        all.put("quantity", List.of(Quantity.ACTIVE_IMPORT.name()));
        all.put("unit", List.of("MWh"));
        all.put("kind", List.of("interval"));
        all.put("signed", List.of("true"));
        return new Answers(all);
    }

    private static String priceColumn(List<Question.Choice> columns) {
        List<Question.Choice> likely = columns.stream()
                .filter(column -> columns.size() == 1
                        || PriceUnit.namedIn(column.label().toString())
                        || PRICE.matcher(Cells.folded(column.label().toString()))
                                .find())
                .toList();
        if (likely.size() != 1) {
            throw Question.ask("column", columns, "price.ask.column");
        }
        return likely.get(0).value();
    }

    private static PriceFile of(SeriesFile file, List<String> units, Currency currency) {
        Series above = file.series().get(0);
        String column = above.description().column();
        PriceUnit.currencyIn(column).filter(other -> !other.equals(currency)).ifPresent(other -> {
            throw Refusal.invalid("column", "price.file.currency", column, other.toString(), currency.toString());
        });
        PriceUnit unit = units.isEmpty() ? PriceUnit.of(column) : PriceUnit.parse(units.get(0));
        Iterator<Series.Value> belowZero = file.series().get(1).values().iterator();
        List<Quote> quotes = new ArrayList<>();
        for (Series.Value value : above.values()) {
            Instant start = Instant.ofEpochMilli(value.start());
            Instant end = Instant.ofEpochMilli(value.end());
            if (value.start() % Slots.MILLIS != 0 || value.end() % Slots.MILLIS != 0) {
                throw Refusal.invalid("interval", "price.file.quarter", start.toString(), end.toString());
            }
            BigDecimal written =
                    value.amount().subtract(belowZero.next().amount()).movePointLeft(MWH_PLACES);
            quotes.add(new Quote(start, end, unit.perKwh(written)));
        }
        return new PriceFile(file.interpretation(), column, quotes);
    }
}

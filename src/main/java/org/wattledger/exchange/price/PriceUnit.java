package org.wattledger.exchange.price;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wattledger.exchange.table.Cells;
import org.wattledger.exchange.table.Question;
import org.wattledger.inventory.Currencies;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** What the numbers of a price file are for. */
public enum PriceUnit {
    KWH("kWh", 0, "price.unit.kwh"),
    MWH("MWh", 3, "price.unit.mwh"),
    CENTS("cent/kWh", 2, "price.unit.cent");

    private static final String PER = " ?(?:/|per) ?";
    private static final Pattern IN_CENTS =
            Pattern.compile("(?<![a-z])(?:c|ct|cents?|c€|€ ?c(?:ent|t)?|p|¢|rp\\.?|[oø]re)" + PER + "kwh");
    private static final Pattern IN_MONEY = Pattern.compile("(?<![a-z]|cent |ct )([a-z]{3}|[€$£])" + PER + "[km]wh");

    private final String word;
    private final int places;
    private final String key;

    PriceUnit(String word, int places, String key) {
        this.word = word;
        this.places = places;
        this.key = key;
    }

    public static List<Question.Choice> choices() {
        return Stream.of(values())
                .map(unit -> new Question.Choice(unit.word, Message.of(unit.key)))
                .toList();
    }

    static PriceUnit parse(String text) {
        return Stream.of(values())
                .filter(unit -> unit.word.equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid("unit", "series.choice", text, "kWh, MWh, cent/kWh"));
    }

    /** A bare "kWh" leaves open whether the numbers are cents, so that is asked. */
    static PriceUnit of(String heading) {
        String text = Cells.folded(heading);
        if (IN_CENTS.matcher(text).find()) {
            return CENTS;
        }
        if (text.contains("mwh")) {
            return MWH;
        }
        if (money(heading)
                .filter(word -> word.length() == 1 || currencyIn(heading).isPresent())
                .isPresent()) {
            return KWH;
        }
        throw Question.ask("unit", choices(), "price.ask.unit", heading);
    }

    static boolean namedIn(String heading) {
        return money(heading).isPresent()
                || IN_CENTS.matcher(Cells.folded(heading)).find();
    }

    static Optional<Currency> currencyIn(String heading) {
        return money(heading)
                .map(word -> word.equals("€") ? "EUR" : word)
                .flatMap(code -> Currencies.all().stream()
                        .filter(currency -> currency.getCurrencyCode().equalsIgnoreCase(code))
                        .findFirst());
    }

    BigDecimal perKwh(BigDecimal price) {
        return Slots.plain(price.movePointLeft(places));
    }

    private static Optional<String> money(String heading) {
        return IN_MONEY.matcher(Cells.folded(heading)).results().findFirst().map(match -> match.group(1));
    }
}

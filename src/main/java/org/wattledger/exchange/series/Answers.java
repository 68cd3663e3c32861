package org.wattledger.exchange.series;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.table.DecimalMark;
import org.wattledger.exchange.table.Question;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.message.Word;
import org.wattledger.profile.Quantity;

/**
 * What the user says about a file, by the names of the API's parameters. An answer overrules what would be inferred.
 * The n-th quantity and unit belong to the n-th column.
 */
public final class Answers {

    /** Every parameter, in the order in which a form shows them. */
    public static final List<String> FIELDS = List.of(
            "sheet",
            "timeColumn",
            "column",
            "quantity",
            "unit",
            "kind",
            "stamp",
            "interval",
            "dateOrder",
            "timeZone",
            "decimalMark",
            "signed",
            "encoding");

    final @Nullable String sheet;
    final @Nullable String timeColumn;
    final List<String> columns;
    final List<Quantity> quantities;
    final List<String> units;
    final @Nullable Kind kind;
    final @Nullable Edge stamp;
    final @Nullable Cadence interval;
    final @Nullable DateOrder dateOrder;
    final @Nullable ZoneId timeZone;
    final @Nullable DecimalMark decimalMark;
    final boolean signed;

    private final Map<String, List<String>> given;

    /** Refuses an answer that can suit no file. */
    public Answers(Map<String, List<String>> given) {
        this.given = Map.copyOf(given);
        sheet = one("sheet");
        timeColumn = one("timeColumn");
        columns = all("column");
        quantities = all("quantity").stream().map(Answers::quantity).toList();
        units = all("unit");
        kind = choice("kind", Kind.class);
        stamp = choice("stamp", Edge.class);
        dateOrder = choice("dateOrder", DateOrder.class);
        decimalMark = choice("decimalMark", DecimalMark.class);
        String length = one("interval");
        interval = length == null ? null : Cadence.parse(length);
        String zone = one("timeZone");
        timeZone = zone == null ? null : zone(zone);
        String sign = one("signed");
        if (sign != null && !sign.matches("true|false")) {
            throw Refusal.invalid("signed", "series.choice", sign, "true, false");
        }
        signed = "true".equals(sign);
        for (String field : List.of("quantity", "unit")) {
            if (all(field).size() > 1 && all(field).size() != columns.size()) {
                throw Refusal.invalid(field, "series.perColumn");
            }
        }
    }

    public @Nullable String encoding() {
        return one("encoding");
    }

    /** The usual answers, for a parameter whose answers do not depend on the file. */
    public static List<Question.Choice> choices(String field) {
        return switch (field) {
            case "kind" -> choices(field, List.of(Kind.COUNTER, Kind.INTERVAL, Kind.POWER));
            case "stamp" -> choices(field, List.of(Edge.values()));
            case "dateOrder" -> choices(field, List.of(DateOrder.values()));
            case "decimalMark" -> DecimalMark.choices();
            case "signed" -> List.of(new Question.Choice("true", Message.of("series.signed")));
            case "unit" -> Unit.USUAL.stream().map(Question.Choice::of).toList();
            case "interval" ->
                Cadence.USUAL.stream()
                        .map(iso -> new Question.Choice(iso, Cadence.parse(iso).label()))
                        .toList();
            case "quantity" ->
                Stream.of(
                                Quantity.ACTIVE_IMPORT,
                                Quantity.ACTIVE_EXPORT,
                                Quantity.REACTIVE_IMPORT,
                                Quantity.REACTIVE_EXPORT)
                        .map(quantity -> new Question.Choice(quantity.name(), quantity.label()))
                        .toList();
            default -> List.of();
        };
    }

    public static Message label(String field, Enum<?> answer) {
        return Message.of("series." + field + "." + Word.of(answer));
    }

    static List<Question.Choice> choices(String field, Collection<? extends Enum<?>> answers) {
        return answers.stream()
                .map(answer -> new Question.Choice(Word.of(answer), label(field, answer)))
                .toList();
    }

    static Question.Open ask(String field, String key, Object... arguments) {
        return Question.ask(field, choices(field), key, arguments);
    }

    private List<String> all(String field) {
        return given.getOrDefault(field, List.of()).stream()
                .filter(value -> !value.isBlank())
                .toList();
    }

    private @Nullable String one(String field) {
        List<String> values = all(field);
        if (values.size() > 1) {
            throw Refusal.invalid(field, "series.once");
        }
        return values.isEmpty() ? null : values.get(0);
    }

    private <E extends Enum<E>> @Nullable E choice(String field, Class<E> type) {
        String value = one(field);
        List<E> constants = List.of(type.getEnumConstants());
        return value == null
                ? null
                : constants.stream()
                        .filter(constant -> constant.name().equalsIgnoreCase(value))
                        .findFirst()
                        .orElseThrow(() -> Refusal.invalid(
                                field,
                                "series.choice",
                                value,
                                constants.stream().map(Word::of).collect(Collectors.joining(", "))));
    }

    private static Quantity quantity(String name) {
        return Quantity.parse(name).orElseThrow(() -> Refusal.invalid("quantity", "readings.quantity", name));
    }

    private static ZoneId zone(String name) {
        try {
            // The + of an offset arrives as a blank when the client did not escape it.
            return ZoneId.of(name.stripTrailing().replace(' ', '+'));
        } catch (DateTimeException e) {
            throw Refusal.invalid("timeZone", "series.timeZone", name);
        }
    }
}

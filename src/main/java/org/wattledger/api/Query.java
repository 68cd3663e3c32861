package org.wattledger.api;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;
import org.wattledger.message.Word;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Pushes;

/** Reads query parameters. They are declared as text, so that a bad one gets a 400 that names it. */
final class Query {

    private Query() {}

    static @Nullable Long number(String field, @Nullable String text) {
        try {
            return text == null ? null : Long.valueOf(text);
        } catch (NumberFormatException e) {
            throw Refusal.invalid(field, "api.expected.wholeNumber");
        }
    }

    static YearMonth month(String field, String text) {
        try {
            return YearMonth.parse(text);
        } catch (DateTimeParseException e) {
            throw Refusal.invalid(field, "api.expected.month");
        }
    }

    /** False when absent. */
    static boolean flag(String field, @Nullable String text) {
        if (text != null && !text.equals("true") && !text.equals("false")) {
            throw Refusal.invalid(field, "api.expected.boolean");
        }
        return "true".equals(text);
    }

    static <E extends Enum<E>> @Nullable E choice(String field, @Nullable String text, Class<E> type) {
        return text == null
                ? null
                : Stream.of(type.getEnumConstants())
                        .filter(constant -> Word.of(constant).equals(text))
                        .findFirst()
                        .orElseThrow(() -> Refusal.invalid(field, "api.expected.choice", JsonFaults.choices(type)));
    }

    static @Nullable String text(String field, @Nullable String text) {
        return text == null ? null : Check.name(field, text);
    }

    /** The values of a parameter that may be repeated, or have commas between them. */
    static <T> List<T> each(List<String> texts, Function<String, T> read) {
        return texts.stream()
                .flatMap(text -> Stream.of(text.split(",", -1)))
                .map(String::strip)
                .map(read)
                .toList();
    }

    static List<Long> ids(String field, List<String> texts) {
        return each(texts, id -> requireNonNull(number(field, id)));
    }

    static Set<Quantity> quantities(String field, List<String> texts) {
        return Set.copyOf(each(texts, name -> Pushes.quantity(field, name)));
    }

    /** Keeps the items with that id, or all when the parameter is absent. */
    static <T> Predicate<T> matching(String field, @Nullable String text, Function<T, @Nullable Long> id) {
        Long wanted = number(field, text);
        return item -> wanted == null || wanted.equals(id.apply(item));
    }
}

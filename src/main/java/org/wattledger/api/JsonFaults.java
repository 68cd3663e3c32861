package org.wattledger.api;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.exc.StreamReadException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import java.util.Collection;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.message.Word;

/** Puts Jackson's complaints about a request body in the API's own terms. */
final class JsonFaults {

    private JsonFaults() {}

    static boolean isInput(JsonProcessingException fault) {
        return fault instanceof MismatchedInputException || unreadable(fault) || unreadable(fault.getCause());
    }

    static Refusal refusal(JsonProcessingException fault) {
        String field = fault instanceof JsonMappingException mapping ? path(mapping) : "body";
        if (fault instanceof UnrecognizedPropertyException unknown) {
            return Refusal.invalid(
                    field,
                    "api.unknownField",
                    listed(unknown.getKnownPropertyIds().stream()
                            .map(Object::toString)
                            .sorted()));
        }
        if (fault instanceof MismatchedInputException mismatch) {
            return new Refusal(Refusal.Kind.INVALID, field, expected(mismatch.getTargetType()));
        }
        if (fault.getCause() instanceof InputCoercionException) {
            return Refusal.invalid(field, "api.outOfRange");
        }
        JsonLocation at = Objects.requireNonNullElse(fault.getLocation(), JsonLocation.NA);
        String cause =
                fault.getOriginalMessage().replaceAll("(?s)\\s*(\\(start marker|\\(for |: enable `|, from `).*", "");
        return at.getLineNr() < 0
                ? Refusal.invalid(field, "api.json", cause)
                : Refusal.invalid(field, "api.jsonAt", at.getLineNr(), at.getColumnNr(), cause);
    }

    static String choices(Class<?> enumType) {
        return listed(Stream.of(enumType.getEnumConstants()).map(constant -> Word.of((Enum<?>) constant)));
    }

    private static boolean unreadable(@Nullable Throwable fault) {
        return fault instanceof StreamReadException || fault instanceof StreamConstraintsException;
    }

    private static String path(JsonMappingException fault) {
        String path = fault.getPath().stream()
                .map(step -> step.getFieldName() != null ? "." + step.getFieldName() : "[" + step.getIndex() + "]")
                .collect(Collectors.joining());
        return path.isEmpty() ? "body" : path.replaceFirst("^\\.", "");
    }

    private static Message expected(@Nullable Class<?> type) {
        if (type == null) {
            return Message.of("api.expected.other");
        }
        if (type.isEnum()) {
            return Message.of("api.expected.choice", choices(type));
        }
        if (type.isArray() || Collection.class.isAssignableFrom(type)) {
            return Message.of("api.expected.array");
        }
        return Message.of(
                switch (type.getSimpleName()) {
                    case "Integer", "int", "Long", "long" -> "api.expected.wholeNumber";
                    case "BigDecimal", "Double", "double" -> "api.expected.number";
                    case "Boolean", "boolean" -> "api.expected.boolean";
                    case "String" -> "api.expected.text";
                    case "Instant" -> "api.expected.instant";
                    case "LocalDate" -> "api.expected.date";
                    case "YearMonth" -> "api.expected.month";
                    case "LocalTime" -> "api.expected.time";
                    default -> "api.expected.object";
                });
    }

    private static String listed(Stream<String> names) {
        return names.collect(Collectors.joining(", "));
    }
}

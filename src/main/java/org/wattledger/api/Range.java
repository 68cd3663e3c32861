package org.wattledger.api;

import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Refusal;
import org.wattledger.readings.Span;

/** The parameters of a span of time whose ends may be left open. */
public class Range {

    static final String FROM =
            "Included. An instant with an offset, or a date such as `2026-03-02` for midnight in the site's zone";
    static final String TO = "Excluded. As `from`";

    @RestQuery
    @Parameter(description = FROM)
    @Nullable
    String from;

    @RestQuery
    @Parameter(description = TO)
    @Nullable
    String to;

    Span open(ZoneId zone) {
        return span(from, to, zone);
    }

    static Span span(@Nullable String from, @Nullable String to, ZoneId zone) {
        Span span = new Span(
                from == null ? Span.ALWAYS.from() : wholeMillis(instant("from", from, zone)),
                to == null ? Span.ALWAYS.to() : wholeMillis(instant("to", to, zone)));
        if (span.to().isBefore(span.from())) {
            throw Refusal.invalid("to", "api.backwards");
        }
        return span;
    }

    /** Rounds up, which leaves the same stored times on either side: none is finer. */
    private static Instant wholeMillis(Instant time) {
        return time.plusNanos(999_999).truncatedTo(ChronoUnit.MILLIS);
    }

    static Instant instant(String field, String text, ZoneId zone) {
        try {
            if (!text.matches("\\d{4}-.*")) {
                throw Refusal.invalid(field, "api.expected.dateOrInstant", text);
            }
            // The + of an offset arrives as a blank when the client did not escape it.
            return text.length() <= 10
                    ? LocalDate.parse(text).atStartOfDay(zone).toInstant()
                    : OffsetDateTime.parse(text.replace(' ', '+')).toInstant();
        } catch (DateTimeParseException e) {
            throw Refusal.invalid(field, "api.expected.dateOrInstant", text);
        }
    }
}

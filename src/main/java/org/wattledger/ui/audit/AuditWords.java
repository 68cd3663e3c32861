package org.wattledger.ui.audit;

import static org.wattledger.ui.text.Words.say;

import com.fasterxml.jackson.databind.JsonNode;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wattledger.audit.AuditEntry;
import org.wattledger.audit.FieldChange;
import org.wattledger.message.Message;

/** Audit entries as text. A choice and an id stay as the API writes them. */
final class AuditWords {

    /** The first segments of subjects. One that is not listed is shown as it is. */
    static final List<String> KINDS = List.of(
            "sites",
            "buses",
            "meters",
            "meter-list",
            "profiles",
            "tariffs",
            "price-series",
            "issued-bills",
            "report-schedules",
            "alarms",
            "alarm-rules",
            "channels",
            "mail-server",
            "mqtt-broker",
            "storage",
            "jobs",
            "users",
            "tokens");

    /** Well within what a spreadsheet's cell holds. */
    private static final int LONGEST_TEXT = 20_000;

    private AuditWords() {}

    /** Of a filter: a kind, or one of a kind. */
    static String subject(String path) {
        String[] parts = path.split("/", 2);
        return say(kind(parts[0])) + (parts.length == 2 ? " " + parts[1] : "");
    }

    static Message subject(AuditEntry entry) {
        Message kind = kind(kindOf(entry));
        return entry.subjectName().isEmpty() ? kind : Message.of("audit.named", kind, entry.subjectName());
    }

    static Message actor(AuditEntry entry) {
        String username = entry.username() == null ? "" : entry.username();
        return switch (entry.via()) {
            case API -> Message.of("audit.via.api", username);
            case BROWSER -> Message.of("audit.via.browser", username);
            case COMMAND_LINE -> Message.of("audit.via.commandLine");
            case AUTOMATIC -> Message.of("audit.via.automatic");
        };
    }

    static String what(AuditEntry entry, Locale locale) {
        String changes = entry.changes().stream()
                .map(change -> change(entry, change, locale))
                .collect(Collectors.joining("; "));
        return shortened(
                ((entry.detail() == null ? "" : entry.detail().in(locale)) + " " + changes).strip(), LONGEST_TEXT);
    }

    static String field(AuditEntry entry, FieldChange change, Locale locale) {
        return FieldLabels.of(kindOf(entry), change.field(), locale);
    }

    static String before(FieldChange change, Locale locale) {
        return value(change.field(), change.from(), change.to(), locale);
    }

    static String after(FieldChange change, Locale locale) {
        return value(change.field(), change.to(), change.from(), locale);
    }

    private static String value(String field, JsonNode value, JsonNode other, Locale locale) {
        return value.isTextual()
                ? differing(value, other)
                : whole(field.substring(field.lastIndexOf('.') + 1), value, locale);
    }

    private static String whole(String name, JsonNode value, Locale locale) {
        return switch (value.getNodeType()) {
            case NULL -> "–";
            case NUMBER ->
                value.decimalValue()
                        .toPlainString()
                        .replace('.', DecimalFormatSymbols.getInstance(locale).getDecimalSeparator());
            case BOOLEAN ->
                Message.of(value.asBoolean() ? "meter.flag.yes" : "meter.flag.no")
                        .in(locale);
            case ARRAY ->
                value.valueStream().map(item -> whole(name, item, locale)).collect(Collectors.joining(", "));
            case OBJECT ->
                value.propertyStream()
                        .map(part -> FieldLabels.segment(name, part.getKey(), locale) + ": "
                                + whole(part.getKey(), part.getValue(), locale))
                        .collect(Collectors.joining("; ", "(", ")"));
            default -> value.asText();
        };
    }

    /** Of a text with several lines, such as a profile, only those from the first to the last that the other lacks. */
    private static String differing(JsonNode value, JsonNode other) {
        List<String> own = value.asText().lines().toList();
        List<String> others = other.asText().lines().toList();
        if (own.size() < 2 || !other.isTextual()) {
            return value.asText();
        }
        int common = Math.min(own.size(), others.size());
        int head = 0;
        while (head < common && own.get(head).equals(others.get(head))) {
            head++;
        }
        int tail = 0;
        while (head + tail < common && own.get(own.size() - 1 - tail).equals(others.get(others.size() - 1 - tail))) {
            tail++;
        }
        return Stream.of(
                        head > 0 ? "…" : "",
                        String.join("\n", own.subList(head, own.size() - tail)),
                        tail > 0 ? "…" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    static String shortened(String text, int longest) {
        return text.codePointCount(0, text.length()) <= longest
                ? text
                : text.substring(0, text.offsetByCodePoints(0, longest)) + "…";
    }

    private static String change(AuditEntry entry, FieldChange change, Locale locale) {
        return field(entry, change, locale) + ": "
                + (change.from().isNull() ? "" : before(change, locale) + " → ")
                + after(change, locale);
    }

    private static String kindOf(AuditEntry entry) {
        return entry.subject().split("/", 2)[0];
    }

    private static Message kind(String segment) {
        return KINDS.contains(segment) ? Message.of("audit.kind." + segment) : Message.of("table.verbatim", segment);
    }
}

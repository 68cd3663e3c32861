package org.wattledger.profile;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;

/**
 * Something that a meter says of itself, such as its serial number, model or wiring.
 *
 * @param field for text, its block spans the text and its coding gives the order of the bytes
 * @param assumed stands in when the meter refuses the register
 * @param example what a simulated meter says
 */
record Fact(
        String name,
        Message label,
        Field field,
        Format format,
        NavigableMap<BigDecimal, String> names,
        Condition when,
        @Nullable BigDecimal assumed,
        @Nullable String example) {

    enum Format {
        NUMBER,
        TEXT,
        HEX,
        /** The day of a Unix time. */
        DATE,
        /** One byte each for month, day, hour and minute. */
        MONTH_DAY_TIME
    }

    /** A {@code String} for text, otherwise a {@code BigDecimal}. */
    @Nullable
    Object decode(Replies replies) {
        Replies.Reply reply = replies.holding(field.at());
        if (reply == null) {
            return replies.settled(field.at()) ? assumed : null;
        }
        return format == Format.TEXT ? text(reply) : field.decode(replies);
    }

    private @Nullable String text(Replies.Reply reply) {
        StringBuilder bytes = new StringBuilder();
        for (int i = 0; i < field.at().count(); i++) {
            int word = field.coding().ordered(reply.registers()[reply.offset(field.at()) + i]);
            bytes.append((char) (word >> 8)).append((char) (word & 0xFF));
        }
        String text = bytes.toString().replaceAll("[^ -~]", "").strip();
        return text.isEmpty() ? null : text;
    }

    /** Null for a date or time that was never set. */
    @Nullable
    String show(Object value) {
        if (!(value instanceof BigDecimal number)) {
            return value.toString();
        }
        long whole = number.longValue();
        return switch (format) {
            case NUMBER, TEXT -> names.getOrDefault(number, number.toPlainString());
            case HEX -> String.format(Locale.ROOT, "0x%04X", whole);
            case DATE ->
                whole <= 0 || whole > 0xFFFF_FFFFL
                        ? null
                        : LocalDateTime.ofEpochSecond(whole, 0, ZoneOffset.UTC)
                                .toLocalDate()
                                .toString();
            case MONTH_DAY_TIME ->
                whole == 0
                        ? null
                        : String.format(
                                Locale.ROOT,
                                "--%02d-%02d %02d:%02d",
                                (whole >> 24) & 0xFF,
                                (whole >> 16) & 0xFF,
                                (whole >> 8) & 0xFF,
                                whole & 0xFF);
        };
    }
}

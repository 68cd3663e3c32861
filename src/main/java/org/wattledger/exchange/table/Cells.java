package org.wattledger.exchange.table;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.message.Word;

/** The text of a cell, on its way into a file and out of one. */
public final class Cells {

    /** What a spreadsheet would run as a formula, and text that would be taken for an escaped formula. */
    private static final Pattern FORMULA = Pattern.compile("'*\\s*[=+\\-@＝＋－＠]");

    private static final Pattern UNSEEN = Pattern.compile("\\e\\[[\\d;]*m|[\\x00\\x1A\\u200B\\u200E\\u200F\\uFEFF]");
    private static final Pattern BLANKS = Pattern.compile("[\\h\\v]+");
    private static final Pattern OUTER_BLANKS = Pattern.compile("^[\\h\\v]++|(?<![\\h\\v])[\\h\\v]++$");
    private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036F]+");
    private static final int LONGEST_QUOTED = 60;

    private Cells() {}

    /** In lower case, without accents and with single blanks: the form in which words are compared. */
    public static String folded(String text) {
        String bare = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("");
        return BLANKS.matcher(Normalizer.normalize(bare, Normalizer.Form.NFC))
                .replaceAll(" ")
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    /** Short enough to be quoted in a message. */
    public static String excerpt(String text) {
        return text.length() <= LONGEST_QUOTED
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTED / 2)) + "…";
    }

    /** Null unless the cell is a finite number. */
    static @Nullable BigDecimal number(@Nullable Object cell) {
        if (cell instanceof BigDecimal exact) {
            return exact;
        }
        return cell instanceof Number number && Double.isFinite(number.doubleValue())
                ? new BigDecimal(number.toString()).stripTrailingZeros()
                : null;
    }

    /** For a cell that is no finite number. */
    static String text(@Nullable Object cell, Locale locale) {
        if (cell == null || cell instanceof Number) {
            return "";
        }
        if (cell instanceof Message message) {
            return message.in(locale);
        }
        if (cell instanceof ZonedDateTime time) {
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
        }
        if (cell instanceof OffsetDateTime time) {
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
        }
        return cell instanceof Enum<?> constant ? Word.of(constant) : cell.toString();
    }

    static String escaped(String text) {
        return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    }

    /** Undoes {@link #escaped}, and the {@code ="007"} by which other programs keep text from Excel. */
    static String unescaped(String text) {
        if (text.startsWith("'") && FORMULA.matcher(text).lookingAt()) {
            return text.substring(1);
        }
        return text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")
                ? text.substring(2, text.length() - 1)
                : text;
    }

    /** Without what programs add unseen, and with accents composed. */
    static String cleaned(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                String seen = UNSEEN.matcher(text).replaceAll("");
                return Normalizer.normalize(OUTER_BLANKS.matcher(seen).replaceAll(""), Normalizer.Form.NFC);
            }
        }
        return text.strip();
    }
}

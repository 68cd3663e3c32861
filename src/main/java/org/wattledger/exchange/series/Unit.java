package org.wattledger.exchange.series;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.table.Cells;

/**
 * A unit, such as kWh.
 *
 * @param base the symbol of its base unit
 * @param exponent the power of ten that its prefix stands for
 */
public record Unit(String base, int exponent) {

    static final List<String> USUAL =
            List.of("kWh", "Wh", "MWh", "kW", "W", "MW", "kvarh", "varh", "kvar", "kVAh", "kVA");

    private static final List<String> PREFIXES = List.of("", "k", "M", "G");
    private static final Map<String, String> BASES = Map.of("w", "W", "var", "var", "va", "VA");
    private static final String SYMBOL = "([kmg]?)(var|va|w)(?:[ ·⋅.*_-]?(h))?";
    private static final Pattern ALONE = Pattern.compile("[(\\[]?" + SYMBOL + "[)\\]]?");

    /** Not within a word, unless it is as unmistakable as kWh; and not what a price is per. */
    private static final Pattern IN_TEXT =
            Pattern.compile("(?:(?<!\\p{L})|(?=kwh|kvarh))(?<!/|/ |per )" + SYMBOL + "(?!\\p{L}|/h)");

    /** In 0.1 kWh or kWh x 1000 the symbol is not the unit, and 3 kW in a title is a value. */
    private static final Pattern SCALED = Pattern.compile("(?<![\\p{L}\\d.:-])(?!\\d\\.\\d+\\.\\d|\\d{4} )\\d[\\d.,]* ?"
            + SYMBOL + "(?!\\p{L})|(?<!\\p{L})[x×*] ?10"
            + "|(?<!\\p{L})([mg]|milli|thousands?|tsd|mila)[ _.-]+k?(w|va)");

    /** Null unless the whole text is a unit of energy or power, in any letter case. */
    public static @Nullable Unit parse(String text) {
        Matcher symbol = ALONE.matcher(latin(text));
        return symbol.matches() && !milli(text) ? of(symbol) : null;
    }

    /** The one unit that a heading names. */
    public static @Nullable Unit find(String text) {
        String words = latin(text);
        if (milli(text) || SCALED.matcher(words).find()) {
            return null;
        }
        Unit found = null;
        for (Matcher symbol = IN_TEXT.matcher(words); symbol.find(); ) {
            boolean word = symbol.group(1).isEmpty()
                    && symbol.group(3) == null
                    && !words.substring(symbol.end()).matches("[)\\]].*|");
            if (!word) {
                if (found != null && !found.equals(of(symbol))) {
                    return null;
                }
                found = of(symbol);
            }
        }
        return found;
    }

    private static boolean milli(String text) {
        return text.contains("mW");
    }

    private static String latin(String text) {
        return Cells.folded(text)
                .replaceAll("квт[ ·⋅.*]?(ч|год)", "kwh")
                .replace("квт", "kw")
                .replaceAll("watt[ -]?hours?", "wh")
                .replaceAll("(?<!\\p{L})(k|kilo)[ _.-]?(?=w|va)", "k")
                .replaceAll("mega[ _.-]?(?=w|va)", "m");
    }

    private static Unit of(Matcher symbol) {
        String prefix = symbol.group(1).equals("k") ? "k" : symbol.group(1).toUpperCase(Locale.ROOT);
        return new Unit(
                BASES.get(symbol.group(2)) + (symbol.group(3) == null ? "" : "h"), 3 * PREFIXES.indexOf(prefix));
    }

    public boolean energy() {
        return base.endsWith("h");
    }

    /** As the names of quantities have it: active, reactive or apparent. */
    String measure() {
        return base.startsWith("W") ? "active" : base.startsWith("var") ? "reactive" : "apparent";
    }

    public String symbol() {
        return PREFIXES.get(exponent / 3) + base;
    }
}

package org.wattledger.exchange.series;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.series.Stamp.Day;
import org.wattledger.exchange.series.Stamp.Form;
import org.wattledger.exchange.table.Cells;

/** Reads the text of a date, in numbers or with the month's name. */
final class DateWords {

    private static final Pattern TOKEN = Pattern.compile("[0-9]+|\\p{L}+");
    private static final Pattern SHAPE = Pattern.compile("[\\p{L}0-9][\\p{L}0-9 .,/_-]{4,50}");
    private static final Map<String, Integer> MONTHS = new HashMap<>(Map.of("sept", 9, "mrz", 3));
    private static final Set<String> FILLERS =
            new HashSet<>(Set.of("t", "st", "nd", "rd", "th", "of", "at", "de", "um", "年", "月", "日", "년", "월", "일"));

    static {
        for (String language : List.of("en", "de", "it", "fr", "es", "pt", "nl", "sv", "da", "pl", "ru")) {
            Locale locale = Locale.forLanguageTag(language);
            for (TextStyle style : List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)) {
                for (Month month : Month.values()) {
                    MONTHS.putIfAbsent(word(month.getDisplayName(style, locale)), month.getValue());
                }
                for (DayOfWeek day : DayOfWeek.values()) {
                    FILLERS.add(word(day.getDisplayName(style, locale)));
                }
            }
        }
    }

    private DateWords() {}

    /** Null unless the text has the shape of a date. Whether the calendar has that date is not checked. */
    static @Nullable Day parse(String folded) {
        if (!SHAPE.matcher(folded).matches()) {
            return null;
        }
        List<String> numbers = new ArrayList<>();
        Integer month = null;
        boolean monthIsWeekday = false;
        for (Matcher token = TOKEN.matcher(folded); token.find(); ) {
            String text = token.group();
            if (text.charAt(0) <= '9') {
                numbers.add(text);
            } else if (MONTHS.containsKey(text)) {
                month = MONTHS.get(text);
                monthIsWeekday = FILLERS.contains(text);
            } else if (!FILLERS.contains(text)) {
                return null;
            }
        }
        if (numbers.stream().anyMatch(number -> number.length() > 4 || number.length() == 3)) {
            return null;
        }
        if (month == null || (monthIsWeekday && numbers.size() == 3)) {
            return numeric(numbers, folded);
        }
        return named(numbers, month);
    }

    private static @Nullable Day numeric(List<String> texts, String whole) {
        int[] numbers = texts.stream().mapToInt(Integer::parseInt).toArray();
        if (numbers.length == 2 && whole.matches(".*[-/月월].*") && year(texts, 0) != year(texts, 1)) {
            int at = year(texts, 0) ? 0 : 1;
            return new Day(numbers[at], numbers[1 - at], 1, Form.MONTH);
        }
        if (numbers.length != 3 || year(texts, 1)) {
            return null;
        }
        if (year(texts, 0)) {
            return year(texts, 2) ? null : new Day(numbers[0], numbers[1], numbers[2], Form.CERTAIN);
        }
        Form form = whole.contains(".") && !whole.contains("/") ? Form.DOTTED : Form.OPEN;
        return texts.get(2).length() == 1 ? null : new Day(numbers[0], numbers[1], numbers[2], form);
    }

    private static @Nullable Day named(List<String> texts, int month) {
        if (texts.size() == 1 && year(texts, 0)) {
            return new Day(Integer.parseInt(texts.get(0)), month, 1, Form.MONTH);
        }
        if (texts.size() != 2) {
            return null;
        }
        int at = year(texts, 0) ? 0 : 1;
        return new Day(Integer.parseInt(texts.get(at)), month, Integer.parseInt(texts.get(1 - at)), Form.CERTAIN);
    }

    private static boolean year(List<String> numbers, int index) {
        return numbers.get(index).length() == 4;
    }

    private static String word(String name) {
        return Cells.folded(name).replace(".", "");
    }
}

package org.wattledger.exchange.series;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.series.Stamp.Day;
import org.wattledger.exchange.series.Stamp.Time;
import org.wattledger.exchange.table.Cells;

/** Reads dates and times of day. Their texts repeat from row to row, so it remembers what they came to. */
final class StampParser {

    private static final Pattern TIME = Pattern.compile(
            "(\\d{1,2})[:.h](\\d\\d)(?:[:.](\\d\\d)(?:[.,](\\d{1,9}))?)?"
                    + " ?(?:([ap])\\.? ?m\\.?|uhr|h)? ?\\(?([a-z]{1,4})? ?(?:([+−-])(\\d{1,2})(?::?(\\d\\d))?)?\\)?(?:\\[.*])?");
    private static final Pattern WITHOUT_COLON = Pattern.compile("(.{6,}[ T])(\\d{1,2}[.h]\\d\\d(?:\\.\\d\\d)?)");
    private static final Pattern COMPACT =
            Pattern.compile("((?:19|20)\\d\\d)([01]\\d)([0-3]\\d)(?:[T _]?(\\d\\d)(\\d\\d)(\\d\\d)?(Z|[+-]\\d{4})?)?");
    private static final Pattern RANGE = Pattern.compile("(.*\\d:\\d\\d) ?[-–] ?(.*\\d:\\d\\d)");
    private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}([.,]\\d+)?");
    private static final Pattern UNIX = Pattern.compile("[12]\\d{9}(\\d{3}|\\.\\d+)?");

    /** Only abbreviations that mean one thing. */
    private static final Map<String, Integer> ZONE_HOURS = Map.ofEntries(
            Map.entry("z", 0),
            Map.entry("utc", 0),
            Map.entry("gmt", 0),
            Map.entry("bst", 1),
            Map.entry("cet", 1),
            Map.entry("mez", 1),
            Map.entry("cest", 2),
            Map.entry("mesz", 2),
            Map.entry("eet", 2),
            Map.entry("eest", 3),
            Map.entry("edt", -4),
            Map.entry("est", -5),
            Map.entry("pdt", -7),
            Map.entry("pst", -8));

    private static final int MOST_REMEMBERED = 100_000;
    private static final int LONGEST = 80;

    private final LocalDate dayZero;
    private final Map<String, Optional<Day>> days = new HashMap<>();
    private final Map<String, Optional<Time>> times = new HashMap<>();

    StampParser(LocalDate dayZero) {
        this.dayZero = dayZero;
    }

    /** The two sides of a text such as {@code 00:00 - 00:15}, or nothing. */
    static List<String> range(String text) {
        Matcher range = RANGE.matcher(text.length() > LONGEST ? "" : text);
        return range.matches() ? List.of(range.group(1), range.group(2)) : List.of();
    }

    /** Null unless the text is a date, a time of day with a colon, or both. */
    @Nullable
    Stamp text(String text) {
        if (text.length() > LONGEST) {
            return null;
        }
        int colon = text.indexOf(':');
        if (colon < 0) {
            Day day = day(text);
            if (day != null) {
                return new Stamp(day, null);
            }
            Matcher parts = WITHOUT_COLON.matcher(text);
            return parts.matches() ? both(parts.group(1), parts.group(2)) : null;
        }
        int start = colon;
        while (start > 0 && colon - start < 2 && Character.isDigit(text.charAt(start - 1))) {
            start--;
        }
        if (start > 0) {
            return both(text.substring(0, start), text.substring(start));
        }
        Time time = time(text);
        return time == null ? null : new Stamp(null, time);
    }

    /** Dates that could as well be values: 20260302, a spreadsheet's count of days, or Unix time. */
    @Nullable
    Stamp number(String text) {
        Matcher compact = COMPACT.matcher(text);
        if (compact.matches()) {
            String date = compact.group(1) + "-" + compact.group(2) + "-" + compact.group(3);
            return text(
                    compact.group(4) == null
                            ? date
                            : date + " " + compact.group(4) + ":" + compact.group(5) + ":" + or(compact.group(6), "00")
                                    + or(compact.group(7), ""));
        }
        if (SERIAL.matcher(text).matches()) {
            long millis = daysToMillis(text);
            Time time = text.length() == 5 ? null : new Time((int) (millis % Stamp.DAY_MILLIS), null);
            return new Stamp(Day.of(dayZero.plusDays(millis / Stamp.DAY_MILLIS)), time);
        }
        if (UNIX.matcher(text).matches()) {
            long millis = Math.round(Double.parseDouble(text) * (text.matches("\\d{13}") ? 1 : 1000));
            return new Stamp(
                    Day.of(LocalDate.ofEpochDay(millis / Stamp.DAY_MILLIS)),
                    new Time((int) (millis % Stamp.DAY_MILLIS), 0));
        }
        return null;
    }

    /** To the nearest minute where the digits given cannot tell it from that, else to the second. */
    static long daysToMillis(String text) {
        String plain = text.replace(',', '.');
        double seconds = Double.parseDouble(plain) * 86_400;
        int decimals = plain.contains(".") ? plain.length() - plain.indexOf('.') - 1 : 0;
        long minute = Math.round(seconds / 60) * 60;
        return 1000 * (Math.abs(seconds - minute) <= 86_400 / Math.pow(10, decimals) ? minute : Math.round(seconds));
    }

    @Nullable
    Time time(String text) {
        return remembered(times, text, StampParser::parseTime);
    }

    private @Nullable Day day(String text) {
        return remembered(days, text, DateWords::parse);
    }

    private @Nullable Stamp both(String dateText, String timeText) {
        Day day = day(dateText);
        Time time = time(timeText);
        return day == null || time == null ? null : new Stamp(day, time);
    }

    private static <T> @Nullable T remembered(
            Map<String, Optional<T>> known, String text, Function<String, @Nullable T> parser) {
        if (known.size() > MOST_REMEMBERED) {
            known.clear();
        }
        return known.computeIfAbsent(text, key -> Optional.ofNullable(parser.apply(Cells.folded(key))))
                .orElse(null);
    }

    private static @Nullable Time parseTime(String folded) {
        Matcher time = TIME.matcher(folded);
        if (!time.matches()) {
            return null;
        }
        int hour = Integer.parseInt(time.group(1));
        int minute = Integer.parseInt(time.group(2));
        int second = Integer.parseInt(or(time.group(3), "0"));
        if (time.group(5) != null) {
            hour = hour > 12 ? 99 : hour % 12 + (time.group(5).equals("p") ? 12 : 0);
        }
        int millis = ((hour * 60 + minute) * 60 + second) * 1000
                + Integer.parseInt((or(time.group(4), "") + "000").substring(0, 3));
        Integer offset = time.group(6) == null ? null : ZONE_HOURS.get(time.group(6));
        if (minute > 59 || second > 59 || millis > Stamp.DAY_MILLIS || (time.group(6) != null && offset == null)) {
            return null;
        }
        if (time.group(7) == null) {
            return new Time(millis, offset == null ? null : offset * 3600);
        }
        int seconds = Integer.parseInt(time.group(8)) * 3600 + Integer.parseInt(or(time.group(9), "0")) * 60;
        return seconds > 14 * 3600 ? null : new Time(millis, time.group(7).equals("+") ? seconds : -seconds);
    }

    private static String or(@Nullable String text, String otherwise) {
        return text == null ? otherwise : text;
    }
}

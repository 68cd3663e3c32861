package org.wattledger.ui.period;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;
import org.wattledger.message.Word;
import org.wattledger.readings.Span;

/** A stretch of time in a site's zone, from {@code from} up to but without {@code to}. */
public record TimeRange(Kind kind, ZonedDateTime from, ZonedDateTime to) {

    private static final int FIRST_YEAR = 1970;
    private static final int LAST_YEAR = 2200;
    private static final Duration LONGEST = Duration.ofDays(20 * 366);

    /** How a range is chosen, and so how it moves. */
    public enum Kind {
        LAST_15_MINUTES(15),
        LAST_HOUR(60),
        LAST_6_HOURS(6 * 60),
        LAST_24_HOURS(24 * 60),
        LAST_7_DAYS(7 * 24 * 60),
        LAST_30_DAYS(30 * 24 * 60),
        DAY(0),
        WEEK(0),
        MONTH(0),
        YEAR(0),
        /** Any whole days. */
        DATES(0),
        /** Any two instants, as zooming in a chart gives them. */
        ZOOMED(0);

        private final int minutes;

        Kind(int minutes) {
            this.minutes = minutes;
        }

        /** Whether the range ends now, and moves on with the clock. */
        public boolean rolling() {
            return minutes > 0;
        }
    }

    /** The range of that kind which holds {@code time}, or, if it is rolling, ends at it. Weeks start on Monday. */
    public static TimeRange of(Kind kind, ZonedDateTime time) {
        if (kind.rolling()) {
            return new TimeRange(kind, time.minusMinutes(kind.minutes), time);
        }
        LocalDate day = time.toLocalDate();
        LocalDate first = switch (kind) {
            case WEEK -> day.with(DayOfWeek.MONDAY);
            case MONTH -> day.withDayOfMonth(1);
            case YEAR -> day.withDayOfYear(1);
            default -> day;
        };
        return days(kind, first, first.plus(1, unit(kind)), time.getZone());
    }

    /** Both days are included, and may come in either order. */
    public static TimeRange ofDates(LocalDate one, LocalDate other, ZoneId zone) {
        return one.isAfter(other) ? ofDates(other, one, zone) : days(Kind.DATES, one, other.plusDays(1), zone);
    }

    public static TimeRange between(Instant from, Instant to, ZoneId zone) {
        return new TimeRange(
                Kind.ZOOMED,
                from.truncatedTo(ChronoUnit.SECONDS).atZone(zone),
                to.truncatedTo(ChronoUnit.SECONDS).atZone(zone));
    }

    /** Reads what {@link #toString} writes. */
    public static Optional<TimeRange> parse(String text, ZonedDateTime now) {
        try {
            return Arrays.stream(Kind.values())
                    .filter(kind -> kind.rolling() && Word.of(kind).equals(text))
                    .findFirst()
                    .map(kind -> of(kind, now))
                    .or(() -> Optional.of(parseFixed(text, now.getZone())))
                    .filter(TimeRange::sensible);
        } catch (DateTimeException notARange) {
            return Optional.empty();
        }
    }

    private static TimeRange parseFixed(String text, ZoneId zone) {
        String[] ends = text.split("\\.\\.", 2);
        if (ends.length == 2) {
            return text.contains("T")
                    ? between(Instant.parse(ends[0]), Instant.parse(ends[1]), zone)
                    : ofDates(LocalDate.parse(ends[0]), LocalDate.parse(ends[1]), zone);
        }
        if (text.contains("W")) {
            return of(
                    Kind.WEEK,
                    LocalDate.parse(text + "-1", DateTimeFormatter.ISO_WEEK_DATE)
                            .atStartOfDay(zone));
        }
        return switch (text.length()) {
            case 4 -> of(Kind.YEAR, Year.parse(text).atDay(1).atStartOfDay(zone));
            case 7 -> of(Kind.MONTH, YearMonth.parse(text).atDay(1).atStartOfDay(zone));
            default -> of(Kind.DAY, LocalDate.parse(text).atStartOfDay(zone));
        };
    }

    private static TimeRange days(Kind kind, LocalDate first, LocalDate end, ZoneId zone) {
        return new TimeRange(kind, first.atStartOfDay(zone), end.atStartOfDay(zone));
    }

    private static ChronoUnit unit(Kind kind) {
        return switch (kind) {
            case WEEK -> ChronoUnit.WEEKS;
            case MONTH -> ChronoUnit.MONTHS;
            case YEAR -> ChronoUnit.YEARS;
            default -> ChronoUnit.DAYS;
        };
    }

    /** Whether it is a range that anyone could mean. */
    boolean sensible() {
        return from.isBefore(to)
                && from.getYear() >= FIRST_YEAR
                && to.getYear() <= LAST_YEAR
                && length().compareTo(LONGEST) <= 0;
    }

    public Instant start() {
        return from.toInstant();
    }

    public Instant end() {
        return to.toInstant();
    }

    public Span span() {
        return new Span(start(), end());
    }

    /** Its quarter-hours that are over, which may be none. */
    public Span past(Instant now) {
        Instant closed = Span.quarterOf(now);
        return new Span(start(), closed.isAfter(end()) ? end() : closed.isBefore(start()) ? start() : closed);
    }

    public Duration length() {
        return Duration.between(from, to);
    }

    public LocalDate lastDay() {
        return to.minusNanos(1).toLocalDate();
    }

    /** The range so many of its own lengths later, by the calendar where it was chosen by the calendar. */
    public TimeRange shifted(int times) {
        if (kind.rolling() || kind == Kind.ZOOMED) {
            Duration shift = length().multipliedBy(times);
            return between(start().plus(shift), end().plus(shift), from.getZone());
        }
        long units = times * unit(kind).between(from.toLocalDate(), to.toLocalDate());
        return days(
                kind,
                from.toLocalDate().plus(units, unit(kind)),
                to.toLocalDate().plus(units, unit(kind)),
                from.getZone());
    }

    /** The same time of the year before. Days and weeks go back 52 weeks, so that weekdays meet weekdays. */
    public TimeRange yearEarlier() {
        if (kind == Kind.MONTH || kind == Kind.YEAR) {
            return of(kind, from.minusYears(1));
        }
        return new TimeRange(kind.rolling() ? Kind.ZOOMED : kind, from.minusWeeks(52), to.minusWeeks(52));
    }

    /** A range {@code factor} times as long around the same middle, moved back if it would reach into the future. */
    TimeRange zoomed(double factor, Instant now) {
        Duration length = Duration.ofSeconds(Math.max(30, Math.round(length().toSeconds() * factor)));
        Instant end = end().plus(length.minus(length()).dividedBy(2));
        Instant last = end.isAfter(now) || kind.rolling() ? now : end;
        return between(last.minus(length), last, from.getZone());
    }

    /** As it stands in an address: {@code last-hour}, {@code 2026-03-29}, {@code 2026-W13}, {@code 2026-03}, … */
    @Override
    public String toString() {
        return switch (kind) {
            case DAY -> from.toLocalDate().toString();
            case WEEK -> DateTimeFormatter.ISO_WEEK_DATE.format(from).substring(0, "2026-W13".length());
            case MONTH -> YearMonth.from(from).toString();
            case YEAR -> Year.from(from).toString();
            case DATES -> from.toLocalDate() + ".." + lastDay();
            case ZOOMED -> start() + ".." + end();
            default -> Word.of(kind);
        };
    }
}

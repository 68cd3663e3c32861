package org.wattledger.ui.text;

import static org.wattledger.ui.text.Words.say;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.time.temporal.TemporalAccessor;

/** Dates and times, on the 24-hour clock. Callers give them in the site's zone. */
public final class Times {

    private Times() {}

    public static String date(LocalDate date) {
        return DateTimeFormatter.ofLocalizedDate(FormatStyle.MEDIUM)
                .withLocale(Words.locale())
                .format(date);
    }

    public static String moment(ZonedDateTime time) {
        return date(time.toLocalDate()) + " " + clock(time);
    }

    /** In the hour that happens twice when the clocks go back, the offset tells which is meant. */
    public static String clock(ZonedDateTime time) {
        boolean twice = !time.withEarlierOffsetAtOverlap().equals(time.withLaterOffsetAtOverlap());
        return pattern((time.getSecond() == 0 ? "HH:mm" : "HH:mm:ss") + (twice ? " xxx" : ""), time);
    }

    public static String span(ZonedDateTime from, ZonedDateTime to) {
        return moment(from) + " – " + (from.toLocalDate().equals(to.toLocalDate()) ? clock(to) : moment(to));
    }

    /** With a pattern of {@link DateTimeFormatter}. */
    public static String pattern(String pattern, TemporalAccessor time) {
        return DateTimeFormatter.ofPattern(pattern, Words.locale()).format(time);
    }

    /** In its one or two largest units, such as "3 h 15 min". */
    public static String length(Duration length) {
        if (length.toDays() >= 2) {
            return length.toHoursPart() == 0
                    ? say("ui.time.days", length.toDays())
                    : say("ui.time.daysHours", length.toDays(), length.toHoursPart());
        }
        if (length.toHours() >= 1) {
            return length.toMinutesPart() == 0
                    ? say("ui.time.hours", length.toHours())
                    : say("ui.time.hoursMinutes", length.toHours(), length.toMinutesPart());
        }
        return length.toMinutes() >= 1
                ? say("ui.time.minutes", length.toMinutes())
                : say("ui.time.seconds", length.toSeconds());
    }

    public static String ago(Instant then, Instant now) {
        return then.isAfter(now.minusSeconds(2))
                ? say("ui.time.now")
                : say("ui.time.ago", length(Duration.between(then, now)));
    }
}

package org.wattledger.exchange.series;

import static java.util.Objects.requireNonNullElse;
import static org.wattledger.exchange.series.Cadence.HOUR_MILLIS;
import static org.wattledger.exchange.series.Cadence.MINUTE_MILLIS;
import static org.wattledger.exchange.series.Stamp.DAY_MILLIS;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.series.Entry.Clock;
import org.wattledger.exchange.series.Stamp.Day;
import org.wattledger.exchange.series.Stamp.Time;
import org.wattledger.exchange.series.TimeLayout.When;
import org.wattledger.exchange.table.Row;
import org.wattledger.ledger.slot.Quality;

/** Works out the times of each row once the date order is known, and keeps what they have in common. */
final class RowTimes {

    private final DateOrder order;
    private final ZoneId zone;
    private final LocalDate lastDate;
    private final int dateColumn;
    private final int firstPeriod;
    private final long periodMillis;

    boolean onlyDates = true;
    boolean onlyMonths = true;
    boolean saw2400;

    RowTimes(Layout layout, Survey survey, Answers answers, ZoneId zone, Instant latest) {
        this.order = answers.dateOrder != null ? answers.dateOrder : survey.dates.decide();
        this.zone = zone;
        this.lastDate = LocalDate.ofInstant(latest, zone);
        this.dateColumn = layout.times.used().get(0);
        this.firstPeriod = survey.lowestPeriod == 0 ? 0 : 1;
        this.periodMillis = survey.lowestPeriod < 0 ? 0 : periodMillis(layout, survey, answers);
    }

    private static long periodMillis(Layout layout, Survey survey, Answers answers) {
        if (answers.interval != null) {
            return answers.interval.roughMillis();
        }
        for (int perHour : new int[] {1, 2, 4}) {
            boolean wholeDay = survey.highestPeriod >= 23 * perHour;
            if (survey.highestPeriod <= 25 * perHour && (wholeDay || (perHour == 1 && layout.times.countsHours()))) {
                return HOUR_MILLIS / perHour;
            }
        }
        throw Answers.ask("interval", "series.ask.interval");
    }

    DateOrder order() {
        return order;
    }

    LocalDate date(Row row, Day day) {
        LocalDate date = day.in(order);
        if (date == null) {
            throw row.fault("series.noSuchDate", row.cell(dateColumn));
        }
        return date;
    }

    /** Files of a running month or year often have rows for the days to come, but no values in them. */
    boolean plausible(LocalDate date) {
        return date.getYear() >= 1970 && !date.isAfter(lastDate);
    }

    /** An entry with the row's times and no value yet. */
    Entry entry(Row row, When when, LocalDate date, Quality quality) {
        onlyDates &= when.time() == null && when.period() < 0;
        onlyMonths &= when.day().form() == Stamp.Form.MONTH;
        if (when.period() >= 0) {
            return period(row, when.period(), date, quality);
        }
        Time time = requireNonNullElse(when.time(), Time.MIDNIGHT);
        saw2400 |= time.millis() == DAY_MILLIS;
        long start = date.toEpochDay() * DAY_MILLIS + time.millis();
        Stamp last = when.end();
        long end = last == null ? Entry.NO_END : end(row, last, date, start);
        Integer offset = time.offsetSeconds();
        if (offset == null) {
            return new Entry(start, end, Clock.LOCAL, row.line(), null, quality);
        }
        if (last != null) {
            Time endTime = requireNonNullElse(last.time(), time);
            end -= 1000L * requireNonNullElse(endTime.offsetSeconds(), offset);
        }
        return new Entry(start - 1000L * offset, end, Clock.UTC, row.line(), null, quality);
    }

    /** Hours from 0 are those of the clock. Periods from 1 are counted, so that a day may have 23 or 25 hours. */
    private Entry period(Row row, int number, LocalDate date, Quality quality) {
        if (firstPeriod == 0 && periodMillis == HOUR_MILLIS && number < 24) {
            long start = date.toEpochDay() * DAY_MILLIS + number * periodMillis;
            return new Entry(start, start + periodMillis, Clock.LOCAL, row.line(), null, quality);
        }
        long start = date.atStartOfDay(zone).toInstant().toEpochMilli() + (number - firstPeriod) * periodMillis;
        if (start >= date.plusDays(1).atStartOfDay(zone).toInstant().toEpochMilli()) {
            throw row.fault("series.noSuchPeriod", number, date.toString(), zone.getId());
        }
        return new Entry(start, start + periodMillis, Clock.UTC, row.line(), null, quality);
    }

    /** An end such as 00:14 or 00:14:59 names the last minute or second of its interval. */
    private long end(Row row, Stamp stamp, LocalDate startDate, long start) {
        @Nullable Day day = stamp.day();
        Time time = requireNonNullElse(stamp.time(), Time.MIDNIGHT);
        long end = (day == null ? startDate : date(row, day)).toEpochDay() * DAY_MILLIS + time.millis();
        boolean midnight = stamp.time() != null && end == startDate.toEpochDay() * DAY_MILLIS;
        if (midnight || (day == null && end < start - 2 * HOUR_MILLIS)) {
            end += DAY_MILLIS;
        }
        long fiveMinutes = 5 * MINUTE_MILLIS;
        long missing = Math.floorMod(-end, fiveMinutes);
        if (start % fiveMinutes == 0 && missing == MINUTE_MILLIS) {
            return end + missing;
        }
        long toMinute = Math.floorMod(-end, MINUTE_MILLIS);
        return start % MINUTE_MILLIS == 0 && toMinute <= 1000 ? end + toMinute : end;
    }
}

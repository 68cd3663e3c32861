package org.wattledger.readings;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.Locale;
import org.wattledger.message.Refusal;

/** A way to cut a site's calendar into intervals. */
public sealed interface Step {

    Step QUARTER_HOUR = new Fixed(Span.QUARTER_HOUR);
    Step HOUR = new Fixed(Duration.ofHours(1));

    /** The interval that holds the time. */
    Span around(Instant time, ZoneId zone);

    /** Whether every interval is made of whole UTC quarter-hours. */
    boolean wholeQuarters();

    /** Takes ISO 8601: a duration of whole seconds up to {@code PT24H}, or {@code P1D}, {@code P1W}, {@code P1M}, {@code P1Y}. */
    static Step parse(String field, String text) {
        String iso = text.strip().toUpperCase(Locale.ROOT);
        for (Calendar step : Calendar.values()) {
            if (step.iso().equals(iso)) {
                return step;
            }
        }
        if (iso.matches("PT(?=\\d)(\\d{1,5}H)?(\\d{1,5}M)?(\\d{1,5}S)?")) {
            Duration length = Duration.parse(iso);
            if (!length.isZero() && length.compareTo(Duration.ofDays(1)) <= 0) {
                return new Fixed(length);
            }
        }
        throw Refusal.invalid(field, "readings.step", text);
    }

    /** The finest of the usual steps that cuts the span into about that many intervals, or fewer. */
    static Step fitting(Span span, int intervals) {
        long needed = Duration.between(span.from(), span.to()).toSeconds() / intervals;
        for (int seconds : new int[] {1, 2, 5, 10, 30, 60, 120, 300, 900, 1800, 3600, 7200, 14_400, 21_600, 43_200}) {
            if (seconds >= needed) {
                return new Fixed(Duration.ofSeconds(seconds));
            }
        }
        long days = needed / 86_400;
        return days <= 1 ? Calendar.DAY : days <= 7 ? Calendar.WEEK : Calendar.MONTH;
    }

    /** Counted from each local midnight; a day's last interval is cut short where it does not fit. */
    record Fixed(Duration length) implements Step {

        @Override
        public Span around(Instant time, ZoneId zone) {
            Span day = Calendar.DAY.around(time, zone);
            Instant from = day.from()
                    .plus(length.multipliedBy(Duration.between(day.from(), time).toMillis() / length.toMillis()));
            return new Span(from, from.plus(length)).within(day);
        }

        @Override
        public boolean wholeQuarters() {
            return length.toSeconds() % Span.QUARTER_HOUR.toSeconds() == 0;
        }
    }

    /** Local days, weeks from Monday, months and years. */
    enum Calendar implements Step {
        DAY("P1D", ChronoUnit.DAYS),
        WEEK("P1W", ChronoUnit.WEEKS),
        MONTH("P1M", ChronoUnit.MONTHS),
        YEAR("P1Y", ChronoUnit.YEARS);

        private final String iso;
        private final ChronoUnit unit;

        Calendar(String iso, ChronoUnit unit) {
            this.iso = iso;
            this.unit = unit;
        }

        public String iso() {
            return iso;
        }

        @Override
        public Span around(Instant time, ZoneId zone) {
            LocalDate date = LocalDate.ofInstant(time, zone);
            LocalDate first = switch (this) {
                case DAY -> date;
                case WEEK -> date.with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY));
                case MONTH -> date.withDayOfMonth(1);
                case YEAR -> date.withDayOfYear(1);
            };
            return new Span(
                    first.atStartOfDay(zone).toInstant(),
                    first.plus(1, unit).atStartOfDay(zone).toInstant());
        }

        @Override
        public boolean wholeQuarters() {
            return true;
        }
    }
}

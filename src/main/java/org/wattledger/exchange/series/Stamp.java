package org.wattledger.exchange.series;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import org.jspecify.annotations.Nullable;

/** A date, a time of day or both, as written: before the order of day and month, and the time zone, are known. */
record Stamp(@Nullable Day day, @Nullable Time time) {

    static final int DAY_MILLIS = 86_400_000;

    enum Form {
        /** Year, month and day, whatever the file's order. */
        CERTAIN,
        /** A year and a month. */
        MONTH,
        /** With points, which nobody uses with the month first. */
        DOTTED,
        OPEN
    }

    /** A date's three numbers. A year of two digits is kept as it is. */
    record Day(int first, int second, int third, Form form) {

        static Day of(LocalDate date) {
            return new Day(date.getYear(), date.getMonthValue(), date.getDayOfMonth(), Form.CERTAIN);
        }

        boolean certain() {
            return form == Form.CERTAIN || form == Form.MONTH;
        }

        /** Null when there is no such date. */
        @Nullable
        LocalDate in(DateOrder order) {
            return switch (certain() ? DateOrder.YMD : order) {
                case DMY -> date(third, second, first);
                case MDY -> date(third, first, second);
                case YMD -> date(first, second, third);
            };
        }

        private static @Nullable LocalDate date(int written, int month, int day) {
            int year = written < 70 ? written + 2000 : written < 100 ? written + 1900 : written;
            return month >= 1
                            && month <= 12
                            && day >= 1
                            && day <= Month.of(month).length(Year.isLeap(year))
                    ? LocalDate.of(year, month, day)
                    : null;
        }
    }

    /** @param millis since midnight; 24:00 is a whole day */
    record Time(int millis, @Nullable Integer offsetSeconds) {

        static final Time MIDNIGHT = new Time(0, null);
    }
}

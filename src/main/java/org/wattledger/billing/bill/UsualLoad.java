package org.wattledger.billing.bill;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.function.Function;
import org.wattledger.billing.tariff.Day;
import org.wattledger.billing.tariff.Holidays;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

/** The mean energy of each quarter-hour of each kind of day. Where that was never seen, the nearest thing stands in. */
final class UsualLoad {

    /** The kinds of day: those of the week, by their {@link Day}, and then these. */
    private static final int WORKING = 7;

    private static final int FREE = 8;
    private static final int ANY = 9;

    /** For each slot of a span, its day of the week and its quarter of that day. A holiday goes as a Sunday. */
    static final class Calendar {

        private final long first;
        private final byte[] days;
        private final byte[] quarters;

        Calendar(Span span, ZoneId zone, Holidays holidays) {
            Slots slots = Slots.over(span);
            first = slots.firstNumber();
            days = new byte[slots.size()];
            quarters = new byte[slots.size()];
            Function<LocalDate, Day> kinds = holidays.days();
            for (int i = 0; i < slots.size(); i++) {
                LocalDateTime time = LocalDateTime.ofInstant(slots.start(i), zone);
                Day kind = kinds.apply(time.toLocalDate());
                days[i] = (byte) (kind == Day.HOL ? Day.SUN : kind).compareTo(Day.MON);
                quarters[i] = (byte) Part.quarter(time);
            }
        }

        /** The places of the means that a slot belongs to, best first. */
        private int[] places(long number) {
            int day = days[(int) (number - first)];
            int quarter = quarters[(int) (number - first)];
            int likeDays = day < Day.SAT.compareTo(Day.MON) ? WORKING : FREE;
            return new int[] {
                day * Slots.PER_DAY + quarter,
                likeDays * Slots.PER_DAY + quarter,
                ANY * Slots.PER_DAY + quarter,
                ANY_TIME
            };
        }
    }

    private static final int ANY_TIME = (ANY + 1) * Slots.PER_DAY;

    private final Calendar calendar;
    private final long[] milli = new long[ANY_TIME + 1];
    private final int[] counts = new int[ANY_TIME + 1];

    /** The calendar covers the recent time, and whatever is to be filled. */
    UsualLoad(Slots slots, Span recent, Calendar calendar) {
        this.calendar = calendar;
        int end = Math.min(slots.size(), slots.indexOf(recent.to()));
        for (int i = Math.max(0, slots.indexOf(recent.from())); i < end; i++) {
            if (slots.coveredMillis(i) == Slots.MILLIS) {
                for (int place : calendar.places(slots.firstNumber() + i)) {
                    milli[place] += slots.milli(i);
                    counts[place]++;
                }
            }
        }
    }

    boolean known() {
        return counts[ANY_TIME] >= Slots.PER_DAY;
    }

    /** A copy in which all that is unknown within the span is estimated. */
    Slots filling(Slots slots, Span span) {
        Slots filled = slots.part(new Span(slots.start(0), slots.start(slots.size())));
        int end = Math.min(slots.size(), slots.indexOf(span.to()));
        for (int i = Math.max(0, slots.indexOf(span.from())); i < end; i++) {
            int open = Slots.MILLIS - slots.coveredMillis(i);
            if (open > 0) {
                filled.book(
                        i,
                        Math.round(usualMilli(slots.firstNumber() + i) * open / Slots.MILLIS),
                        open,
                        Quality.ESTIMATED);
            }
        }
        return filled;
    }

    private double usualMilli(long number) {
        int[] places = calendar.places(number);
        int best = 0;
        while (counts[places[best]] == 0) {
            best++;
        }
        return milli[places[best]] / (double) counts[places[best]];
    }
}

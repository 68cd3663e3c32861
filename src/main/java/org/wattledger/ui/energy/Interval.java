package org.wattledger.ui.energy;

import static org.wattledger.ui.text.Words.say;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.readings.Step;
import org.wattledger.ui.chart.Plot.Category;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.text.Times;

/** What one bar of an energy chart stands for. */
public enum Interval {
    QUARTER_HOUR("energy.by.quarterHour", Duration.ofMinutes(15)),
    HOUR("energy.by.hour", Duration.ofHours(1)),
    DAY("energy.by.day", Duration.ofDays(1)),
    WEEK("energy.by.week", Duration.ofDays(7)),
    MONTH("energy.by.month", Duration.ofDays(30)),
    YEAR("energy.by.year", Duration.ofDays(364));

    private static final int MOST_BARS = 3000;

    private final String label;
    private final Duration length;

    Interval(String label, Duration length) {
        this.label = label;
        this.length = length;
    }

    /** Those that give a range more than one bar, and no more than can be drawn. */
    static List<Interval> offeredFor(TimeRange range) {
        return Stream.of(values())
                .filter(interval -> interval.bars(range) >= 2 && interval.bars(range) <= MOST_BARS)
                .toList();
    }

    static Interval usualFor(TimeRange range) {
        return Stream.of(QUARTER_HOUR, HOUR, DAY, MONTH)
                .filter(interval -> interval.bars(range) <= 100)
                .findFirst()
                .orElse(YEAR);
    }

    private long bars(TimeRange range) {
        return range.length().dividedBy(length);
    }

    String label() {
        return say(label);
    }

    Step step() {
        return switch (this) {
            case QUARTER_HOUR -> Step.QUARTER_HOUR;
            case HOUR -> Step.HOUR;
            case DAY -> Step.Calendar.DAY;
            case WEEK -> Step.Calendar.WEEK;
            case MONTH -> Step.Calendar.MONTH;
            case YEAR -> Step.Calendar.YEAR;
        };
    }

    /** The period that a click on a bar opens. */
    TimeRange.Kind closerLook() {
        return switch (this) {
            case QUARTER_HOUR, HOUR, DAY -> TimeRange.Kind.DAY;
            case WEEK -> TimeRange.Kind.WEEK;
            case MONTH -> TimeRange.Kind.MONTH;
            case YEAR -> TimeRange.Kind.YEAR;
        };
    }

    Category category(Energy interval, ZoneId zone, boolean oneDay) {
        ZonedDateTime start = interval.start().atZone(zone);
        ZonedDateTime end = interval.end().atZone(zone);
        return switch (this) {
            case QUARTER_HOUR, HOUR -> new Category(clockLabel(start, oneDay), Times.span(start, end));
            case DAY -> day(start);
            case WEEK ->
                new Category(
                        Times.pattern("d MMM", start),
                        Times.date(start.toLocalDate()) + " – "
                                + Times.date(end.minusSeconds(1).toLocalDate()));
            case MONTH -> new Category(Times.pattern("LLL yyyy", start), Times.pattern("LLLL yyyy", start));
            case YEAR -> new Category(Times.pattern("yyyy", start), Times.pattern("yyyy", start));
        };
    }

    /** Only round times are labelled: the hours of one day, or else the midnights. */
    private static String clockLabel(ZonedDateTime start, boolean oneDay) {
        if (start.getMinute() != 0 || (!oneDay && start.getHour() != 0)) {
            return "";
        }
        return Times.pattern(oneDay ? "HH:mm" : "d MMM", start);
    }

    static Category day(ZonedDateTime day) {
        return new Category(Times.pattern("d MMM", day), Times.pattern("EEE ", day) + Times.date(day.toLocalDate()));
    }
}

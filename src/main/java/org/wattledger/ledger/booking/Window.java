package org.wattledger.ledger.booking;

import java.time.Duration;
import java.time.Instant;
import org.wattledger.readings.Span;

/** A span of time in milliseconds, from {@code start} up to {@code end}. */
public record Window(long start, long end) {

    public static final long HOUR = Duration.ofHours(1).toMillis();
    public static final long DAY = 24 * HOUR;

    /** Readings further apart than this have a gap between them. */
    public static final long LONGEST_MEASURED = Duration.ofMinutes(20).toMillis();

    public static Window of(Span span) {
        return new Window(span.from().toEpochMilli(), span.to().toEpochMilli());
    }

    public Span span() {
        return new Span(Instant.ofEpochMilli(start), Instant.ofEpochMilli(end));
    }

    public static long startOfDay(long time) {
        return Math.floorDiv(time, DAY) * DAY;
    }

    long length() {
        return end - start;
    }

    /** The UTC days that it touches. */
    public Window wholeDays() {
        return new Window(startOfDay(start), startOfDay(end - 1) + DAY);
    }

    public Window within(Window other) {
        return new Window(Math.max(start, other.start), Math.min(end, other.end));
    }

    public Window widened(long margin) {
        return new Window(start - margin, end + margin);
    }

    public boolean contains(long time) {
        return start <= time && time < end;
    }
}

package org.wattledger.profile;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;

/**
 * Where a meter keeps its time, which is wall time without a zone.
 *
 * @param broadcast whether the meter also takes it from unit 0
 */
public record MeterClock(Field field, Format format, boolean broadcast) {

    /** How the time is coded. */
    public enum Format {
        /** Seconds since 1970, in two registers. */
        UNIX,
        /** A register each for year, month, day, hour, minute and second. */
        FIELDS
    }

    /** The argument that chooses a {@link Zone}. */
    public static final String ZONE = "zone";

    /** The argument that is {@code bus} for a broadcast. */
    public static final String SCOPE = "scope";

    /** Which time a clock is set to. */
    public enum Zone {
        /** The site's, without daylight saving. */
        STANDARD,
        LOCAL,
        UTC;

        public LocalDateTime wallTime(Instant time, ZoneId site) {
            return LocalDateTime.ofInstant(
                    time,
                    switch (this) {
                        case STANDARD -> site.getRules().getStandardOffset(time);
                        case LOCAL -> site;
                        case UTC -> ZoneOffset.UTC;
                    });
        }
    }

    public Block block() {
        return field.at();
    }

    public int[] encode(LocalDateTime time) {
        if (format == Format.FIELDS) {
            return new int[] {
                time.getYear(),
                time.getMonthValue(),
                time.getDayOfMonth(),
                time.getHour(),
                time.getMinute(),
                time.getSecond()
            };
        }
        int[] registers = new int[2];
        field.coding().write(time.toEpochSecond(ZoneOffset.UTC), registers, 0);
        return registers;
    }

    /** Empty when the registers hold no date. */
    public Optional<LocalDateTime> decode(int[] registers) {
        if (format == Format.UNIX) {
            return Optional.ofNullable(field.coding().decode(registers, 0))
                    .map(seconds -> LocalDateTime.ofEpochSecond(seconds.longValue(), 0, ZoneOffset.UTC));
        }
        try {
            int year = registers[0] < 100 ? 2000 + registers[0] : registers[0];
            return Optional.of(
                    LocalDateTime.of(year, registers[1], registers[2], registers[3], registers[4], registers[5]));
        } catch (DateTimeException neverSet) {
            return Optional.empty();
        }
    }
}

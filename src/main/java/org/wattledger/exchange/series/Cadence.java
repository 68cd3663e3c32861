package org.wattledger.exchange.series;

import static java.time.temporal.ChronoUnit.DAYS;
import static java.time.temporal.ChronoUnit.MILLIS;
import static java.time.temporal.ChronoUnit.MONTHS;
import static org.wattledger.exchange.series.Stamp.DAY_MILLIS;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** The length of an interval: in milliseconds, or in days or months of the calendar. */
public record Cadence(long amount, ChronoUnit unit) {

    static final List<String> USUAL = List.of("PT1M", "PT5M", "PT10M", "PT15M", "PT30M", "PT1H", "P1D", "P1M");
    static final Cadence DAY = new Cadence(1, DAYS);
    static final Cadence MONTH = new Cadence(1, MONTHS);
    static final int MINUTE_MILLIS = 60_000;
    static final int HOUR_MILLIS = 60 * MINUTE_MILLIS;

    static Cadence ofMinutes(long minutes) {
        return new Cadence(minutes * MINUTE_MILLIS, MILLIS);
    }

    public static Cadence parse(String text) {
        String iso = text.strip().toUpperCase(Locale.ROOT);
        if (iso.matches("P[1-9]\\d{0,4}[DM]")) {
            return new Cadence(Long.parseLong(iso.substring(1, iso.length() - 1)), iso.endsWith("D") ? DAYS : MONTHS);
        }
        if (iso.matches("PT(?=.*[1-9])(\\d{1,4}H)?(\\d{1,4}M)?(\\d{1,5}(\\.\\d{1,3})?S)?")) {
            return new Cadence(Duration.parse(iso).toMillis(), MILLIS);
        }
        throw Refusal.invalid("interval", "series.interval", text);
    }

    /** What a distance between two stamps stands for, allowing for clock changes and for a logger that is a little late. */
    static Cadence near(long millis) {
        long days = Math.round((double) millis / DAY_MILLIS);
        if (days > 0 && Math.abs(millis - days * DAY_MILLIS) <= HOUR_MILLIS + MINUTE_MILLIS) {
            long months = Math.round(days / 30.44);
            return months > 0 && Math.abs(days - months * 30.44) < 2.5
                    ? new Cadence(months, MONTHS)
                    : new Cadence(days, DAYS);
        }
        long minutes = Math.round((double) millis / MINUTE_MILLIS);
        if (Math.abs(millis - minutes * MINUTE_MILLIS) <= millis / 20) {
            return ofMinutes(minutes);
        }
        return new Cadence(millis < 1000 ? millis : Math.round(millis / 1000.0) * 1000, MILLIS);
    }

    long roughMillis() {
        return amount * unit.getDuration().toMillis();
    }

    /** One step later for the sign 1, one earlier for -1. */
    long step(long time, int sign, ZoneId zone) {
        return unit == MILLIS
                ? time + sign * amount
                : Instant.ofEpochMilli(time)
                        .atZone(zone)
                        .plus(sign * amount, unit)
                        .toInstant()
                        .toEpochMilli();
    }

    String iso() {
        return unit == MILLIS ? Duration.ofMillis(amount).toString() : "P" + amount + (unit == DAYS ? "D" : "M");
    }

    public Message label() {
        BigDecimal number = BigDecimal.valueOf(amount);
        if (unit != MILLIS) {
            return Message.of(unit == DAYS ? "series.days" : "series.months", number);
        }
        if (amount % MINUTE_MILLIS != 0) {
            return Message.of("series.seconds", number.movePointLeft(3));
        }
        return amount % HOUR_MILLIS == 0
                ? Message.of("series.hours", amount / HOUR_MILLIS)
                : Message.of("series.minutes", amount / MINUTE_MILLIS);
    }
}

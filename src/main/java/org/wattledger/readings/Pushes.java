package org.wattledger.readings;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;
import org.wattledger.profile.Quantity;

/** Checks and stores the readings that other systems send. */
@Singleton
public final class Pushes {

    /** Allows for a sender's wrong clock or zone, but not for a time that would stay the latest for months. */
    private static final Duration FURTHEST_AHEAD = Duration.ofDays(1);

    /** A reading from further ahead is stored but not judged, or it would hide the true ones until its time came. */
    private static final Duration STILL_PRESENT = Duration.ofMinutes(10);

    private static final int MOST_WHOLE_DIGITS = 15;

    /** A reading as it is sent, not yet checked. A null value says that it is not known. */
    public record Pushed(@Nullable Instant time, @Nullable Map<String, @Nullable BigDecimal> values) {}

    private final Meters meters;
    private final Readings readings;
    private final LiveValues live;
    private final Clock clock;

    Pushes(Meters meters, Readings readings, LiveValues live, Clock clock) {
        this.meters = meters;
        this.readings = readings;
        this.live = live;
        this.clock = clock;
    }

    /** Stores all of them durably, or refuses the first fault and stores none. */
    public void store(long meterId, List<Pushed> pushed) {
        Meter meter = meters.getForInput(meterId);
        List<Reading> checked = new ArrayList<>();
        for (Pushed reading : pushed) {
            String field = "[" + checked.size() + "]";
            checked.add(new Reading(
                    meter.id(),
                    time(field + ".time", Check.required(field, reading).time()),
                    values(field + ".values", reading.values())));
        }
        List<Reading> news = live.news(meter.id(), checked, clock.instant().plus(STILL_PRESENT));
        readings.store(checked);
        news.forEach(live::announce);
    }

    /** Refuses a time that no reading can have. */
    public Instant time(String field, @Nullable Instant given) {
        Instant time = Check.required(field, given);
        if (time.isBefore(Span.ALWAYS.from()) || time.isAfter(clock.instant().plus(FURTHEST_AHEAD))) {
            throw Refusal.invalid(field, "readings.time", time.toString());
        }
        return time;
    }

    /** Refuses a value that the quantity cannot have. */
    public static BigDecimal value(String field, Quantity quantity, BigDecimal value) {
        if ((long) value.precision() - value.scale() > MOST_WHOLE_DIGITS) {
            throw Refusal.invalid(field, "readings.tooLarge", MOST_WHOLE_DIGITS);
        }
        if (quantity.counter() && value.signum() < 0) {
            throw Refusal.invalid(field, "readings.negativeCounter");
        }
        return value;
    }

    public static Quantity quantity(String field, @Nullable String name) {
        String given = Check.required(field, name);
        return Quantity.parse(given).orElseThrow(() -> Refusal.invalid(field, "readings.quantity", given));
    }

    private static Map<Quantity, BigDecimal> values(String field, @Nullable Map<String, @Nullable BigDecimal> given) {
        Map<Quantity, BigDecimal> values = new HashMap<>();
        Check.required(field, given).forEach((name, value) -> {
            Quantity quantity = quantity(field, name);
            if (value != null) {
                values.put(quantity, value(field + "." + name, quantity, value));
            }
        });
        return values;
    }
}

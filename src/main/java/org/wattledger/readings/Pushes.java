package org.wattledger.readings;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.audit.Action;
import org.wattledger.audit.Audit;
import org.wattledger.audit.Overwritten;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.message.Check;
import org.wattledger.message.Message;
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
    @Schema(name = "PushedReading")
    public record Pushed(
            @Schema(required = true) @Nullable Instant time,

            @Schema(required = true, description = "By quantity, in base units. Energy is the counter’s reading, in Wh")
            @Nullable
            Map<String, @Nullable BigDecimal> values) {}

    private final Meters meters;
    private final Readings readings;
    private final LiveValues live;
    private final Clock clock;
    private final Audit audit;
    private final Sql sql;

    Pushes(Meters meters, Readings readings, LiveValues live, Clock clock, Audit audit, Sql sql) {
        this.meters = meters;
        this.readings = readings;
        this.live = live;
        this.clock = clock;
        this.audit = audit;
        this.sql = sql;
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
        sql.transaction(() -> {
            recordCorrections(meter, checked);
            readings.store(checked);
        });
        news.forEach(live::announce);
    }

    /** New readings are measurements, and no matter for the audit log. A counter that is rewritten can change a bill. */
    private void recordCorrections(Meter meter, List<Reading> pushed) {
        Map<Quantity, Sample> latest = live.of(meter.id());
        Map<Instant, Map<Quantity, BigDecimal>> late = new HashMap<>();
        Set<Quantity> counters = new HashSet<>();
        for (Reading reading : pushed) {
            Instant time = reading.time();
            reading.values().forEach((quantity, value) -> {
                Sample newest = latest.get(quantity);
                if (quantity.counter() && newest != null && !time.isAfter(newest.time())) {
                    late.computeIfAbsent(time, key -> new HashMap<>()).put(quantity, value);
                    counters.add(quantity);
                }
            });
        }
        Overwritten overwritten = new Overwritten();
        List<Span> moments = late.keySet().stream()
                .map(time -> new Span(time, time.plusMillis(1)))
                .toList();
        for (Span span : Span.union(moments, Duration.ofDays(1))) {
            readings.scan(meter.id(), counters, span, stored -> {
                Map<Quantity, BigDecimal> given = late.getOrDefault(stored.time(), Map.of());
                stored.values()
                        .forEach((quantity, value) ->
                                overwritten.compare(quantity.name(), stored.time(), value, given.get(quantity)));
                return true;
            });
        }
        if (overwritten.count() > 0) {
            audit.record(
                    meter.subject(),
                    Action.CORRECT,
                    Message.of("audit.pushed", overwritten.count()),
                    overwritten.before(),
                    overwritten.after());
        }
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

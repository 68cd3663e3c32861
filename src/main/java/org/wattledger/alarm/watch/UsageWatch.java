package org.wattledger.alarm.watch;

import io.quarkus.logging.Log;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.wattledger.alarm.rule.Condition;
import org.wattledger.database.DatabaseFailure;
import org.wattledger.ledger.MeterValues;

/**
 * Holds demand, energy and cost against their rules. Only a live reading makes it look, so that an import alarms
 * nobody; and it works beside the watchman, whom its queries would hold up.
 */
@Singleton
final class UsageWatch {

    /** A polled reading is stored a moment after it is heard of. */
    private static final Duration STORING = Duration.ofSeconds(3);

    /** {@code complete} when the reading had certainly been stored by then. */
    private record Look(Instant at, Instant reading, boolean complete) {}

    private final Watchman watchman;
    private final Usage usage;
    private final MeterValues values;
    private final Clock clock;
    private final Map<String, Look> looks = new ConcurrentHashMap<>();

    UsageWatch(Watchman watchman, Usage usage, MeterValues values, Clock clock) {
        this.watchman = watchman;
        this.usage = usage;
        this.values = values;
        this.clock = clock;
    }

    @Scheduled(every = "5s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void round() {
        Plan plan = watchman.plan();
        looks.keySet().retainAll(plan.keys());
        for (Watch watch : plan.usage()) {
            try {
                values.sources(watch.meter()).stream()
                        .flatMap(id -> watchman.lastLive(id).stream())
                        .max(Comparator.naturalOrder())
                        .ifPresent(reading -> look(watch, reading));
            } catch (DatabaseFailure e) {
                Log.debug("Usage cannot be judged now", e);
                return;
            } catch (RuntimeException e) {
                Log.errorf(e, "The rule %d could not be evaluated", watch.rule().id());
            }
        }
    }

    private void look(Watch watch, Instant reading) {
        Instant now = clock.instant();
        Look last = looks.get(watch.key());
        Duration pace = pace(watch.rule().condition());
        if (last == null
                || (Duration.between(last.at(), now).abs().compareTo(pace) >= 0
                        && (!last.complete() || reading.isAfter(last.reading())))) {
            looks.put(watch.key(), new Look(now, reading, reading.plus(STORING).isBefore(now)));
            usage.at(watch, reading.isAfter(now) ? now : reading).ifPresent(seen -> watchman.see(watch, seen));
        }
    }

    private static Duration pace(Condition condition) {
        return switch (condition) {
            case DEMAND_FORECAST -> Duration.ofSeconds(9);
            case ENERGY_BUDGET -> Duration.ofSeconds(29);
            default -> Duration.ofMinutes(5);
        };
    }
}

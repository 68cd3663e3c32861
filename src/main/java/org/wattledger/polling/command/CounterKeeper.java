package org.wattledger.polling.command;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.polling.Contact;
import org.wattledger.polling.Snapshot;
import org.wattledger.profile.Acquisition;
import org.wattledger.profile.Effect;
import org.wattledger.profile.Order;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Readings;

/** Stores a meter's counters before a command puts them at risk, and checks afterwards that a reset has taken. */
@Singleton
final class CounterKeeper {

    private static final Set<Effect> RISKS =
            Set.of(Effect.ERASES_COUNTERS, Effect.ERASES_STATISTICS, Effect.CHANGES_SCALE, Effect.RESTARTS);
    private static final int LOOKS = 3;
    private static final Duration PAUSE = Duration.ofMillis(400);

    private final Readings readings;
    private final Clock clock;

    CounterKeeper(Readings readings, Clock clock) {
        this.readings = readings;
        this.clock = clock;
    }

    /** Returns the counters, and whatever else the order erases. They are durable by then. */
    SortedMap<Quantity, BigDecimal> store(Station station, Order order, Contact contact) {
        SortedMap<Quantity, BigDecimal> kept = new TreeMap<>();
        if (Collections.disjoint(order.effects(), RISKS)) {
            return kept;
        }
        Set<Quantity> erased = order.erased();
        kept.putAll(read(station, contact, "command.notSaved"));
        kept.keySet().removeIf(quantity -> !quantity.counter() && !erased.contains(quantity));
        if (order.effects().contains(Effect.ERASES_COUNTERS)
                && kept.keySet().stream().noneMatch(Quantity::counter)) {
            throw Refusal.unavailable("command.notSaved", Message.of("command.noCounters"));
        }
        readings.store(List.of(new Reading(station.meter().id(), clock.instant(), kept)));
        return kept;
    }

    /** Fails unless each erased counter has dropped. Answers false when none was above 0, so that nothing shows. */
    boolean checkReset(Station station, Order order, Contact contact, Map<Quantity, BigDecimal> before) {
        List<Quantity> counted = order.erased().stream()
                .filter(quantity -> quantity.counter()
                        && before.getOrDefault(quantity, BigDecimal.ZERO).signum() > 0)
                .toList();
        for (int look = 1; !counted.isEmpty(); look++) {
            Map<Quantity, BigDecimal> after = read(station, contact, "command.notChecked");
            Optional<Quantity> unread = counted.stream()
                    .filter(quantity -> !after.containsKey(quantity))
                    .findFirst();
            if (unread.isPresent()) {
                throw Refusal.unavailable(
                        "command.notChecked",
                        Message.of("command.counterUnread", unread.get().label()));
            }
            Quantity standing = counted.stream()
                    .filter(quantity -> requireNonNull(after.get(quantity)).compareTo(before.get(quantity)) >= 0)
                    .findFirst()
                    .orElse(null);
            if (standing == null) {
                return true;
            }
            if (look == LOOKS) {
                throw Refusal.unavailable(
                        "command.notReset", standing.label(), amount(standing, before), amount(standing, after));
            }
            Registers.pause(PAUSE);
        }
        return false;
    }

    private static String amount(Quantity quantity, Map<Quantity, BigDecimal> values) {
        return requireNonNull(values.get(quantity)).toPlainString() + " " + quantity.unit();
    }

    private Map<Quantity, BigDecimal> read(Station station, Contact contact, String failure) {
        Acquisition fresh = station.profile()
                .acquire(station.polling().options(), station.bus().endpoint().transport(), 0);
        Snapshot snapshot = contact.snapshot(fresh, station.meter().role(), clock.instant());
        Message error = snapshot.error();
        if (error != null) {
            throw Refusal.unavailable(failure, error);
        }
        return snapshot.values();
    }
}

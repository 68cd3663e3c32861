package org.wattledger.alarm.watch;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.wattledger.polling.MeterState;

/** Tells a dead bus from dead meters, by the states of all the meters on it. */
final class Outage {

    /** How long a silent meter's alarm waits for a neighbour that is polled seldom to show whether the bus works. */
    private static final Duration LONGEST_DOUBT = Duration.ofMinutes(2);

    private static final Duration POLL_SLACK = Duration.ofSeconds(2);

    /** A meter, and when it last gave a value. */
    record Unit(MeterState state, Instant lastHeard, Duration interval) {

        boolean offline() {
            return state.status() == MeterState.Status.OFFLINE;
        }

        Instant since() {
            return requireNonNullElse(state.since(), Instant.EPOCH);
        }

        boolean failing(Instant now) {
            return state.lastError() != null
                    && lastHeard.plus(interval).plus(POLL_SLACK).isBefore(now);
        }
    }

    private final List<Unit> units;
    private final Instant now;

    /** Those that went offline with no sign of life on the bus since. */
    private final List<Unit> lost;

    Outage(List<Unit> units, Instant now) {
        this.units = units;
        this.now = now;
        Instant lastSign = units.stream()
                .map(Unit::lastHeard)
                .max(Comparator.naturalOrder())
                .orElse(Instant.EPOCH);
        lost = units.stream()
                .filter(unit -> unit.offline() && unit.since().isAfter(lastSign))
                .toList();
    }

    /** With one meter on it, a bus is never to blame. */
    boolean busDead() {
        if (lost.isEmpty() || units.size() < 2) {
            return false;
        }
        long failing = units.stream()
                .filter(unit -> !unit.offline() && unit.failing(now))
                .count();
        long offline = units.stream().filter(Unit::offline).count();
        return offline + failing == units.size() || (doubtOver() && lost.size() + failing >= 2);
    }

    boolean busAlive() {
        return lost.isEmpty()
                && units.stream()
                        .anyMatch(unit -> unit.state().status() == MeterState.Status.ONLINE && !unit.failing(now));
    }

    /** Whether a meter that is offline is so by itself. */
    boolean aloneAtFault(Instant offlineSince) {
        return !busDead()
                && (units.size() == 1
                        || doubtOver()
                        || lost.stream().noneMatch(unit -> unit.since().equals(offlineSince)));
    }

    private boolean doubtOver() {
        return lost.stream().anyMatch(unit -> unit.since().plus(LONGEST_DOUBT).isBefore(now));
    }
}

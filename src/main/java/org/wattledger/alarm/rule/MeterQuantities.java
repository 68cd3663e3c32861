package org.wattledger.alarm.rule;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.wattledger.inventory.Meter;
import org.wattledger.ledger.MeterValues;
import org.wattledger.polling.MeterState;
import org.wattledger.polling.MeterStates;
import org.wattledger.profile.Profiles;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.LiveValues;

/** What a rule on a meter can name. */
@Singleton
public final class MeterQuantities {

    /** By then all that a meter gave at first contact is among its live values. */
    private static final Duration FIRST_CONTACT = Duration.ofSeconds(10);

    private final Profiles profiles;
    private final MeterStates states;
    private final LiveValues live;
    private final Clock clock;

    MeterQuantities(Profiles profiles, MeterStates states, LiveValues live, Clock clock) {
        this.profiles = profiles;
        this.states = states;
        this.live = live;
        this.clock = clock;
    }

    /**
     * What the meter has given, once it has been read in full; until then, what its profile can give. Empty when there
     * is no telling, as before the first push.
     */
    public SortedSet<Quantity> of(Meter meter) {
        if (meter.virtual()) {
            return new TreeSet<>(MeterValues.ADDITIVE);
        }
        SortedSet<Quantity> given = new TreeSet<>(live.of(meter.id()).keySet());
        Meter.Polling polling = meter.polling();
        if (polling == null || (!given.isEmpty() && readInFull(states.of(meter.id())))) {
            return given;
        }
        return profiles.find(polling.profile())
                .map(profile -> profile.quantities(polling.options()))
                .orElse(given);
    }

    boolean mayHave(Meter meter, Predicate<Quantity> wanted) {
        SortedSet<Quantity> known = of(meter);
        return known.isEmpty() || known.stream().anyMatch(wanted);
    }

    private boolean readInFull(MeterState state) {
        Instant since = state.since();
        return state.status() == MeterState.Status.ONLINE
                && state.lastError() == null
                && since != null
                && since.plus(FIRST_CONTACT).isBefore(clock.instant());
    }
}

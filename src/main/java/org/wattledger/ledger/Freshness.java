package org.wattledger.ledger;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.ledger.booking.Window;
import org.wattledger.polling.MeterState;
import org.wattledger.polling.MeterStates;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Sample;

/** Whether a live value still stands for the present. */
@Singleton
public final class Freshness {

    /** As in the ledger, readings further apart than this no longer measure the time between them. */
    public static final Duration LONGEST_PAUSE = Duration.ofMillis(Window.LONGEST_MEASURED);

    private static final Duration SLOW = Duration.ofMinutes(1);
    private static final Duration RARE = Duration.ofMinutes(5);
    private static final Duration SLACK = Duration.ofSeconds(5);
    private static final Set<String> SLOW_FAMILIES =
            Set.of("demand", "avg", "energy", "charge", "flag", "tariff", "temperature");
    private static final Set<String> RARE_FAMILIES = Set.of("max", "min", "peak", "harmonic", "hours");

    private final Meters meters;
    private final Buses buses;
    private final MeterStates states;
    private final MeterValues values;

    Freshness(Meters meters, Buses buses, MeterStates states, MeterValues values) {
        this.meters = meters;
        this.buses = buses;
        this.states = states;
        this.values = values;
    }

    /** How long a real meter can be silent without being missed. */
    public static Duration patience(Meter meter) {
        Meter.Polling polling = meter.polling();
        return polling == null
                ? LONGEST_PAUSE
                : polling.interval().multipliedBy(3).plus(SLACK);
    }

    /** A polled value is stale when it has been missed twice. */
    public static Duration staleAfter(Meter meter, Quantity quantity) {
        Meter.Polling polling = meter.polling();
        if (polling == null) {
            return LONGEST_PAUSE;
        }
        Duration group = RARE_FAMILIES.contains(quantity.family())
                ? RARE
                : SLOW_FAMILIES.contains(quantity.family()) && !quantity.systemCounter() ? SLOW : Duration.ZERO;
        return Collections.max(List.of(polling.interval(), group))
                .multipliedBy(5)
                .dividedBy(2)
                .plus(SLACK);
    }

    /** The meter's live values without the stale ones. */
    public SortedMap<Quantity, Sample> fresh(Meter meter, Instant now) {
        SortedMap<Quantity, Sample> live = values.live(meter);
        live.entrySet().removeIf(value -> stale(meter, value.getKey(), value.getValue(), now));
        return live;
    }

    /** A virtual meter's value is stale as soon as that of one of its terms is. */
    public boolean stale(Meter meter, Quantity quantity, Sample sample, Instant now) {
        if (meter.archived() || silent(meter)) {
            return true;
        }
        if (!meter.virtual()) {
            return sample.time().plus(staleAfter(meter, quantity)).isBefore(now);
        }
        return values.sources(meter).stream()
                .map(meters::get)
                .anyMatch(term -> values.live(term, quantity)
                        .map(own -> stale(term, quantity, own, now))
                        .orElse(true));
    }

    /** Whether it is on a bus that is switched on. */
    public boolean polled(Meter meter) {
        Meter.Polling polling = meter.polling();
        return polling != null && buses.find(polling.busId()).map(Bus::enabled).orElse(false);
    }

    private boolean silent(Meter meter) {
        return meter.polling() != null
                && (!polled(meter) || states.of(meter.id()).status() == MeterState.Status.OFFLINE);
    }
}

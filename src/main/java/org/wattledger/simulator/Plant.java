package org.wattledger.simulator;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A simulated factory. What it draws is a pure function of the seed and the time, and its counters are the integral of
 * that since {@link #COMMISSIONED}, so they carry on across restarts and any history can be worked out afresh.
 */
public final class Plant {

    public static final ZoneId ZONE = ZoneId.of("Europe/Rome");

    /** Earlier times count as this one. */
    public static final Instant COMMISSIONED = Instant.parse("2024-01-01T00:00:00Z");

    private static final int QUARTERS_PER_DAY = 96;

    private final Routine routine;
    private final Noise grid;

    /** The first quarter-hour of each day reached so far, so that no question starts further back than a day. */
    private final List<Quarter> days = new ArrayList<>();

    private Quarter latest;

    public Plant(long seed) {
        Noise noise = new Noise(seed);
        routine = new Routine(noise.stream(0));
        grid = noise.stream(1);
        Totals[] nothing = new Totals[Circuit.values().length];
        Arrays.fill(nothing, Totals.NONE);
        latest = new Quarter(0, routine.power(startOf(0)), routine.power(startOf(1)), nothing, noise.stream(2));
        days.add(latest);
    }

    /** What a meter on the circuit shows at that time. It is quickest when times are asked for in order. */
    public Sample sample(Circuit circuit, Instant time) {
        double seconds = Math.max(0, Duration.between(COMMISSIONED, time).toMillis() / 1000.0);
        long index = (long) (seconds / Quarter.SECONDS);
        return new Sample(circuit, quarter(index), seconds, grid);
    }

    /** Adds up the counters until then. The first time takes a moment, which should not fall into a request. */
    public void advanceTo(Instant time) {
        sample(Circuit.MAIN, time);
    }

    private synchronized Quarter quarter(long index) {
        Quarter day = days.get((int) Math.min(index / QUARTERS_PER_DAY, days.size() - 1L));
        if (latest.index() > index || latest.index() < day.index()) {
            latest = day;
        }
        while (latest.index() < index) {
            latest = latest.next(routine.power(startOf(latest.index() + 2)));
            if (latest.index() == (long) days.size() * QUARTERS_PER_DAY) {
                days.add(latest);
            }
        }
        return latest;
    }

    private static Instant startOf(long quarter) {
        return COMMISSIONED.plusSeconds(quarter * Quarter.SECONDS);
    }
}

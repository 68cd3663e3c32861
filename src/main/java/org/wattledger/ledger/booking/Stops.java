package org.wattledger.ledger.booking;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds where a counter stood still while its power readings showed a load, and never made up for it. Each UTC day is
 * looked at by itself, so that a counter that is dead for a year costs no more to book than a sound one.
 */
final class Stops {

    /** Two steps of the coarsest counter. */
    private static final long LEAST_MISSED = 2 * Count.resolution(0);

    /** Power this close to either end may belong to the step there, since a register lags and power is sampled. */
    private static final long MARGIN = Window.LONGEST_MEASURED;

    private final List<Count> counts;
    private final Shape power;
    private final Set<Count> judged;

    /** A step that already has a finding, such as a user's word that it was real, starts no stop. */
    Stops(List<Count> counts, Shape power, List<Finding> findings) {
        this.counts = counts;
        this.power = power;
        this.judged = findings.stream().map(Finding::after).collect(Collectors.toSet());
    }

    /** Among legs whose steps have been spread over their standstills, on some whole days. */
    List<Finding> in(List<Leg> legs, Window days) {
        List<Finding> stops = new ArrayList<>();
        int next = Search.first(legs, Leg::start, days.start());
        while (next < legs.size() && legs.get(next).start() < days.end()) {
            Leg first = legs.get(next++);
            if (first.amount() > 0) {
                continue;
            }
            long midnight = Window.startOfDay(first.start()) + Window.DAY;
            int index = Search.first(counts, Count::time, first.start());
            Count before = counts.get(index);
            Count after = counts.get(index + 1);
            if (after.value() != before.value() || after.time() >= midnight) {
                continue;
            }
            long end = first.end();
            while (next < legs.size() && continues(legs.get(next), end, midnight, before.value())) {
                end = legs.get(next++).end();
            }
            Window still = new Window(first.start(), Math.min(end, midnight));
            if (still.length() > 2 * MARGIN
                    && power.amount(still.start() + MARGIN, still.end() - MARGIN) > LEAST_MISSED
                    && !judged.contains(after)) {
                stops.add(new Finding(Verdict.STOPPED, before, after, still, null, null, false));
            }
        }
        return stops;
    }

    /** A counter that has stopped says nothing of that time, which is a gap like any other. */
    static List<Leg> without(List<Finding> stops, List<Leg> legs) {
        return legs.stream().filter(leg -> !stopped(leg, stops)).toList();
    }

    private static boolean stopped(Leg leg, List<Finding> stops) {
        int index = Search.first(stops, stop -> stop.affected().end(), leg.end());
        return index < stops.size() && stops.get(index).affected().start() <= leg.start();
    }

    /** Below a high mark a leg is empty too, though the counter moves. */
    private boolean continues(Leg leg, long reached, long midnight, long value) {
        return leg.start() == reached
                && leg.end() <= midnight
                && leg.amount() == 0
                && counts.get(Search.first(counts, Count::time, leg.end())).value() == value;
    }
}

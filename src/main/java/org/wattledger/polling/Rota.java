package org.wattledger.polling;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The meters of one bus, each waiting for its tick, in the middle of a poll, or held. For the worker's thread. */
final class Rota {

    private final Map<Long, PolledMeter> meters = new HashMap<>();
    private final PriorityQueue<PolledMeter> waiting = new PriorityQueue<>(Rota::order);
    private final Deque<PolledMeter> polling = new ArrayDeque<>();
    private final Map<Integer, Integer> holdsByUnit = new HashMap<>();
    private final Set<PolledMeter> held = new HashSet<>();
    private long lastNow = Long.MIN_VALUE;

    boolean isEmpty() {
        return meters.isEmpty();
    }

    List<Assignment> assignments() {
        return meters.values().stream().map(PolledMeter::assignment).toList();
    }

    void add(PolledMeter meter) {
        remove(meter.assignment().meterId());
        meters.put(meter.assignment().meterId(), meter);
        rest(meter);
    }

    void remove(long meterId) {
        PolledMeter meter = meters.remove(meterId);
        if (meter != null) {
            withdraw(meter);
        }
    }

    void hold(int unit) {
        holdsByUnit.merge(unit, 1, Integer::sum);
        for (PolledMeter meter : at(unit)) {
            withdraw(meter);
            rest(meter);
        }
    }

    void release(int unit) {
        holdsByUnit.computeIfPresent(unit, (key, holds) -> holds == 1 ? null : holds - 1);
        for (PolledMeter meter : at(unit)) {
            withdraw(meter);
            meter.refresh();
            rest(meter);
        }
    }

    /**
     * The poll whose request should go next: the oldest that its meter's pacing allows, or else a new one that is due.
     * So a poll is done in one piece where it can be, and other units use its pauses where it cannot.
     */
    @Nullable
    PolledMeter next(Line line, long now) {
        if (now < lastNow) {
            waiting.clear();
            meters.values().forEach(meter -> meter.clockWentBack(now));
            meters.values().stream()
                    .filter(meter -> !polling.contains(meter) && !held.contains(meter))
                    .forEach(waiting::add);
        }
        lastNow = now;
        long lineNow = line.now();
        for (PolledMeter meter : polling) {
            if (line.readyAt(meter.target()) <= lineNow) {
                return meter;
            }
        }
        while (!waiting.isEmpty() && waiting.element().due() <= now) {
            PolledMeter meter = waiting.remove();
            polling.add(meter);
            meter.begin(now);
            if (line.readyAt(meter.target()) <= lineNow) {
                return meter;
            }
        }
        return null;
    }

    /** How long until {@link #next} has something, at most the given time. */
    long nanosToWait(Line line, long now, long atMost) {
        long wait = waiting.isEmpty()
                ? atMost
                : Math.min(atMost / 1_000_000, waiting.element().due() - now) * 1_000_000;
        for (PolledMeter meter : polling) {
            wait = Math.min(wait, line.readyAt(meter.target()) - line.now());
        }
        return wait;
    }

    void finished(PolledMeter meter) {
        polling.remove(meter);
        rest(meter);
    }

    void abandonPolls() {
        polling.forEach(PolledMeter::abandon);
        polling.clear();
    }

    /** On the same tick the silent ones go last, so that their time-outs delay nobody. */
    private static int order(PolledMeter one, PolledMeter other) {
        if (one.due() != other.due()) {
            return Long.compare(one.due(), other.due());
        }
        return one.silent() != other.silent()
                ? Boolean.compare(one.silent(), other.silent())
                : Integer.compare(one.target().unit(), other.target().unit());
    }

    private List<PolledMeter> at(int unit) {
        return meters.values().stream()
                .filter(meter -> meter.target().unit() == unit)
                .toList();
    }

    private void withdraw(PolledMeter meter) {
        if (polling.remove(meter)) {
            meter.abandon();
        }
        waiting.remove(meter);
        held.remove(meter);
    }

    private void rest(PolledMeter meter) {
        if (holdsByUnit.containsKey(meter.target().unit())) {
            held.add(meter);
        } else {
            waiting.add(meter);
        }
    }
}

package org.wattledger.ledger.booking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Says which steps between one meter's readings could be real. Readings are named by index; rates are per ms. */
final class Plausibility {

    /** A counter's history is this many readings on either side of the hour in question. */
    static final int NEIGHBOURS = 96;

    /** Without a known limit, a load may be this many times the usual, or this large, whichever is more. */
    private static final int SURGE = 50;

    private static final double ALWAYS_POSSIBLE = kilowatts(100);

    /** The same, where power readings saw no such load. */
    private static final int UNSEEN_SURGE = 10;

    private static final double POSSIBLE_UNSEEN = kilowatts(25);

    private static final double SMALL_LOAD = kilowatts(5);
    private static final int FLOAT_BITS = 23;
    private static final long TIME_SLACK = 5_000;
    private static final long LONGEST_TICK = 2 * Window.HOUR;

    private final List<Count> counts;
    private final Shape power;
    private final Limits limits;
    private final long[] times;
    private final long[] values;
    private final long[] firstSeen;
    private final Map<Long, Double> busyByHour = new HashMap<>();

    Plausibility(List<Count> counts, Shape power, Limits limits) {
        this.counts = counts;
        this.power = power;
        this.limits = limits;
        this.times = new long[counts.size()];
        this.values = new long[counts.size()];
        this.firstSeen = new long[counts.size()];
        for (int i = 0; i < firstSeen.length; i++) {
            times[i] = counts.get(i).time();
            values[i] = counts.get(i).value();
            firstSeen[i] = i > 0 && step(i - 1, i) == 0 ? firstSeen[i - 1] : time(i);
        }
    }

    long time(int index) {
        return times[index];
    }

    long value(int index) {
        return values[index];
    }

    long step(int from, int to) {
        return value(to) - value(from);
    }

    /** Since when the counter has shown this reading's value. */
    long firstSeen(int index) {
        return firstSeen[index];
    }

    boolean plausible(int from, int to) {
        long step = step(from, to);
        if (step <= 0) {
            return step == 0;
        }
        double rate = leastRate(step, from, to);
        Long most = limits.maxMilliwatts();
        if (most != null) {
            return rate <= (double) most / Window.HOUR;
        }
        if (rate <= POSSIBLE_UNSEEN) {
            return true;
        }
        if (rate > (double) Limits.CEILING_MILLIWATTS / Window.HOUR) {
            return false;
        }
        if (rate <= UNSEEN_SURGE * Math.max(rateInto(from), rateInto(to + 1))
                && to == from + 1
                && !undone(from)
                && !undone(to + 1)) {
            return true;
        }
        double busy = busy(to);
        if (time(to) - time(from) <= Window.LONGEST_MEASURED && power.covers(time(from), time(to))) {
            double seen = power.amount(time(from), time(to)) / Math.max(1, time(to) - time(from));
            return rate <= UNSEEN_SURGE * Math.max(busy, seen);
        }
        return rate <= Math.max(ALWAYS_POSSIBLE, SURGE * busy);
    }

    /** Whether an amount is no more than {@code times} what the counter counts in that time when it is busy. */
    boolean usual(long amount, int from, int to, double times) {
        return amount - resolution(from, to) <= times * busy(to) * (time(to) - time(from) + TIME_SLACK);
    }

    /** Whether the counter could have counted the reading's whole value since the earlier one. */
    boolean nearZero(int from, int to) {
        if (value(to) < 0 || value(to) > value(from) / 2) {
            return false;
        }
        return possible(value(to), from, to);
    }

    /** Whether the counter could have counted an amount that it does not show as a step. */
    boolean possible(long amount, int from, int to) {
        Long most = limits.maxMilliwatts();
        return leastRate(amount, from, to)
                <= (most == null ? Math.max(SMALL_LOAD, UNSEEN_SURGE * busy(to)) : (double) most / Window.HOUR);
    }

    /** Whether a forward step is clearly steeper than the steps that end at {@code before} and follow it. */
    boolean sticksOut(int from, int to, int before) {
        double beside = Math.max(rateInto(before), rateInto(to + 1));
        return step(from, to) - resolution(from, to) > 1.5 * beside * (time(to) - time(from))
                || !usual(step(from, to), from, to, 3);
    }

    /** Whether a step is what flowed while the counter stood still, by its power readings or else its history. */
    boolean catchesUp(int from, int to) {
        long since = firstSeen[from];
        long length = time(to) - since;
        if (since == time(from) || length > Coarse.LONGEST_STANDSTILL) {
            return false;
        }
        Long most = limits.maxMilliwatts();
        double expected = power.covers(since, time(to)) ? power.amount(since, time(to)) : busy(to) * length;
        double beyondResolution = step(from, to) - resolution(from, to);
        return beyondResolution <= 1.5 * expected
                && (most == null || beyondResolution <= (double) most * length / Window.HOUR);
    }

    /**
     * Whether a plausible step is too sudden to be a load, and is just what the counter would have counted while it
     * stood still. Where there are power readings, they spread such a step.
     */
    boolean thaws(int from, int to) {
        long length = time(to) - firstSeen[from];
        return firstSeen[from] < time(from)
                && length > Window.LONGEST_MEASURED
                && step(from, to) > resolution(from, to)
                && sudden(from, to)
                && step(from, to) >= busy(to) * length / 2
                && !power.covers(firstSeen[from], time(to))
                && catchesUp(from, to);
    }

    private boolean sudden(int from, int to) {
        Long most = limits.maxMilliwatts();
        double allowed = most == null ? SURGE * busy(to) : Math.min(SURGE * busy(to), (double) most / Window.HOUR);
        return step(from, to) - resolution(from, to) > allowed * (time(to) - time(from) + TIME_SLACK);
    }

    /** The third highest rate nearby, so that a leap or two cannot vouch for themselves. */
    double busy(int index) {
        return busyByHour.computeIfAbsent(Math.floorDiv(time(index), Window.HOUR), this::busyAround);
    }

    private double busyAround(long hour) {
        int first = Math.max(1, Search.first(counts, Count::time, hour * Window.HOUR) - NEIGHBOURS);
        int end = Math.min(counts.size(), Search.first(counts, Count::time, (hour + 1) * Window.HOUR) + NEIGHBOURS);
        int[] track = longestTrack(first - 1, end);
        double[] rates = new double[Math.max(0, track.length - 1)];
        for (int i = 0; i < rates.length; i++) {
            rates[i] = rate(track[i], track[i + 1]);
        }
        Arrays.sort(rates);
        return rates.length == 0 ? 0 : rates[rates.length - 1 - Math.min(2, rates.length / 2)];
    }

    /** The longest run of readings, not necessarily adjacent, that never falls. Zeros after other values are no part of it. */
    private int[] longestTrack(int first, int end) {
        List<Integer> ends = new ArrayList<>();
        int[] previous = new int[end - first];
        for (int i = first; i < end; i++) {
            if (value(i) != 0 || ends.isEmpty() || value(ends.get(ends.size() - 1)) == 0) {
                int length = Search.first(ends, this::value, value(i) + 1);
                previous[i - first] = length == 0 ? -1 : ends.get(length - 1);
                if (length == ends.size()) {
                    ends.add(i);
                } else {
                    ends.set(length, i);
                }
            }
        }
        int[] track = new int[ends.size()];
        for (int i = track.length - 1; i >= 0; i--) {
            track[i] = i == track.length - 1 ? ends.get(i) : previous[track[i + 1] - first];
        }
        return track;
    }

    /** Whether the rise into this reading is taken back by a drop close by. */
    private boolean undone(int index) {
        if (index < 1 || index >= counts.size() || step(index - 1, index) <= 0) {
            return false;
        }
        int end = Math.min(counts.size(), index + Judge.GLANCE);
        for (int i = Math.max(1, index - Judge.GLANCE); i < end; i++) {
            if (step(i - 1, i) < 0 && -step(i - 1, i) >= step(index - 1, index) / 2) {
                return true;
            }
        }
        return false;
    }

    private double rateInto(int index) {
        return index < 1 || index >= counts.size() ? 0 : rate(index - 1, index);
    }

    /** Measured from the change before, which is the only true rate that a coarse counter gives. */
    private double rate(int from, int to) {
        long length = Math.max(time(to) - time(from), Math.min(LONGEST_TICK, time(to) - firstSeen[from]));
        return Math.max(0, step(from, to)) / (double) Math.max(1, length);
    }

    /**
     * Allows for the counter's resolution and for loose times. A standstill before the step counts twice: the register
     * may be refreshed only now and then, and be rounded to a unit that is not decimal.
     */
    private double leastRate(long amount, int from, int to) {
        long standstill = Math.min(Window.LONGEST_MEASURED, time(from) - firstSeen[from]);
        return (amount - resolution(from, to)) / (double) (time(to) - time(from) + 2 * standstill + TIME_SLACK);
    }

    /** Decimal, or that of a 32-bit float; 1 kWh at most. */
    private long resolution(int from, int to) {
        long decimal = Math.min(Count.resolution(value(from)), Count.resolution(value(to)));
        return Math.max(decimal, Math.min(Count.resolution(0), value(from) >> FLOAT_BITS));
    }

    private static double kilowatts(double power) {
        return power * 1e6 / Window.HOUR;
    }
}

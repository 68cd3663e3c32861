package org.wattledger.ledger.booking;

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

    private static final long TIME_SLACK = 5_000;
    private static final long LONGEST_TICK = 2 * Window.HOUR;

    private final List<Count> counts;
    private final Shape power;
    private final Limits limits;
    private final long[] firstSeen;
    private final Map<Long, Double> busyByHour = new HashMap<>();

    Plausibility(List<Count> counts, Shape power, Limits limits) {
        this.counts = counts;
        this.power = power;
        this.limits = limits;
        this.firstSeen = new long[counts.size()];
        for (int i = 0; i < firstSeen.length; i++) {
            firstSeen[i] = i > 0 && step(i - 1, i) == 0 ? firstSeen[i - 1] : time(i);
        }
    }

    long time(int index) {
        return counts.get(index).time();
    }

    long value(int index) {
        return counts.get(index).value();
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
        Long most = limits.maxMilliwatts();
        return most == null
                ? usual(value(to), from, to, UNSEEN_SURGE)
                : leastRate(value(to), from, to) <= (double) most / Window.HOUR;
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

    /** The third highest rate nearby, so that a leap or two cannot vouch for themselves. */
    double busy(int index) {
        return busyByHour.computeIfAbsent(Math.floorDiv(time(index), Window.HOUR), this::busyAround);
    }

    private double busyAround(long hour) {
        int first = Math.max(1, Search.first(counts, Count::time, hour * Window.HOUR) - NEIGHBOURS);
        int end = Math.min(counts.size(), Search.first(counts, Count::time, (hour + 1) * Window.HOUR) + NEIGHBOURS);
        double[] rates = new double[end - first];
        Arrays.setAll(rates, i -> step(first + i - 1, first + i) < 0 ? -1 : rateInto(first + i));
        for (int drop = first; drop < end; drop++) {
            long half = -step(drop - 1, drop) / 2;
            for (int direction = -1; half > 0 && direction <= 1; direction += 2) {
                int mirror = mirror(drop, direction, first, end);
                if (mirror >= 0) {
                    rates[mirror - first] = -1;
                }
            }
        }
        double[] sound = Arrays.stream(rates).filter(rate -> rate >= 0).sorted().toArray();
        return sound.length == 0 ? 0 : sound[sound.length - 1 - Math.min(2, sound.length / 2)];
    }

    /** The nearest rise that is at least half the drop: it led into a glitch or out of one, and shows no load. */
    private int mirror(int drop, int direction, int first, int end) {
        for (int i = drop + direction; i >= first && i < end; i += direction) {
            if (step(i - 1, i) >= -step(drop - 1, drop) / 2) {
                return i;
            }
        }
        return -1;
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

    /** Measured from the change before, which is the only true rate that a coarse counter gives. */
    private double rateInto(int index) {
        if (index < 1 || index >= counts.size()) {
            return 0;
        }
        long length = sinceChange(index - 1, index, LONGEST_TICK);
        return Math.max(0, step(index - 1, index)) / (double) Math.max(1, length);
    }

    /** Allows for the counter's resolution, for a register that is refreshed now and then, and for loose times. */
    private double leastRate(long amount, int from, int to) {
        return (amount - resolution(from, to)) / (double) (sinceChange(from, to, Window.LONGEST_MEASURED) + TIME_SLACK);
    }

    private long sinceChange(int from, int to, long longest) {
        return Math.max(time(to) - time(from), Math.min(longest, time(to) - firstSeen[from]));
    }

    private long resolution(int from, int to) {
        return Math.min(Count.resolution(value(from)), Count.resolution(value(to)));
    }

    private static double kilowatts(double power) {
        return power * 1e6 / Window.HOUR;
    }
}

package org.wattledger.ledger.booking;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Joins legs where the counter is too coarse to say how their energy divides. The sum stays as counted, and the running
 * total stays within a step or two of the counter.
 */
final class Coarse {

    /** The furthest that one step is spread back. */
    static final long LONGEST_STANDSTILL = 7 * Window.DAY;

    /** Without power readings, this many changes on either side can show that a counter is coarse. */
    static final int WITNESSES = 3;

    /** The first hours of a series are smoothed with the next day, since their start is off by up to a step. */
    static final long SHORTEST_FIRST_DAY = 6 * Window.HOUR;

    /** A counter that takes this many steps in a quarter-hour is fine enough. */
    private static final int FINE_STEPS_PER_HOUR = 400;

    private static final double POWER_ERROR = 0.05;

    private final List<Leg> legs;
    private final Shape evidence;

    private Coarse(List<Leg> legs, Shape evidence) {
        this.legs = legs;
        this.evidence = evidence;
    }

    static List<Leg> soften(List<Leg> legs, Shape evidence) {
        return new Coarse(new Coarse(legs, evidence).spreadTicks(), evidence).smoothDays();
    }

    /** A counter that stands still while energy flows is saving up for its next step. */
    private List<Leg> spreadTicks() {
        int[] changes = IntStream.range(0, legs.size())
                .filter(i -> legs.get(i).amount() > 0)
                .toArray();
        List<Leg> result = new ArrayList<>(legs.size());
        int taken = 0;
        for (int i = 0; i < changes.length; i++) {
            int tick = changes[i];
            int first = standstill(tick, LONGEST_STANDSTILL);
            if (first < tick
                    && !evidence.covers(legs.get(first).start(), legs.get(tick).end())) {
                first = standstill(tick, Math.min(LONGEST_STANDSTILL, 2 * rhythm(changes, i)));
            } else if (first < tick && !flowed(first, tick)) {
                first = tick;
            }
            if (first < tick) {
                result.addAll(legs.subList(taken, first));
                result.add(join(first, tick + 1));
                taken = tick + 1;
            }
        }
        result.addAll(legs.subList(taken, legs.size()));
        return result;
    }

    /** The first of the empty legs that lead up to a change, within {@code longest} of its end. */
    private int standstill(int change, long longest) {
        Leg tick = legs.get(change);
        int first = change;
        while (first > 0 && tick.watched()) {
            Leg before = legs.get(first - 1);
            if (before.amount() != 0
                    || !before.watched()
                    || before.end() != legs.get(first).start()
                    || tick.end() - before.start() > longest) {
                break;
            }
            first--;
        }
        return first;
    }

    private boolean flowed(int first, int change) {
        Leg tick = legs.get(change);
        double before = evidence.amount(legs.get(first).start(), tick.start());
        double all = before + evidence.amount(tick.start(), tick.end());
        return before > all / 4
                && tick.amount() <= 2 * all + Count.resolution(tick.amount())
                && all <= 3.0 * tick.amount();
    }

    /** The time that the neighbouring changes took for one unit, if the counter ticks in single units; else 0. */
    private long rhythm(int[] changes, int at) {
        Leg tick = legs.get(changes[at]);
        long unit = tick.amount();
        boolean witnessed = false;
        long longest = 0;
        for (int i = Math.max(0, at - WITNESSES); i < Math.min(changes.length, at + WITNESSES + 1); i++) {
            Leg other = legs.get(changes[i]);
            if (i != at && Math.abs(other.end() - tick.end()) <= LONGEST_STANDSTILL) {
                if (other.amount() % unit != 0) {
                    return 0;
                }
                int first = standstill(changes[i], LONGEST_STANDSTILL);
                witnessed |= other.amount() == unit && first < changes[i];
                if (Math.abs(i - at) == 1 && other.watched()) {
                    longest = Math.max(longest, (other.end() - legs.get(first).start()) / (other.amount() / unit));
                }
            }
        }
        return witnessed && Count.resolution(unit) == unit ? longest : 0;
    }

    /** Within each UTC day, lets power overrule readings that differ from it by less than the counter's resolution. */
    private List<Leg> smoothDays() {
        List<Leg> result = new ArrayList<>();
        int first = 0;
        while (first < legs.size()) {
            int end = first + 1;
            if (shaped(first)) {
                boolean opening = first == 0 || !shaped(first - 1) || !adjoins(first);
                long earliestEnd = legs.get(first).start() + (opening ? SHORTEST_FIRST_DAY : 0);
                long midnight =
                        Window.startOfDay(Math.max(earliestEnd, legs.get(first).end()) - 1) + Window.DAY;
                while (end < legs.size() && legs.get(end).end() <= midnight && adjoins(end) && shaped(end)) {
                    end++;
                }
            }
            smooth(first, end, result);
            first = end;
        }
        return result;
    }

    private void smooth(int first, int end, List<Leg> result) {
        Leg whole = join(first, end);
        long unit = Count.resolution(0);
        for (Leg leg : legs.subList(first, end)) {
            unit = Math.min(unit, Count.resolution(leg.amount()));
        }
        if (whole.amount() == 0
                || (double) whole.amount() / unit >= (double) FINE_STEPS_PER_HOUR * whole.length() / Window.HOUR) {
            result.addAll(legs.subList(first, end));
            return;
        }
        double[] counted = new double[end - first + 1];
        double[] flowed = new double[end - first + 1];
        int changes = 0;
        int rounded = 0;
        for (int i = 0; i < end - first; i++) {
            Leg leg = legs.get(first + i);
            double flow = evidence.amount(leg.start(), leg.end());
            counted[i + 1] = counted[i] + leg.amount();
            flowed[i + 1] = flowed[i] + flow;
            changes += leg.amount() > 0 ? 1 : 0;
            rounded += leg.amount() > 0 && (leg.joined() || Math.abs(leg.amount() - flow) > unit / 20.0) ? 1 : 0;
        }
        // Round numbers that agree with the power are exact, not coarse.
        if (rounded * 4 < changes) {
            result.addAll(legs.subList(first, end));
        } else {
            pin(new Day(first, counted, flowed, unit), 0, end - first, result);
        }
    }

    /** Running totals by the counter and by its power, at the ends of the legs from {@code first} on. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Day(int first, double[] counted, double[] flowed, long unit) {}

    /** Joins the legs between two readings, unless one in between lies a whole step off: then that one holds. */
    private void pin(Day day, int from, int to, List<Leg> result) {
        double counted = day.counted[to] - day.counted[from];
        double flowed = day.flowed[to] - day.flowed[from];
        int worst = (from + to) / 2;
        double furthest = 0;
        for (int i = from + 1; i < to && flowed > 0; i++) {
            double shaped = counted * (day.flowed[i] - day.flowed[from]) / flowed;
            double off = Math.abs(day.counted[i] - day.counted[from] - shaped);
            if (off > furthest) {
                furthest = off;
                worst = i;
            }
        }
        boolean agrees = flowed > 0 && Math.abs(counted - flowed) < day.unit + POWER_ERROR * counted;
        if (to == from + 1 || (agrees && furthest < day.unit)) {
            result.add(join(day.first + from, day.first + to));
        } else {
            pin(day, from, worst, result);
            pin(day, worst, to, result);
        }
    }

    private boolean shaped(int index) {
        Leg leg = legs.get(index);
        return leg.watched() && evidence.covers(leg.start(), leg.end());
    }

    private boolean adjoins(int index) {
        return legs.get(index - 1).end() == legs.get(index).start();
    }

    private Leg join(int first, int end) {
        if (end == first + 1) {
            return legs.get(first);
        }
        long amount = 0;
        for (int i = first; i < end; i++) {
            amount += legs.get(i).amount();
        }
        return new Leg(legs.get(first).start(), legs.get(end - 1).end(), amount, true);
    }
}

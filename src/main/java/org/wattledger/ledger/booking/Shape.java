package org.wattledger.ledger.booking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;

/** Evidence of when energy flowed: stretches in order of time that do not overlap, with holes where nothing is known. */
public final class Shape {

    public static final Shape NONE = new Shape(List.of());

    /** Power may pass the circuit's limit for a moment, as when a motor starts. */
    private static final int INRUSH = 2;

    private final List<Stretch> stretches;

    /** The times that stretches cover without a hole: few, however many the stretches are. */
    private final List<Window> runs = new ArrayList<>();

    Shape(List<Stretch> stretches) {
        this.stretches = stretches;
        int first = 0;
        for (int i = 0; i < stretches.size(); i++) {
            long end = stretches.get(i).end();
            if (i + 1 == stretches.size() || stretches.get(i + 1).start() > end) {
                runs.add(new Window(stretches.get(first).start(), end));
                first = i + 1;
            }
        }
    }

    /** Takes stretches in any order. Where two overlap, the one that starts first holds. */
    public static Shape of(List<Stretch> stretches) {
        List<Stretch> sorted = new ArrayList<>(stretches);
        sorted.sort(Comparator.comparingLong(Stretch::start));
        List<Stretch> apart = new ArrayList<>();
        long reached = Long.MIN_VALUE;
        for (Stretch stretch : sorted) {
            long start = Math.max(reached, stretch.start());
            if (start < stretch.end()) {
                apart.add(new Stretch(start, stretch.end(), stretch.between(start, stretch.end()), stretch.quality()));
                reached = stretch.end();
            }
        }
        return new Shape(apart);
    }

    static Shape ofPower(List<PowerSample> samples, Limits limits) {
        Long most = limits.maxMilliwatts();
        List<Stretch> stretches = new ArrayList<>(samples.size());
        PowerSample before = null;
        boolean skipped = false;
        for (PowerSample sample : samples) {
            if (most != null && Math.abs(sample.milliwatts()) / INRUSH > most) {
                skipped = true;
                continue;
            }
            if (before != null && !skipped && Slots.numberAt(before.time()) == Slots.numberAt(sample.time())) {
                stretches.add(new Stretch(before.time(), sample.time(), sample.microwattHours() / 1000.0));
            } else if (before != null && sample.time() - before.time() <= Window.LONGEST_MEASURED) {
                bridge(before, sample, stretches);
            }
            before = sample;
            skipped = false;
        }
        return new Shape(stretches);
    }

    private static void bridge(PowerSample first, PowerSample last, List<Stretch> stretches) {
        PowerSample from = first;
        while (from.time() < last.time()) {
            long boundary = (Slots.numberAt(from.time()) + 1) * Slots.MILLIS;
            PowerSample to = first.towards(last, Math.min(boundary, last.time()));
            stretches.add(new Stretch(from.time(), to.time(), from.milliwattHoursUntil(to)));
            from = to;
        }
    }

    /** This shape, with its holes filled from the other. Whole amounts that are cut stay whole. */
    public Shape over(Shape other) {
        if (stretches.isEmpty() || other.stretches.isEmpty()) {
            return stretches.isEmpty() ? other : this;
        }
        List<Stretch> all = new ArrayList<>(stretches);
        for (Stretch below : other.stretches) {
            for (Window hole : holes(below.start(), below.end())) {
                double amount = hole.length() == below.length()
                        ? below.amount()
                        : below.wholeUpTo(hole.end()) - below.wholeUpTo(hole.start());
                all.add(new Stretch(hole.start(), hole.end(), amount, below.quality()));
            }
        }
        return of(all);
    }

    List<Stretch> touching(long from, long to) {
        int first = Search.first(stretches, Stretch::end, from + 1);
        int end = first;
        while (end < stretches.size() && stretches.get(end).start() < to) {
            end++;
        }
        return stretches.subList(first, end);
    }

    double amount(long from, long to) {
        double sum = 0;
        for (Stretch stretch : touching(from, to)) {
            sum += stretch.between(from, to);
        }
        return sum;
    }

    /** Like {@link #amount}, but so that neighbouring spans add up to their stretches exactly. */
    long wholeAmount(long from, long to) {
        long sum = 0;
        for (Stretch stretch : touching(from, to)) {
            sum += stretch.wholeUpTo(to) - stretch.wholeUpTo(from);
        }
        return sum;
    }

    Quality quality(long from, long to) {
        return touching(from, to).stream().map(Stretch::quality).reduce(Quality.MEASURED, Quality::worse);
    }

    long coveredMillis(long from, long to) {
        long sum = 0;
        for (Stretch stretch : touching(from, to)) {
            sum += Math.min(to, stretch.end()) - Math.max(from, stretch.start());
        }
        return sum;
    }

    boolean covers(long from, long to) {
        if (from == to) {
            return !runs.isEmpty();
        }
        int run = Search.first(runs, Window::end, to);
        return run < runs.size() && runs.get(run).start() <= from;
    }

    List<Window> holes(long from, long to) {
        List<Window> holes = new ArrayList<>();
        long reached = from;
        for (Stretch stretch : touching(from, to)) {
            if (stretch.start() > reached) {
                holes.add(new Window(reached, stretch.start()));
            }
            reached = stretch.end();
        }
        if (reached < to) {
            holes.add(new Window(reached, to));
        }
        return holes;
    }
}

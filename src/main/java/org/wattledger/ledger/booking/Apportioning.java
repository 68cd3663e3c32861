package org.wattledger.ledger.booking;

import java.util.Arrays;
import java.util.List;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;

/** Books energy into slots: what the counter saw, exactly, and other evidence where it saw nothing. */
final class Apportioning {

    /** Evidence that differs from the counter by no more than this agrees with it. */
    private static final double AGREEMENT = 0.05;

    /** Evidence shapes at most this many times what it saw; the counter's surplus is spread evenly. */
    private static final int MOST_SCALING = 2;

    private final Slots slots;
    private final Window span;
    private final Shape power;
    private final Shape log;
    private final Shape imported;
    private final Shape evidence;

    /** The span must start and end with a slot. */
    Apportioning(Window span, Shape power, Shape log, Shape imported) {
        this.slots = new Slots(Slots.numberAt(span.start()), Slots.numberAt(span.end()));
        this.span = span;
        this.power = power;
        this.log = log;
        this.imported = imported;
        this.evidence = log.over(power);
    }

    /** Power alone counts only outside {@code read}, the time from the counter's first reading to its last. */
    Slots book(List<Leg> legs, Window read) {
        long reached = span.start();
        for (Leg leg : legs) {
            if (leg.end() > span.start() && leg.start() < span.end()) {
                fill(reached, leg.start(), read);
                apportion(leg);
                reached = leg.end();
            }
        }
        fill(reached, span.end(), read);

        return slots;
    }

    /** The energy that a part of the leg gets. */
    static double share(Leg leg, long from, long to, Shape evidence) {
        double[] weights = new double[3];
        weigh(leg, new long[] {leg.start(), from, to, leg.end()}, evidence, weights);
        return weights[1];
    }

    private void apportion(Leg leg) {
        if (Slots.numberAt(leg.start()) == Slots.numberAt(leg.end() - 1) && leg.watched()) {
            book(leg.start(), leg.amount(), leg.length(), Quality.MEASURED);
            return;
        }
        long[] cuts = cuts(leg.start(), leg.end());
        boolean byImport = !leg.watched()
                && !evidence.covers(leg.start(), leg.end())
                && imported.covers(leg.start(), leg.end())
                && Math.abs(imported.amount(leg.start(), leg.end()) - leg.amount()) <= AGREEMENT * leg.amount();
        double[] weights = new double[cuts.length - 1];
        boolean explained = weigh(leg, cuts, byImport ? imported : evidence, weights);
        Shape gaps = leg.watched() ? Shape.NONE : gaps(leg, explained);
        double total = Arrays.stream(weights).sum();
        double running = 0;
        long booked = 0;
        for (int i = 0; i < weights.length; i++) {
            running += weights[i];
            long upTo = i == weights.length - 1 || total == 0
                    ? leg.amount()
                    : Math.min(leg.amount(), Math.round(leg.amount() * (running / total)));
            Quality quality =
                    byImport ? imported.quality(cuts[i], cuts[i + 1]) : quality(gaps, cuts[i], cuts[i + 1], explained);
            book(cuts[i], upTo - booked, cuts[i + 1] - cuts[i], quality);
            booked = upTo;
        }
    }

    /** Fills in each part's share. Returns false when the shape saw too little of the energy to say when it flowed. */
    private static boolean weigh(Leg leg, long[] cuts, Shape shape, double[] weights) {
        double[] seen = new double[weights.length];
        long[] covered = new long[weights.length];
        double peak = 0;
        for (int i = 0; i < weights.length; i++) {
            seen[i] = shape.amount(cuts[i], cuts[i + 1]);
            covered[i] = shape.coveredMillis(cuts[i], cuts[i + 1]);
            peak = Math.max(peak, seen[i] / Math.max(1, covered[i]));
        }
        double allSeen = Arrays.stream(seen).sum();
        long allCovered = Arrays.stream(covered).sum();
        long uncovered = leg.length() - allCovered;
        double beyond = uncovered == 0 ? 0 : Math.max(0, leg.amount() - allSeen);
        if (uncovered <= leg.length() / 10) {
            // Hours of small disagreement must not pile up as a peak in the few minutes left over.
            beyond = Math.min(beyond, (beyond <= AGREEMENT * leg.amount() ? 1 : 10) * peak * uncovered);
        }
        double within = leg.amount() - beyond;
        double shaped = allSeen == 0 ? 0 : Math.min(within, MOST_SCALING * allSeen + Count.resolution(leg.amount()));
        for (int i = 0; i < weights.length; i++) {
            weights[i] = (shaped == 0 ? 0 : shaped * seen[i] / allSeen)
                    + evenly(within - shaped, covered[i], allCovered)
                    + evenly(beyond, cuts[i + 1] - cuts[i] - covered[i], uncovered);
        }
        return within - shaped <= AGREEMENT * leg.amount();
    }

    private static double evenly(double amount, long part, long whole) {
        return part == 0 ? 0 : amount * part / whole;
    }

    /** Where, in a long leg, there were no power readings either. */
    private Shape gaps(Leg leg, boolean explained) {
        List<Window> holes =
                explained ? power.holes(leg.start(), leg.end()) : List.of(new Window(leg.start(), leg.end()));
        return new Shape(holes.stream()
                .filter(hole -> hole.length() > Window.LONGEST_MEASURED)
                .map(hole -> new Stretch(hole.start(), hole.end(), 0))
                .toList());
    }

    private Quality quality(Shape gaps, long from, long to, boolean explained) {
        Quality quality = Quality.MEASURED;
        for (Stretch gap : gaps.touching(from, to)) {
            boolean logged = explained && log.covers(Math.max(from, gap.start()), Math.min(to, gap.end()));
            quality = quality.worse(logged ? Quality.LOGGED : Quality.ESTIMATED);
        }
        return quality;
    }

    private void fill(long from, long to, Window read) {
        if (from >= to) {
            return;
        }
        fillFrom(imported, from, to, Quality.MEASURED);
        for (Window unimported : imported.holes(from, to)) {
            fillFrom(log, unimported.start(), unimported.end(), Quality.LOGGED);
            for (Window hole : log.holes(unimported.start(), unimported.end())) {
                fillFrom(power, hole.start(), Math.min(hole.end(), read.start()), Quality.MEASURED);
                fillFrom(power, Math.max(hole.start(), read.end()), hole.end(), Quality.MEASURED);
            }
        }
    }

    private void fillFrom(Shape shape, long from, long to, Quality quality) {
        if (from >= to || shape.touching(from, to).isEmpty()) {
            return;
        }
        long[] cuts = cuts(from, to);
        for (int i = 0; i + 1 < cuts.length; i++) {
            long covered = shape.coveredMillis(cuts[i], cuts[i + 1]);
            if (covered > 0) {
                long amount = shape.equals(imported)
                        ? shape.wholeAmount(cuts[i], cuts[i + 1])
                        : Math.round(shape.amount(cuts[i], cuts[i + 1]));
                book(cuts[i], amount, covered, quality.worse(shape.quality(cuts[i], cuts[i + 1])));
            }
        }
    }

    /** The two ends, with every slot boundary between them. */
    private static long[] cuts(long from, long to) {
        long first = Slots.numberAt(from);
        long[] cuts = new long[Math.toIntExact(Slots.numberAt(to - 1) - first + 2)];
        Arrays.setAll(cuts, i -> Math.max(from, Math.min(to, (first + i) * Slots.MILLIS)));
        return cuts;
    }

    private void book(long time, long amount, long length, Quality quality) {
        if (span.contains(time)) {
            slots.book((int) (Slots.numberAt(time) - slots.firstNumber()), amount, (int) length, quality);
        }
    }
}

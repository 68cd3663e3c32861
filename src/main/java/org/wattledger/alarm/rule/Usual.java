package org.wattledger.alarm.rule;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** What an hour of the week usually takes, and how much more is unusual. Both are in Wh. */
public record Usual(BigDecimal energy, Limits limits) {

    public static final int WEEKS = 6;

    private static final int FEWEST_WEEKS = 3;

    /** Three standard deviations, as the median absolute deviation estimates them. */
    private static final double DEVIATIONS = 3 * 1.4826;

    /** Twice next to nothing is still next to nothing. */
    private static final double LEAST_SHARE_OF_MEAN_HOUR = 0.1;

    /**
     * Empty when too few weeks are known. Medians are used, so that one holiday or one mishap does not shift it.
     *
     * @param sameHours the energy of that hour in those earlier weeks in which it is known
     * @param meanHour the meter's mean over all hours
     */
    public static Optional<Usual> of(List<Double> sameHours, double meanHour, double percentAbove) {
        if (sameHours.size() < FEWEST_WEEKS) {
            return Optional.empty();
        }
        double median = median(sameHours.stream().mapToDouble(Double::doubleValue));
        double spread = median(sameHours.stream().mapToDouble(energy -> Math.abs(energy - median)));
        double excess = Math.max(
                Math.abs(median) * percentAbove / 100,
                Math.max(DEVIATIONS * spread, LEAST_SHARE_OF_MEAN_HOUR * Math.abs(meanHour)));
        return Optional.of(new Usual(whole(median), Limits.above(whole(median + excess), whole(excess / 2))));
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private static BigDecimal whole(double energy) {
        return BigDecimal.valueOf(Math.round(energy));
    }
}

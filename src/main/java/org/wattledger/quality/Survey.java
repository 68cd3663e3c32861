package org.wattledger.quality;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.profile.Quantity;
import org.wattledger.quality.Criterion.Band;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Span;

/** Gathers a week's readings, in any order, into the means that EN 50160 sets limits for. */
final class Survey {

    private static final Quantity FREQUENCY = Quantity.of("frequency");

    static final Set<Quantity> QUANTITIES = Stream.concat(
                    Stream.of(FREQUENCY),
                    Stream.of(Conductors.values())
                            .flatMap(conductors ->
                                    Stream.of("voltage", "thd.voltage").map(conductors::of))
                            .flatMap(List::stream))
            .collect(Collectors.toUnmodifiableSet());

    private static final Duration INTERVAL = Duration.ofMinutes(10);
    private static final Duration FREQUENCY_INTERVAL = Duration.ofSeconds(10);
    private static final int MOSTLY = 950;
    private static final int NEARLY_ALWAYS = 995;
    private static final int ALWAYS = 1000;

    /** Below this share of the nominal voltage the supply is interrupted, and the standard's limits do not apply. */
    private static final double INTERRUPTED = 0.05;

    /** No supply runs this far from its nominal value for half of a week. */
    private static final double OTHER_VOLTAGE = 0.3;

    private static final double OTHER_FREQUENCY = 0.1;

    private final Span week;
    private final QualityLimits limits;
    private final Map<Quantity, Means> means = new HashMap<>();
    private final Map<Quantity, BitSet> interrupted = new HashMap<>();
    private final Means frequencies;

    Survey(Span week, QualityLimits limits) {
        this.week = week;
        this.limits = limits;
        frequencies = new Means(week, FREQUENCY_INTERVAL);
    }

    /** Takes {@link #QUANTITIES}, within the week. */
    void add(Reading reading) {
        reading.values().forEach((quantity, number) -> {
            double value = number.doubleValue();
            Means series = means.computeIfAbsent(quantity, key -> new Means(week, INTERVAL));
            series.add(reading.time(), value);
            // Without a voltage, meters give a frequency of 0.
            if (quantity.equals(FREQUENCY) && value > 0) {
                frequencies.add(reading.time(), value);
            } else if (quantity.family().equals("voltage")
                    && value < INTERRUPTED * limits.nominalVoltage().doubleValue()) {
                interrupted.computeIfAbsent(quantity, key -> new BitSet()).set(series.indexOf(reading.time()));
            }
        });
    }

    WeekReport report() {
        List<Criterion> criteria = new ArrayList<>();
        Conductors conductors = Conductors.giving("voltage", means::containsKey).orElse(Conductors.SINGLE);
        List<Quantity> voltages = measured(conductors, "voltage");
        voltages.forEach(voltage -> criteria.addAll(voltage(voltage, conductors)));
        criteria.addAll(frequency());
        criteria.add(unbalance());
        Conductors distorted =
                Conductors.giving("thd.voltage", means::containsKey).orElse(Conductors.SINGLE);
        measured(distorted, "thd.voltage").forEach(thd -> criteria.add(distortion(thd)));
        BitSet off = interruptions(voltages);
        return new WeekReport(
                week.from(),
                week.to(),
                verdict(criteria),
                criteria.stream()
                        .filter(one -> one.verdict() != Verdict.NOT_MEASURED)
                        .mapToDouble(Criterion::coverage)
                        .min()
                        .orElse(0),
                off.cardinality(),
                criteria,
                notes(off.cardinality()));
    }

    /** The conductors that have readings; with none, the bare name stands for all. */
    private List<Quantity> measured(Conductors conductors, String subject) {
        List<Quantity> known =
                conductors.of(subject).stream().filter(means::containsKey).toList();
        return known.isEmpty() ? conductors.of(subject) : known;
    }

    private List<Criterion> voltage(Quantity voltage, Conductors conductors) {
        double nominal = limits.nominalVoltage().doubleValue() * conductors.factor;
        double[] values = values(voltage, voltage);
        Verdict obstacle = farFrom(nominal, OTHER_VOLTAGE, values) ? Verdict.OTHER_NOMINAL : null;
        return Stream.of(
                        Band.around(nominal, limits.voltagePercent(), limits.voltagePercent(), MOSTLY),
                        Band.around(nominal, limits.voltageUnderPercent(), limits.voltageOverPercent(), ALWAYS))
                .map(band -> Criterion.of(voltage, band, values, share(values), obstacle))
                .toList();
    }

    private List<Criterion> frequency() {
        double nominal = limits.nominalFrequency().doubleValue();
        double[] values = IntStream.range(0, frequencies.size())
                .mapToDouble(frequencies::mean)
                .filter(Double::isFinite)
                .toArray();
        Verdict obstacle =
                farFrom(nominal, OTHER_FREQUENCY, values) ? Verdict.OTHER_NOMINAL : lacking(List.of(FREQUENCY));
        return Stream.of(
                        Band.around(nominal, limits.frequencyPercent(), limits.frequencyPercent(), NEARLY_ALWAYS),
                        Band.around(nominal, limits.frequencyUnderPercent(), limits.frequencyOverPercent(), ALWAYS))
                .map(band -> Criterion.of(FREQUENCY, band, values, coverage(List.of(FREQUENCY)), obstacle))
                .toList();
    }

    private Criterion unbalance() {
        List<Quantity> lines = Conductors.LINES.of("voltage");
        BitSet off = interruptions(lines);
        off.or(interruptions(Conductors.PHASES.of("voltage")));
        double[] values = covered(lines)
                .filter(i -> !off.get(i))
                .mapToDouble(i ->
                        Unbalance.ofLineVoltages(mean(lines.get(0), i), mean(lines.get(1), i), mean(lines.get(2), i)))
                .toArray();
        return Criterion.of(
                Quantity.of("unbalance.voltage"),
                new Band(null, limits.unbalancePercent(), MOSTLY),
                values,
                share(values),
                lacking(lines));
    }

    private Criterion distortion(Quantity thd) {
        double[] values = values(thd, Quantity.of(thd.name().substring("thd.".length())));
        return Criterion.of(
                thd, new Band(null, limits.thdPercent(), MOSTLY), values, share(values), lacking(List.of(thd)));
    }

    /** The means of the intervals that have enough readings, and in which the voltage was not interrupted. */
    private double[] values(Quantity quantity, Quantity voltage) {
        BitSet off = interruptions(List.of(voltage));
        return covered(List.of(quantity))
                .filter(i -> !off.get(i))
                .mapToDouble(i -> mean(quantity, i))
                .toArray();
    }

    private double mean(Quantity quantity, int interval) {
        return requireNonNull(means.get(quantity)).mean(interval);
    }

    private IntStream covered(List<Quantity> quantities) {
        return IntStream.range(0, intervals())
                .filter(i ->
                        quantities.stream().map(means::get).allMatch(series -> series != null && series.covers(i)));
    }

    private double coverage(List<Quantity> quantities) {
        return covered(quantities).count() / (double) intervals();
    }

    /** Of the week's intervals, those that could be judged. */
    private double share(double[] means) {
        return means.length / (double) intervals();
    }

    private int intervals() {
        return Math.toIntExact(Duration.between(week.from(), week.to()).dividedBy(INTERVAL));
    }

    private BitSet interruptions(List<Quantity> voltages) {
        BitSet any = new BitSet();
        voltages.forEach(voltage -> any.or(interrupted.getOrDefault(voltage, new BitSet())));
        return any;
    }

    /** In a week without any reading there is no telling what the meter measures. */
    private @Nullable Verdict lacking(List<Quantity> quantities) {
        return means.isEmpty() || means.keySet().containsAll(quantities) ? null : Verdict.NOT_MEASURED;
    }

    private static boolean farFrom(double nominal, double share, double[] values) {
        return 2
                        * Arrays.stream(values)
                                .filter(value -> Math.abs(value / nominal - 1) > share)
                                .count()
                > values.length;
    }

    private static Verdict verdict(List<Criterion> criteria) {
        return Stream.of(Verdict.OTHER_NOMINAL, Verdict.OUTSIDE, Verdict.TOO_LITTLE_DATA)
                .filter(verdict -> criteria.stream().anyMatch(criterion -> criterion.verdict() == verdict))
                .findFirst()
                .orElse(Verdict.WITHIN);
    }

    private List<Message> notes(int interruptedIntervals) {
        List<Message> notes = new ArrayList<>();
        notes.add(Message.of("quality.note.indicative"));
        notes.add(Message.of(
                limits.standardTolerances() ? "quality.note.standard" : "quality.note.ownLimits",
                limits.nominalVoltage(),
                limits.nominalFrequency()));
        notes.add(Message.of("quality.note.means"));
        if (interruptedIntervals > 0) {
            notes.add(Message.of("quality.note.interrupted", interruptedIntervals));
        }
        return notes;
    }
}

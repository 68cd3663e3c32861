package org.wattledger.quality;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.profile.Quantity;

/**
 * The phases at one moment. What the meter does not give is null.
 *
 * @param voltageUnbalance in percent: negative over positive sequence
 * @param currentUnbalance in percent: the largest deviation from the mean
 * @param voltageAnglesKnown whether they follow from the measured voltages; if not, they are taken as 120° apart
 */
public record Phases(
        List<Phase> phases,
        @Nullable BigDecimal voltageUnbalance,
        @Nullable BigDecimal currentUnbalance,
        boolean voltageAnglesKnown) {

    private static final double[] BALANCED = {0, -120, 120};

    /** The three angles between the voltages must make a full turn to within this many degrees. */
    private static final double CLOSURE = 3;

    /** Angles are in degrees, counter-clockwise from the voltage of L1, so that a lagging current has the smaller. */
    public record Phase(
            String name,
            @Nullable BigDecimal voltage,
            @Nullable BigDecimal current,
            BigDecimal voltageAngle,
            @Nullable BigDecimal currentAngle) {

        /** How far the current is behind the voltage. */
        public @Nullable BigDecimal lag() {
            return currentAngle == null
                    ? null
                    : degrees(voltageAngle.subtract(currentAngle).doubleValue());
        }
    }

    public static Phases of(Map<Quantity, BigDecimal> values) {
        boolean single = Stream.of("voltage", "current")
                .allMatch(subject ->
                        Conductors.giving(subject, values::containsKey).orElse(Conductors.SINGLE) == Conductors.SINGLE);
        Conductors conductors = single ? Conductors.SINGLE : Conductors.PHASES;
        double[] volts = numbers(values, Conductors.PHASES.of("voltage"));
        double[] lines = numbers(values, Conductors.LINES.of("voltage"));
        double[] amperes = numbers(values, Conductors.PHASES.of("current"));
        Optional<double[]> measured = angles(volts, lines);
        double[] angles = measured.orElse(BALANCED);
        int turn = values.getOrDefault(Quantity.of("flag.wrong_phase_order"), BigDecimal.ZERO)
                                .signum()
                        > 0
                ? -1
                : 1;
        List<Phase> phases = new ArrayList<>();
        for (int i = 0; i < conductors.of("voltage").size(); i++) {
            BigDecimal voltage = values.get(conductors.of("voltage").get(i));
            BigDecimal current = values.get(conductors.of("current").get(i));
            if (voltage != null || current != null) {
                double angle = turn * angles[i];
                double lag = current == null || current.signum() == 0 ? Double.NaN : lag(values, conductors, i);
                phases.add(new Phase(
                        "L" + (i + 1), voltage, current, requireNonNull(degrees(angle)), degrees(angle - lag)));
            }
        }
        return new Phases(
                phases,
                rounded(Unbalance.ofLineVoltages(lines[0], lines[1], lines[2]), 2),
                rounded(Unbalance.ofMagnitudes(amperes[0], amperes[1], amperes[2]), 1),
                measured.isPresent());
    }

    /** By the law of cosines. */
    private static Optional<double[]> angles(double[] volts, double[] lines) {
        double[] between = IntStream.range(0, 3)
                .mapToDouble(i -> {
                    double one = volts[i];
                    double next = volts[(i + 1) % 3];
                    return Math.toDegrees(
                            Math.acos((one * one + next * next - lines[i] * lines[i]) / (2 * one * next)));
                })
                .toArray();
        return Math.abs(between[0] + between[1] + between[2] - 360) <= CLOSURE
                ? Optional.of(new double[] {0, -between[0], between[2]})
                : Optional.empty();
    }

    /** Signed powers tell the quadrant, on which makers' own angles do not agree. */
    private static double lag(Map<Quantity, BigDecimal> values, Conductors conductors, int phase) {
        double active = numbers(values, conductors.of("power.active"))[phase];
        double reactive = numbers(values, conductors.of("power.reactive"))[phase];
        return Math.hypot(active, reactive) > 0
                ? Math.toDegrees(Math.atan2(reactive, active))
                : numbers(values, conductors.of("phase_angle"))[phase];
    }

    private static double[] numbers(Map<Quantity, BigDecimal> values, List<Quantity> quantities) {
        return quantities.stream()
                .map(values::get)
                .mapToDouble(value -> value == null ? Double.NaN : value.doubleValue())
                .toArray();
    }

    private static @Nullable BigDecimal degrees(double angle) {
        return rounded(Math.IEEEremainder(angle, 360), 1);
    }

    static @Nullable BigDecimal rounded(double value, int decimals) {
        return Double.isFinite(value) ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP) : null;
    }
}

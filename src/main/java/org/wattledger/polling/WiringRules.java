package org.wattledger.polling;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wattledger.inventory.MeterRole;
import org.wattledger.message.Message;
import org.wattledger.profile.Quantity;

/** The usual mistakes of a new installation, as they show in one set of values. What is absent is NaN, and fits no rule. */
final class WiringRules {

    private static final int PHASES = 3;
    /** Below this, the sign and angle of a phase's power are noise. */
    private static final double MIN_POWER = 50;
    /** Below this power factor, a small angle error can turn the sign of the active power. */
    private static final double MIN_POWER_FACTOR = 0.3;

    private static final double MAX_VOLTAGE = 500_000;
    private static final double LIVE_VOLTAGE = 30;
    private static final double ANGLE_TOLERANCE = 30;

    private final Map<Quantity, BigDecimal> values;
    private final double[] voltage;
    private final double[] active;
    private final double[] reactive;

    private WiringRules(Map<Quantity, BigDecimal> values) {
        this.values = values;
        voltage = phases("voltage");
        active = phases("power.active");
        reactive = phases("power.reactive");
    }

    static List<Message> hints(Map<Quantity, BigDecimal> values, MeterRole role) {
        var rules = new WiringRules(values);
        Optional<Message> impossible = rules.impossibleValue();
        if (impossible.isPresent()) {
            // With the wrong profile, no other value means anything.
            return List.of(impossible.get());
        }
        List<Message> hints = new ArrayList<>();
        rules.missingVoltage().ifPresent(hints::add);
        if (rules.value("flag.wrong_phase_order") == 1) {
            hints.add(Message.of("polling.hint.phaseOrder"));
        }
        rules.crossedPhases()
                .map(List::of)
                .orElseGet(() -> rules.reversedCts(role))
                .forEach(hints::add);
        return hints;
    }

    private Optional<Message> impossibleValue() {
        for (String name : List.of("voltage", "voltage.l1", "voltage.l2", "voltage.l3", "voltage.l1_l2")) {
            // A DC meter has no frequency, and its voltage has a sign.
            boolean negative = value(name) < 0 && !Double.isNaN(value("frequency"));
            if (negative || Math.abs(value(name)) > MAX_VOLTAGE) {
                return Optional.of(Message.of("polling.hint.voltage", value(name)));
            }
        }
        double hertz = value("frequency");
        // Railways run at 16.7 Hz, and aircraft at 400.
        boolean known = hertz == 0 || within(hertz, 40, 70) || within(hertz, 15, 18) || within(hertz, 360, 440);
        if (!known && !Double.isNaN(hertz)) {
            return Optional.of(Message.of("polling.hint.frequency", hertz));
        }
        return Math.abs(value("power_factor")) > 1.05
                ? Optional.of(Message.of("polling.hint.powerFactor", value("power_factor")))
                : Optional.empty();
    }

    private Optional<Message> missingVoltage() {
        int[] dead = IntStream.range(0, PHASES)
                .filter(phase -> voltage[phase] < LIVE_VOLTAGE)
                .toArray();
        long live =
                Arrays.stream(voltage).filter(volts -> volts >= LIVE_VOLTAGE).count();
        if (dead.length == 1 && live == 2) {
            return Optional.of(Message.of("polling.hint.phaseMissing", dead[0] + 1));
        }
        boolean none = dead.length > 0
                && live == 0
                && value("frequency") == 0
                && Stream.of("voltage", "voltage.l1_l2").noneMatch(name -> value(name) >= LIVE_VOLTAGE);
        return none ? Optional.of(Message.of("polling.hint.noVoltage")) : Optional.empty();
    }

    /** A CT on another phase's voltage turns its power by 120 degrees: two crossed ones turn opposite ways. */
    private Optional<Message> crossedPhases() {
        for (int sound = 0; sound < PHASES; sound++) {
            int one = (sound + 1) % PHASES;
            int other = (sound + 2) % PHASES;
            double turnOfOne = Math.IEEEremainder(angle(one) - angle(sound), 360);
            double turnOfOther = Math.IEEEremainder(angle(other) - angle(sound), 360);
            if (active[sound] > Math.abs(reactive[sound])
                    && Math.abs(Math.abs(turnOfOne) - 120) < ANGLE_TOLERANCE
                    && Math.abs(Math.abs(turnOfOther) - 120) < ANGLE_TOLERANCE
                    && turnOfOne * turnOfOther < 0) {
                return Optional.of(
                        Message.of("polling.hint.crossed", Math.min(one, other) + 1, Math.max(one, other) + 1));
            }
        }
        return Optional.empty();
    }

    /** At the grid connection each phase may flow either way, so nothing can be said there. */
    private List<Message> reversedCts(MeterRole role) {
        List<Integer> drawing = flowing(1);
        List<Integer> feeding = flowing(-1);
        if (role == MeterRole.GENERATION && drawing.size() + feeding.size() == PHASES) {
            List<Integer> odd = drawing.size() < feeding.size() ? drawing : feeding;
            return odd.stream()
                    .map(phase -> Message.of("polling.hint.reversedAgainstOthers", phase + 1))
                    .toList();
        }
        if (role != MeterRole.LOAD) {
            return List.of();
        }
        boolean singlePhase = Arrays.stream(active).allMatch(Double::isNaN);
        if (feeding.size() == PHASES || (singlePhase && value("power.active") < -MIN_POWER)) {
            return List.of(Message.of("polling.hint.allReversed"));
        }
        return feeding.stream()
                .map(phase -> Message.of("polling.hint.reversed", phase + 1))
                .toList();
    }

    private List<Integer> flowing(int sign) {
        return IntStream.range(0, PHASES)
                .filter(phase -> sign * active[phase] > MIN_POWER)
                .filter(phase -> Double.isNaN(reactive[phase])
                        || Math.abs(active[phase]) >= MIN_POWER_FACTOR * Math.hypot(active[phase], reactive[phase]))
                .boxed()
                .toList();
    }

    private double angle(int phase) {
        return Math.hypot(active[phase], reactive[phase]) > MIN_POWER
                ? Math.toDegrees(Math.atan2(reactive[phase], active[phase]))
                : Double.NaN;
    }

    private static boolean within(double value, double min, double max) {
        return value >= min && value <= max;
    }

    private double[] phases(String stem) {
        return IntStream.rangeClosed(1, PHASES)
                .mapToDouble(phase -> value(stem + ".l" + phase))
                .toArray();
    }

    private double value(String name) {
        BigDecimal value = values.get(Quantity.of(name));
        return value == null ? Double.NaN : value.doubleValue();
    }
}

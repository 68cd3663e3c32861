package org.wattledger.simulator;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wattledger.profile.Quantity;

/**
 * The quantities that follow from a circuit's power and the grid's voltage.
 *
 * @param volts from each phase to neutral
 * @param drift how far frequency, distortion and temperature are from their usual values, from -1 to 1
 */
record Electrics(Circuit circuit, double activeW, double reactiveVar, List<Double> volts, double drift) {

    private static final List<String> PHASES = List.of("l1", "l2", "l3");
    private static final List<String> LINES = List.of("l1_l2", "l2_l3", "l3_l1");

    /** The part of a three-phase total that the quantity means. */
    static double share(Circuit circuit, Quantity quantity) {
        int phase = indexIn(PHASES, quantity);
        return phase < 0 ? 1 : circuit.share(phase);
    }

    private static int indexIn(List<String> conductors, Quantity quantity) {
        for (int i = 0; i < conductors.size(); i++) {
            if (quantity.qualifiers().contains(conductors.get(i))) {
                return i;
            }
        }
        return -1;
    }

    /** NaN for a quantity that the model does not have. */
    double value(Quantity quantity) {
        double apparent = Math.hypot(activeW, reactiveVar);
        double cosPhi = apparent == 0 ? 1 : Math.abs(activeW) / apparent;
        double currentThd = apparent == 0 ? 0 : circuit.currentThdPercent() * wander(quantity, 0.1);
        double voltageThd = 2.3 * wander(quantity, 0.25);
        return switch (quantity.subject()) {
            case "power.active", "demand.active" -> directed(quantity, activeW) * share(circuit, quantity);
            case "power.reactive", "demand.reactive" -> directed(quantity, reactiveVar) * share(circuit, quantity);
            case "power.apparent", "demand.apparent" ->
                Math.abs(directed(quantity, activeW < 0 ? -apparent : apparent)) * share(circuit, quantity);
            case "voltage" -> voltage(quantity);
            case "current", "demand.current" -> current(quantity, apparent);
            case "frequency" -> 50 + 0.04 * drift;
            case "power_factor", "demand.power_factor", "cos_phi" ->
                quantity.qualifiers().contains("capacitive") ? 0 : cosPhi;
            case "tan_phi" -> activeW == 0 ? 0 : directed(quantity, reactiveVar / Math.abs(activeW));
            case "phase_angle" -> Math.toDegrees(Math.acos(cosPhi));
            case "thd.voltage" -> voltageThd;
            case "thd.current" -> currentThd;
            case "tdd.current" -> currentThd * apparent / circuit.ratedW();
            case "distortion.voltage" -> voltage(quantity) * voltageThd / 100;
            case "distortion.current" -> current(quantity, apparent) * currentThd / 100;
            case "distortion.power_factor" -> 1 / Math.hypot(1, currentThd / 100);
            case "k_factor" -> 1 + 40 * Math.pow(currentThd / 100, 2);
            case "crest_factor.voltage" -> crest(voltageThd);
            case "crest_factor.current" -> crest(currentThd);
            case "peak.voltage" -> voltage(quantity) * crest(voltageThd);
            case "peak.current" -> current(quantity, apparent) * crest(currentThd);
            case "unbalance.voltage" -> unbalance(quantity.qualifiers().contains("ll") ? this::line : volts::get);
            case "unbalance.current" -> apparent == 0 ? 0 : unbalance(phase -> amperes(phase, apparent));
            case "harmonic.voltage" -> harmonic(quantity, voltageThd);
            case "harmonic.current" -> apparent == 0 ? 0 : harmonic(quantity, currentThd);
            case "temperature" -> 27 + 12 * apparent / circuit.ratedW() + drift;
            default -> Double.NaN;
        };
    }

    private static double directed(Quantity quantity, double value) {
        if (quantity.qualifiers().contains("import")) {
            return Math.max(0, value);
        }
        return quantity.qualifiers().contains("export") ? Math.max(0, -value) : value;
    }

    private double voltage(Quantity quantity) {
        if (indexIn(LINES, quantity) >= 0) {
            return line(indexIn(LINES, quantity));
        }
        if (indexIn(PHASES, quantity) >= 0) {
            return volts.get(indexIn(PHASES, quantity));
        }
        return quantity.qualifiers().contains("ll") ? mean(this::line) : mean(volts::get);
    }

    /** The phases are 120° apart. */
    private double line(int phase) {
        double one = volts.get(phase);
        double other = volts.get((phase + 1) % 3);
        return Math.sqrt(one * one + other * other + one * other);
    }

    private double current(Quantity quantity, double apparent) {
        if (quantity.qualifiers().contains("n")) {
            return Math.sqrt(1.5
                    * mean(phase -> Math.pow(amperes(phase, apparent) - amperes((phase + 1) % 3, apparent), 2)));
        }
        int phase = indexIn(PHASES, quantity);
        return phase < 0 ? mean(each -> amperes(each, apparent)) : amperes(phase, apparent);
    }

    private double amperes(int phase, double apparent) {
        return apparent * circuit.share(phase) / volts.get(phase);
    }

    private static double mean(IntToDoubleFunction ofPhase) {
        return (ofPhase.applyAsDouble(0) + ofPhase.applyAsDouble(1) + ofPhase.applyAsDouble(2)) / 3;
    }

    private static double unbalance(IntToDoubleFunction ofPhase) {
        DoubleSummaryStatistics phases =
                IntStream.range(0, 3).mapToDouble(ofPhase).summaryStatistics();
        return 100 * (phases.getMax() - phases.getMin()) / phases.getAverage();
    }

    /** Around 1, and a little different on each conductor. */
    private double wander(Quantity quantity, double amount) {
        return 1 + amount * drift + 0.04 * Math.max(indexIn(PHASES, quantity), indexIn(LINES, quantity));
    }

    private static double crest(double thdPercent) {
        return Math.sqrt(2) * (1 + thdPercent / 200);
    }

    /** The spectrum of six-pulse drives. The squares of the parts add up to 1, and so the orders to the THD. */
    private static double harmonic(Quantity quantity, double thdPercent) {
        return switch (quantity.qualifiers().get(quantity.qualifiers().size() - 1)) {
            case "h1" -> 100;
            case "h3", "h13" -> 0.2 * thdPercent;
            case "h5" -> 0.8 * thdPercent;
            case "h7" -> 0.45 * thdPercent;
            case "h9" -> Math.sqrt(0.015) * thdPercent;
            case "h11" -> 0.25 * thdPercent;
            default -> 0;
        };
    }
}

package org.wattledger.simulator;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * One quarter-hour of the plant. Each feeder's power is a straight line plus a ripple whose mean over the quarter-hour
 * is zero, so energy has a closed form, and whole quarter-hours can be added up without looking at the ripple.
 */
final class Quarter {

    static final int SECONDS = 900;
    private static final double HOURS = 0.25;

    /** Whole numbers of cycles in a quarter-hour, from minutes down to seconds. */
    private static final int[] CYCLES = {2, 7, 23, 79, 277};

    private static final double[] RIPPLE = {0.020, 0.016, 0.012, 0.008, 0.004};
    private static final double TOTAL_RIPPLE = Arrays.stream(RIPPLE).sum();

    /** The compressor loads and unloads this often, and is loaded for half the time. */
    private static final int COMPRESSOR_CYCLES = 5;

    private static final double COMPRESSOR_SWING = 0.33;

    private final long index;
    private final double[] start;
    private final double[] end;
    private final Totals[] before;
    private final Noise noise;
    private final double damping;

    /** The arrays are by the circuits' indexes; {@code start} and {@code end} hold the feeders' watts. */
    Quarter(long index, double[] start, double[] end, Totals[] before, Noise noise) {
        this.index = index;
        this.start = start;
        this.end = end;
        this.before = before;
        this.noise = noise;
        // The ripple is held too small to turn the main circuit round, so that import and export stay exact.
        double swing = 0;
        for (Circuit feeder : Circuit.FEEDERS) {
            swing += size(feeder) * (TOTAL_RIPPLE + (feeder == Circuit.COMPRESSORS ? COMPRESSOR_SWING : 0));
        }
        double first = line(Circuit.MAIN, 0);
        double last = line(Circuit.MAIN, 1);
        damping = first * last <= 0 ? 0 : Math.min(1, Math.min(Math.abs(first), Math.abs(last)) / swing);
    }

    long index() {
        return index;
    }

    Quarter next(double[] nextEnd) {
        Totals[] after = new Totals[before.length];
        for (Circuit circuit : Circuit.values()) {
            after[circuit.index()] = totals(circuit, 1);
        }
        return new Quarter(index + 1, end, nextEnd, after, noise);
    }

    /** In W, at {@code x} from 0 to 1. */
    double active(Circuit circuit, double x) {
        return sum(circuit, false, feeder -> feederLine(feeder, x) + ripple(feeder, x));
    }

    double reactive(Circuit circuit, double x) {
        return sum(circuit, true, feeder -> feederLine(feeder, x) + ripple(feeder, x));
    }

    /** What has been counted up to {@code x}. The demands include this quarter-hour once it is over. */
    Totals totals(Circuit circuit, double x) {
        double first = line(circuit, 0);
        double now = line(circuit, x);
        double net = sum(circuit, false, feeder -> energy(feeder, x));
        double imported = first + now > 0 ? net : 0;
        if (first * now < 0) {
            double high = Math.max(first, now);
            imported = HOURS * x * high * high / (2 * Math.abs(first - now));
        }
        double exported = imported - net;
        double reactive = sum(circuit, true, feeder -> energy(feeder, x));
        double apparentPerWh = apparentPerWh(circuit);
        double over = x == 1 ? 1 / HOURS : 0;
        Totals old = before[circuit.index()];
        return new Totals(
                old.imported() + imported,
                old.exported() + exported,
                old.reactive() + reactive,
                old.apparentImported() + imported * apparentPerWh,
                old.apparentExported() + exported * apparentPerWh,
                x == 1 ? net / HOURS : old.demand(),
                x == 1 ? reactive / HOURS : old.reactiveDemand(),
                Math.max(old.peakImport(), imported * over),
                Math.max(old.peakExport(), exported * over),
                Math.max(old.peakReactive(), reactive * over));
    }

    /** Apparent energy follows active energy at the quarter-hour's mean power factor. */
    private double apparentPerWh(Circuit circuit) {
        double active = (Math.abs(line(circuit, 0)) + Math.abs(line(circuit, 1))) / 2;
        double reactive = sum(circuit, true, feeder -> feederLine(feeder, 0.5));
        return active == 0 ? 1 : Math.sqrt(active * active + reactive * reactive) / active;
    }

    private static double sum(Circuit circuit, boolean reactive, ToDoubleFunction<Circuit> active) {
        if (circuit != Circuit.MAIN) {
            return active.applyAsDouble(circuit) * (reactive ? circuit.tanPhi() : 1);
        }
        double sum = 0;
        for (Circuit feeder : Circuit.FEEDERS) {
            sum += sum(feeder, reactive, active);
        }
        return sum;
    }

    private double line(Circuit circuit, double x) {
        return sum(circuit, false, feeder -> feederLine(feeder, x));
    }

    private double feederLine(Circuit feeder, double x) {
        return start[feeder.index()] * (1 - x) + end[feeder.index()] * x;
    }

    private double size(Circuit feeder) {
        return Math.min(Math.abs(start[feeder.index()]), Math.abs(end[feeder.index()]));
    }

    private double ripple(Circuit feeder, double x) {
        double ripple = feeder != Circuit.COMPRESSORS ? 0 : (cycle(x) < 0.5 ? COMPRESSOR_SWING : -COMPRESSOR_SWING);
        for (int i = 0; i < CYCLES.length; i++) {
            ripple += RIPPLE[i] * Math.sin(2 * Math.PI * CYCLES[i] * x + phase(feeder, i));
        }
        return damping * size(feeder) * ripple;
    }

    /** The integral of line and ripple, in Wh. */
    private double energy(Circuit feeder, double x) {
        double ripple = 0;
        if (x > 0 && x < 1) {
            if (feeder == Circuit.COMPRESSORS) {
                ripple = COMPRESSOR_SWING * Math.min(cycle(x), 1 - cycle(x)) / COMPRESSOR_CYCLES;
            }
            for (int i = 0; i < CYCLES.length; i++) {
                double speed = 2 * Math.PI * CYCLES[i];
                ripple += RIPPLE[i] * (Math.cos(phase(feeder, i)) - Math.cos(speed * x + phase(feeder, i))) / speed;
            }
        }
        return HOURS * (x * feederLine(feeder, x / 2) + damping * size(feeder) * ripple);
    }

    private static double cycle(double x) {
        return x * COMPRESSOR_CYCLES % 1;
    }

    private double phase(Circuit feeder, int wave) {
        return Math.PI * noise.at((index * start.length + feeder.index()) * CYCLES.length + wave);
    }
}

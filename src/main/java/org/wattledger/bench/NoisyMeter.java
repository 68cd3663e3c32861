package org.wattledger.bench;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Reading;

/** A three-phase meter with 40 values in one block of registers, under a wandering load. */
final class NoisyMeter {

    record Value(Quantity quantity, int decimals, int registers) {}

    static final List<Value> VALUES = Stream.of(
                    values(1, 2, "voltage", ".l1", ".l2", ".l3", ".l1_l2", ".l2_l3", ".l3_l1"),
                    values(2, 2, "current", ".l1", ".l2", ".l3", ".n"),
                    values(0, 2, "power.active", ".l1", ".l2", ".l3", ""),
                    values(0, 2, "power.reactive", ".l1", ".l2", ".l3", ""),
                    values(0, 2, "power.apparent", ".l1", ".l2", ".l3", ""),
                    values(3, 2, "power_factor", ".l1", ".l2", ".l3", ""),
                    values(
                            1,
                            2,
                            "thd.",
                            "voltage.l1",
                            "voltage.l2",
                            "voltage.l3",
                            "current.l1",
                            "current.l2",
                            "current.l3"),
                    values(2, 2, "frequency", ""),
                    values(1, 2, "temperature", ""),
                    values(
                            0,
                            4,
                            "energy.",
                            "active.import",
                            "active.export",
                            "reactive.import",
                            "reactive.export",
                            "apparent.import",
                            "apparent.export"))
            .flatMap(Function.identity())
            .toList();

    static final int REGISTERS = VALUES.stream().mapToInt(Value::registers).sum();

    private final SplittableRandom random;
    private final double ratedAmps;
    private final int stepSeconds;
    private final double[] energy = {5e8, 2e8, 6e8};
    private double load;
    private double supply;
    private double hertz;

    NoisyMeter(long seed) {
        this(seed, 1);
    }

    /** With a negative step, its readings go back in time. */
    NoisyMeter(long seed, int stepSeconds) {
        this.stepSeconds = stepSeconds;
        random = new SplittableRandom(seed);
        ratedAmps = random.nextDouble(10, 100);
    }

    /** The profile that reads it. */
    static String profile(String id, int pauseSameUnitMs, int pauseOtherUnitMs) {
        StringBuilder yaml = new StringBuilder(
                "id: %s\nname: %1$s\nmodbus: {pauseSameUnitMs: %s, pauseOtherUnitMs: %s}\nregisters:\n"
                        .formatted(id, pauseSameUnitMs, pauseOtherUnitMs));
        int address = 0;
        for (Value value : VALUES) {
            yaml.append("  - {at: %s, type: s%s, scale: %s, quantity: %s}\n"
                    .formatted(
                            address,
                            16 * value.registers(),
                            BigDecimal.valueOf(1, value.decimals()),
                            value.quantity()));
            address += value.registers();
        }
        return yaml.toString();
    }

    /** The next step's register values, in the order of {@link #VALUES}. */
    long[] next() {
        load = 0.999 * load + 0.005 * random.nextGaussian();
        supply = 0.999 * supply + 0.05 * random.nextGaussian();
        hertz = 0.98 * hertz + 0.004 * random.nextGaussian();
        double[] v = new double[VALUES.size()];
        for (int phase = 0; phase < 3; phase++) {
            double volts = 230 + phase + supply + 0.2 * random.nextGaussian();
            double amps = ratedAmps * (0.6 + 0.03 * phase) * (1 + load + 0.003 * random.nextGaussian());
            double factor = 0.9 + 0.002 * random.nextGaussian();
            v[phase] = volts;
            v[6 + phase] = amps;
            v[10 + phase] = volts * amps * factor;
            v[14 + phase] = volts * amps * Math.sqrt(1 - factor * factor);
            v[18 + phase] = volts * amps;
            v[22 + phase] = factor;
            v[26 + phase] = 2.5 + 0.1 * random.nextGaussian();
            v[29 + phase] = 12 + 0.4 * random.nextGaussian();
        }
        for (int n = 0; n < 3; n++) {
            v[3 + n] = (v[n] + v[(n + 1) % 3]) * Math.sqrt(3) / 2;
            v[13 + 4 * n] = v[10 + 4 * n] + v[11 + 4 * n] + v[12 + 4 * n];
            energy[n] += v[13 + 4 * n] * stepSeconds / 3600;
            v[34 + 2 * n] = energy[n];
        }
        v[9] = Math.abs(v[8] - v[6]);
        v[25] = v[13] / v[21];
        v[32] = 50 + hertz;
        v[33] = 35 + 10 * load;
        long[] counts = new long[v.length];
        Arrays.setAll(counts, i -> Math.round(v[i] * Math.pow(10, VALUES.get(i).decimals())));
        return counts;
    }

    Reading nextReading(long meterId, Instant time) {
        long[] counts = next();
        Map<Quantity, BigDecimal> values = new HashMap<>();
        for (int i = 0; i < counts.length; i++) {
            values.put(
                    VALUES.get(i).quantity(),
                    BigDecimal.valueOf(counts[i], VALUES.get(i).decimals()));
        }
        return new Reading(meterId, time, values);
    }

    private static Stream<Value> values(int decimals, int registers, String stem, String... endings) {
        return Stream.of(endings).map(ending -> new Value(Quantity.of(stem + ending), decimals, registers));
    }
}

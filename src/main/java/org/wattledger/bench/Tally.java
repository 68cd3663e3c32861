package org.wattledger.bench;

import java.math.BigDecimal;
import java.util.stream.Collectors;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Span;

/** How many values went by, and a sum that changes if any was altered or given to another quantity. */
record Tally(long values, long checksum) {

    static final Tally NONE = new Tally(0, 0);

    static Tally of(long[] counts) {
        long checksum = 0;
        for (int i = 0; i < counts.length; i++) {
            checksum += weighted(i, counts[i]);
        }
        return new Tally(counts.length, checksum);
    }

    static Tally of(Reading reading) {
        long checksum = 0;
        for (int i = 0; i < NoisyMeter.VALUES.size(); i++) {
            NoisyMeter.Value value = NoisyMeter.VALUES.get(i);
            checksum += weighted(
                    i,
                    reading.values()
                            .getOrDefault(value.quantity(), BigDecimal.ZERO)
                            .movePointRight(value.decimals())
                            .longValueExact());
        }
        return new Tally(reading.values().size(), checksum);
    }

    /** Of all that is stored for a meter. */
    static Tally stored(Readings readings, long meterId) {
        Tally[] sum = {NONE};
        readings.scan(
                meterId,
                NoisyMeter.VALUES.stream().map(NoisyMeter.Value::quantity).collect(Collectors.toSet()),
                Span.ALWAYS,
                reading -> {
                    sum[0] = sum[0].and(of(reading));
                    return true;
                });
        return sum[0];
    }

    Tally and(Tally other) {
        return new Tally(values + other.values, checksum + other.checksum);
    }

    private static long weighted(int position, long count) {
        return count * (2L * position + 1) * 0x9E3779B97F4A7C15L;
    }
}

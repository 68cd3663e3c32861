package org.wattledger.readings;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.profile.Quantity;

class BlockFormatTest {

    private static final List<Quantity> QUANTITIES = Stream.of(
                    "voltage.l1", "power.active", "energy.active.import", "frequency")
            .map(Quantity::of)
            .toList();

    @Test
    void anyReadingsComeBackExactlyWithTheirScales() {
        Random random = new Random(3);
        for (int round = 0; round < 400; round++) {
            List<Reading> readings = readings(random);

            assertThat(BlockFormat.read(1, BlockFormat.write(readings, QUANTITIES::indexOf), QUANTITIES::get))
                    .isEqualTo(readings);
        }
    }

    @Test
    void aDamagedBlockIsRefusedAndNeverMisread() {
        Random random = new Random(4);
        for (int round = 0; round < 600; round++) {
            List<Reading> readings = readings(random);
            byte[] block = BlockFormat.write(readings, QUANTITIES::indexOf);
            byte[] damaged = Arrays.copyOf(block, round % 3 == 0 ? 1 + random.nextInt(block.length) : block.length);
            damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));

            try {
                assertThat(BlockFormat.read(1, damaged, QUANTITIES::get)).isEqualTo(readings);
            } catch (IllegalStateException refused) {
                assertThat(refused).hasMessageContaining("block of meter 1");
            }
        }
    }

    @Test
    void noiseCostsLittleMoreThanItsEntropy() {
        Random random = new Random(5);
        // Sixteen equally likely values are four bits; a steady counter and regular times are next to nothing.
        List<Reading> readings = IntStream.range(0, 3600)
                .mapToObj(n -> new Reading(
                        1,
                        Instant.ofEpochSecond(n),
                        Map.of(
                                QUANTITIES.get(0), BigDecimal.valueOf(230_000 + 100 * random.nextInt(16), 3),
                                QUANTITIES.get(2), BigDecimal.valueOf(9_000_000_000L + 37L * n, 1))))
                .toList();

        assertThat(BlockFormat.write(readings, QUANTITIES::indexOf).length).isBetween(1800, 2100);
    }

    private static List<Reading> readings(Random random) {
        int noiseBits = random.nextInt(1, 60);
        int scales = random.nextBoolean() ? 1 : random.nextInt(1, 19);
        long trend = random.nextInt(3) * 1000L;
        long millis = 1_700_000_000_000L;
        List<Reading> readings = new ArrayList<>();
        for (int row = random.nextBoolean() ? random.nextInt(4) : random.nextInt(400); row >= 0; row--) {
            Map<Quantity, BigDecimal> values = new HashMap<>();
            for (Quantity quantity : QUANTITIES.subList(0, 1 + random.nextInt(4))) {
                values.put(
                        quantity,
                        BigDecimal.valueOf(
                                (random.nextLong() >> (64 - noiseBits)) + trend * row * row, random.nextInt(scales)));
            }
            millis += random.nextInt(10) == 0 ? 1 + random.nextInt(5000) : 1000;
            readings.add(new Reading(1, Instant.ofEpochMilli(millis), values));
        }
        return readings;
    }
}

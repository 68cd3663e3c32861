package org.wattledger.readings;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RunningTest {

    private static final long LARGEST = 999_999_999_999_999_999L;

    @Test
    void aTotalBeyondALongStaysExact() {
        Running running = new Running();
        for (int i = 0; i < 100; i++) {
            running.add(Instant.EPOCH, LARGEST, 3);
        }

        assertThat(running.summary().total()).isEqualTo("99999999999999999.900");
    }

    @Test
    void valuesOfAnyScaleAndSizeGiveWhatDecimalArithmeticGives() {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            Running running = new Running();
            Summary expected = null;
            int scale = 0;
            for (int second = 0; second < 40; second++) {
                scale = random.nextInt(5) == 0 ? random.nextInt(-3, 19) : scale;
                long digits = random.nextLong(-LARGEST, LARGEST) >> (round % 60);
                BigDecimal value = BigDecimal.valueOf(digits, scale);
                Instant time = Instant.ofEpochSecond(second);
                running.add(time, digits, scale);
                expected = expected == null ? Summary.of(value) : expected.and(Summary.of(value));

                assertThat(running.summary()).isEqualTo(expected);
                assertThat(running.last()).isEqualTo(new Sample(time, value));
            }
        }
    }
}

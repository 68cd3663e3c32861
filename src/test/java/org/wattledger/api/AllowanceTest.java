package org.wattledger.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AllowanceTest {

    private final Allowance allowance = new Allowance(10, 30);

    @Test
    void aBurstIsFollowedByTheSteadyRateAndSavesUpNoFurther() {
        assertThat(takenAt(0)).isEqualTo(30);
        assertThat(takenAt(500)).isEqualTo(5);
        assertThat(takenAt(60_000)).isEqualTo(30);
    }

    private long takenAt(long millis) {
        return IntStream.range(0, 100)
                .filter(n -> allowance.take(millis * 1_000_000))
                .count();
    }
}

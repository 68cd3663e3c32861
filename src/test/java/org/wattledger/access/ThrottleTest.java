package org.wattledger.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.testing.MovableClock;

class ThrottleTest {

    private final MovableClock clock = new MovableClock(Instant.EPOCH);
    private final Throttle throttle = new Throttle(2, clock);

    @Test
    void onlyTheFirstFailuresAreFree() {
        assertThat(Stream.generate(() -> throttle.failed("a")).limit(4)).containsExactly(true, true, false, false);
    }

    @Test
    void theWaitDoublesUpToAQuarterOfAnHour() {
        throttle.failed("a");
        for (int seconds : new int[] {1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 900, 900}) {
            throttle.admit("a");
            throttle.failed("a");
            assertThatThrownBy(() -> throttle.admit("a")).hasMessageContaining("in " + seconds + " s");
            throttle.admit("b");
            clock.advance(Duration.ofSeconds(seconds));
        }
    }

    @Test
    void anHourWithoutFailureStartsAfresh() {
        throttle.failed("a");
        throttle.failed("a");
        clock.advance(Duration.ofHours(1));

        throttle.failed("a");
        throttle.admit("a");
        throttle.failed("a");

        assertThatThrownBy(() -> throttle.admit("a")).hasMessageContaining("in 1 s");
    }
}

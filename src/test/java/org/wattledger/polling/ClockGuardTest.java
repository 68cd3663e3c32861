package org.wattledger.polling;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.wattledger.message.Message;

class ClockGuardTest {

    private static final Instant NOON = Instant.parse("2026-03-02T12:00:00Z");

    private final NavigableSet<Instant> history = new TreeSet<>();
    private Message warning;
    private final ClockGuard guard = new ClockGuard(
            meterId -> Optional.ofNullable(history.floor(Instant.MAX)),
            (meterId, time) -> Optional.ofNullable(history.ceiling(time)),
            (meterId, message) -> warning = message);

    @Test
    void afterAStepBackNothingIsStoredUntilTheClockHasCaughtUp() {
        assertThat(poll(NOON)).isTrue();

        assertThat(poll(NOON.minusSeconds(3600))).isFalse();
        assertThat(poll(NOON)).isFalse();
        assertThat(warning).asString().contains("which run to 2026-03-02T12:00:00Z");

        assertThat(poll(NOON.plusSeconds(10))).isTrue();
        assertThat(warning).isNull();
    }

    @Test
    void aHostThatStartsAWeekBehindDoesNotWriteIntoThatWeek() {
        for (int hours = 0; hours < 10 * 24; hours++) {
            history.add(NOON.minus(Duration.ofHours(hours)));
        }

        for (int minutes = 0; minutes < 180; minutes += 7) {
            assertThat(poll(NOON.minus(Duration.ofDays(7)).plus(Duration.ofMinutes(minutes))))
                    .isFalse();
        }
        assertThat(poll(NOON.plusSeconds(60))).isTrue();
    }

    @Test
    void aLeapIntoTheFutureDoesNotStopRecordingForEver() {
        poll(NOON);
        poll(NOON.plus(Duration.ofDays(3650)));

        assertThat(poll(NOON.plusSeconds(60))).isTrue();
        assertThat(poll(NOON.plusSeconds(70))).isTrue();
    }

    @Test
    void aClockThatWasNeverSetIsNotBelieved() {
        assertThat(poll(Instant.EPOCH.plusSeconds(90))).isFalse();
        assertThat(warning).asString().startsWith("The server’s clock is not set");
    }

    private boolean poll(Instant time) {
        return guard.admits(1, time) && history.add(time);
    }
}

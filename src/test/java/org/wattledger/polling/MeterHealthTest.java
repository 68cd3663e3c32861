package org.wattledger.polling;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.wattledger.message.Message;
import org.wattledger.polling.MeterState.Status;
import org.wattledger.profile.Poll;
import org.wattledger.profile.ReadingValues;

class MeterHealthTest {

    private static final Message ERROR = Message.of("polling.noValues", 1);
    private static final Map<String, String> DEVICE = Map.of("serial", "A1");

    @Test
    void onlyThreeFailedPollsInARowMakeAMeterOffline() {
        var health = new MeterHealth(MeterState.UNKNOWN);
        fail(health, 1);
        assertThat(health.state()).isEqualTo(new MeterState(Status.PENDING, null, ERROR, Map.of(), List.of()));

        succeed(health, 2);
        fail(health, 3);
        fail(health, 4);
        succeed(health, 5);
        fail(health, 6);
        fail(health, 7);
        assertThat(health.state()).isEqualTo(new MeterState(Status.ONLINE, at(2), ERROR, DEVICE, List.of()));

        fail(health, 8);
        fail(health, 9);
        assertThat(health.state()).isEqualTo(new MeterState(Status.OFFLINE, at(8), ERROR, DEVICE, List.of()));

        succeed(health, 10);
        assertThat(health.state()).isEqualTo(new MeterState(Status.ONLINE, at(10), null, DEVICE, List.of()));
    }

    @Test
    void aRestartChangesNothingAboutAnOfflineMeter() {
        var stored = new MeterState(Status.OFFLINE, at(1), ERROR, DEVICE, List.of(ERROR));
        var health = new MeterHealth(stored);

        fail(health, 50);

        assertThat(health.state()).isEqualTo(stored);
    }

    @Test
    void aWarningAboutTheClockOutlastsPolls() {
        var health = new MeterHealth(MeterState.UNKNOWN);
        Message warning = Message.of("polling.clock.unset");

        health.warnOfClock(warning, at(1));
        succeed(health, 2);
        assertThat(health.state().warnings()).containsExactly(warning);

        health.warnOfClock(null, at(3));
        assertThat(health.state().warnings()).isEmpty();
    }

    private static void succeed(MeterHealth health, int second) {
        health.polled(new Poll(at(second), ToyMeters.valuesOf(1), DEVICE, List.of()), null);
    }

    private static void fail(MeterHealth health, int second) {
        health.polled(new Poll(at(second), ReadingValues.of(Map.of()), Map.of(), List.of()), ERROR);
    }

    private static Instant at(int second) {
        return Instant.ofEpochSecond(second);
    }
}

package org.wattledger.alarm.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.wattledger.message.Message;
import org.wattledger.polling.MeterState;

class OutageTest {

    private static final Instant START = Instant.parse("2026-03-02T08:00:00Z");

    @Test
    void aSilentMeterBesideOneThatAnswersIsAloneAtFault() {
        Outage outage = at(40, offline(30), online(35, 10, false));
        assertThat(outage.busDead()).isFalse();
        assertThat(outage.aloneAtFault(time(30))).isTrue();
    }

    @Test
    void whenAllAreSilentTheBusIsToBlame() {
        Outage outage = at(40, offline(30), offline(31));
        assertThat(outage.busDead()).isTrue();
        assertThat(outage.busAlive()).isFalse();
        assertThat(outage.aloneAtFault(time(30))).isFalse();
    }

    @Test
    void theFirstToGoOfflineWaitsForANeighbourThatIsPolledLessOften() {
        Outage undecided = at(31, offline(30), online(0, 60, false));
        assertThat(undecided.busDead()).isFalse();
        assertThat(undecided.aloneAtFault(time(30))).isFalse();
        assertThat(at(65, offline(30), online(0, 60, true)).busDead()).isTrue();
        assertThat(at(65, offline(30), online(60, 60, false)).aloneAtFault(time(30)))
                .isTrue();
    }

    @Test
    void aNeighbourThatIsPolledHourlyIsNotWaitedFor() {
        assertThat(at(151, offline(30), online(0, 3600, false)).aloneAtFault(time(30)))
                .isTrue();
        assertThat(at(151, offline(30), offline(31), online(0, 3600, false)).busDead())
                .isTrue();
    }

    @Test
    void oneFailedPollBesideAMeterThatIsLongDeadIsNoOutage() {
        assertThat(at(9015, offline(30), online(9000, 10, true)).busDead()).isFalse();
    }

    @Test
    void aMeterAloneOnItsBusGetsItsOwnAlarm() {
        Outage outage = at(31, offline(30));
        assertThat(outage.busDead()).isFalse();
        assertThat(outage.aloneAtFault(time(30))).isTrue();
    }

    @Test
    void theFirstAnswerEndsTheOutage() {
        assertThat(at(101, offline(30), online(100, 10, false)).busAlive()).isTrue();
    }

    private static Outage at(int second, Outage.Unit... units) {
        return new Outage(List.of(units), time(second));
    }

    private static Outage.Unit offline(int since) {
        return new Outage.Unit(state(MeterState.Status.OFFLINE, time(since), true), START, Duration.ofSeconds(10));
    }

    private static Outage.Unit online(int lastHeard, int interval, boolean failed) {
        return new Outage.Unit(
                state(MeterState.Status.ONLINE, START, failed), time(lastHeard), Duration.ofSeconds(interval));
    }

    private static MeterState state(MeterState.Status status, Instant since, boolean failed) {
        return new MeterState(status, since, failed ? Message.of("alarm.found.offline") : null, Map.of(), List.of());
    }

    private static Instant time(int second) {
        return START.plusSeconds(second);
    }
}

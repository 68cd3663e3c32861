package org.wattledger.polling;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.wattledger.message.Message;
import org.wattledger.modbus.Exchange;
import org.wattledger.modbus.Failure;
import org.wattledger.polling.BusDiagnostics.FramePair;
import org.wattledger.polling.BusDiagnostics.UnitTraffic;
import org.wattledger.profile.Poll;
import org.wattledger.testing.MovableClock;

class BusTrafficTest {

    private static final byte[] SENT = HexFormat.of().parseHex("010300000002C40B");

    private final MovableClock clock = new MovableClock(Instant.parse("2026-03-02T12:00:00Z"));
    private final BusTraffic traffic = new BusTraffic(clock);

    @Test
    void countsRequestsErrorsAndResponseTimes() {
        traffic.exchanged(new Exchange(1, SENT, new byte[] {1, 3}, Duration.ofMillis(40), null));
        traffic.exchanged(new Exchange(1, SENT, new byte[] {1, 3}, Duration.ofMillis(60), null));
        traffic.exchanged(new Exchange(9, SENT, new byte[0], Duration.ofMillis(400), Failure.TIMEOUT));
        traffic.exchanged(new Exchange(1, SENT, new byte[] {-1}, Duration.ofMillis(500), Failure.CUT));
        clock.advance(Duration.ofSeconds(10));

        BusDiagnostics diagnostics = traffic.diagnostics();

        assertThat(diagnostics.load()).isEqualTo(0.1);
        assertThat(diagnostics.errors()).isEqualTo(Map.of(Failure.TIMEOUT, 1L, Failure.CUT, 1L));
        assertThat(diagnostics.units()).containsExactly(new UnitTraffic(1, 3, 1, 50.0, 60.0));
        assertThat(diagnostics.frames().get(0))
                .isEqualTo(new FramePair(diagnostics.since(), 1, "01 03 00 00 00 02 C4 0B", "FF", 500, Failure.CUT));
        clock.advance(Duration.ofSeconds(55));
        assertThat(traffic.diagnostics().load()).isZero();
    }

    @Test
    void warnsWhenTheIntervalsAskForMoreThanTheLineCarries() {
        for (int unit = 1; unit <= 5; unit++) {
            poll(unit, 1, 3000, 3000);
            assertThat(traffic.diagnostics().warnings()).hasSize(unit > 3 ? 1 : 0);
            poll(unit, 1, 400, 400);
        }

        assertThat(traffic.diagnostics().demand()).isEqualTo(2);
        assertThat(traffic.diagnostics().warnings()).containsExactly(Message.of("polling.overloaded", 200L, 3L));
    }

    @Test
    void warnsWhenAMetersOwnPausesOutlastItsInterval() {
        poll(7, 1, 300, 1200);
        poll(7, 1, 300, 1200);

        assertThat(traffic.diagnostics().warnings()).containsExactly(Message.of("polling.tooOften", 7, 2L));
    }

    private void poll(int unit, int seconds, int lineMs, int ownMs) {
        var poll = new Poll(clock.instant(), ToyMeters.valuesOf(unit), Map.of(), List.of());
        Assignment meter = ToyMeters.assignment(unit, ToyMeters.PROFILE, seconds);
        traffic.polled(new PollReport(meter, poll, null, false, Duration.ofMillis(lineMs), Duration.ofMillis(ownMs)));
    }
}

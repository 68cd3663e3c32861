package org.wattledger.polling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.wattledger.modbus.Fault;
import org.wattledger.modbus.TestLine;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Reading;
import org.wattledger.testing.MovableClock;

/** When polls happen and what time their readings get, on a clock that the test moves. */
class RotaTest {

    private static final Instant NOON = Instant.parse("2026-03-02T12:00:00Z");
    /** A gateway's word that its unit is silent, which takes the test no time-out. */
    private static final Fault SILENT = reply -> reply.send(reply.frameOf(reply.unit(), new byte[] {(byte) 0x83, 11}));

    private final MovableClock clock = new MovableClock(NOON);
    private final ToyMeters meters = new ToyMeters(1, 2);
    private final TestLine wire = new TestLine(Transport.TCP, meters);
    private final Line line = new Line(wire.endpoint(), Duration.ofSeconds(20), exchange -> {});
    private final Rota rota = new Rota();
    private final List<Reading> readings = new ArrayList<>();
    private final List<PollReport> reports = new ArrayList<>();

    @AfterEach
    void close() {
        wire.close();
        line.close();
    }

    @Test
    void theFirstPollIsAtOnceAndTheRestFallOnTheClocksTicks() {
        clock.advance(Duration.ofSeconds(3));
        add(1, 10);

        run(30);

        assertThat(readingTimes()).containsExactly(3_000L, 10_000L, 20_000L, 30_000L);
        assertThat(readings).allMatch(reading -> reading.values().equals(ToyMeters.valuesOf(1)));
        assertThat(reports).noneMatch(PollReport::late);
    }

    @Test
    void aMeterThatIsPolledRarelyIsStillReadOnEachQuarterHour() {
        add(1, 1200);

        run(3600);

        assertThat(readingTimes()).containsExactly(0L, 900_000L, 1_200_000L, 1_800_000L, 2_400_000L, 2_700_000L);
    }

    @Test
    void aPollThatIsSlightlyLateKeepsItsTickAndALaterOneSaysWhenItWas() {
        add(1, 10);
        work();

        for (long ms : new long[] {10_900, 21_100, 65_000}) {
            clock.advance(Duration.between(clock.instant(), NOON.plusMillis(ms)));
            work();
        }

        assertThat(readingTimes()).containsExactly(0L, 10_000L, 21_100L, 65_000L);
        assertThat(reports).extracting(PollReport::late).containsExactly(false, false, false, true);
    }

    @Test
    void aSlowPollIsCutSoThatNoValueGetsAFarOffTime() {
        add(1, 60);
        wire.next(Fault.NONE, taking(1500), taking(1500));

        work();

        assertThat(readings)
                .extracting(Reading::time, reading -> reading.values().keySet())
                .containsExactly(
                        tuple(NOON, Set.of(ToyMeters.VOLTAGE, ToyMeters.CURRENT)),
                        tuple(NOON.plusSeconds(3), Set.of(Quantity.ACTIVE_IMPORT)));
    }

    @Test
    void aSilentMeterBacksOffToThirtySecondsAndComesBack() {
        add(1, 2);
        wire.always(SILENT);
        run(100);
        wire.always(Fault.NONE);
        run(23);

        assertThat(reports)
                .extracting(
                        report -> Duration.between(NOON, report.poll().time()).toSeconds())
                .containsExactly(0L, 2L, 6L, 14L, 30L, 60L, 90L, 120L, 122L);
        assertThat(meters.heard).hasSize(7 + 2 * 3);
        assertThat(readingTimes()).containsExactly(120_000L, 122_000L);
    }

    @Test
    void onOneTickASilentMeterGoesLast() {
        add(1, 10);
        add(2, 10);
        wire.next(SILENT);

        run(11);

        assertThat(reports).extracting(report -> report.meter().unit()).containsExactly(1, 2, 2, 1);
    }

    @Test
    void whatWasReadBeforeASilenceIsKept() {
        add(1, 10);
        wire.next(Fault.NONE, SILENT);

        work();

        assertThat(readings.get(0).values()).containsOnlyKeys(ToyMeters.VOLTAGE);
        assertThat(reports.get(0).error()).asString().startsWith("The gateway gets no reply from unit 1.");
        assertThat(meters.heard).hasSize(2);
    }

    @Test
    void aGarbledReplyIsAskedForAgainWithinThePoll() {
        add(1, 10);
        wire.next(Fault.NONE, Fault.CORRUPT);

        work();

        assertThat(readings).extracting(Reading::values).containsExactly(ToyMeters.valuesOf(1));
    }

    @Test
    void pollingGoesOnWhenTheClockJumps() {
        add(1, 10);
        work();

        clock.advance(Duration.ofDays(365));
        run(1);
        clock.advance(Duration.ofDays(-365));
        run(10);

        assertThat(readingTimes()).containsExactly(0L, Duration.ofDays(365).toMillis(), 10_000L);
    }

    @Test
    void aHeldUnitIsLeftAloneAndReadAtOnceAfterwards() {
        add(1, 10);
        add(2, 10);
        rota.hold(1);
        run(15);
        assertThat(readings).extracting(Reading::meterId).containsExactly(2L, 2L);

        rota.release(1);
        work();

        assertThat(readings.get(2)).isEqualTo(new Reading(1, NOON.plusSeconds(15), ToyMeters.valuesOf(1)));
    }

    private void add(int unit, int seconds) {
        Assignment assignment = ToyMeters.assignment(unit, ToyMeters.PROFILE, seconds);
        rota.add(new PolledMeter(assignment, Transport.TCP, clock, readings::add, reports::add));
    }

    private Fault taking(long ms) {
        return reply -> {
            clock.advance(Duration.ofMillis(ms));
            reply.send(reply.frame());
        };
    }

    private void run(int seconds) {
        for (int second = 0; second < seconds; second++) {
            work();
            clock.advance(Duration.ofSeconds(1));
        }
    }

    private void work() {
        for (PolledMeter meter = rota.next(line, clock.millis());
                meter != null;
                meter = rota.next(line, clock.millis())) {
            if (!meter.step(line)) {
                rota.finished(meter);
            }
        }
    }

    private List<Long> readingTimes() {
        return readings.stream()
                .map(reading -> Duration.between(NOON, reading.time()).toMillis())
                .toList();
    }
}

package org.wattledger.polling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wattledger.modbus.Fault;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.Request;
import org.wattledger.modbus.TestLine;
import org.wattledger.modbus.Transport;
import org.wattledger.polling.ToyMeters.Heard;
import org.wattledger.profile.Pacing;
import org.wattledger.profile.Profile;
import org.wattledger.readings.Reading;
import org.wattledger.testing.MovableClock;

class BusWorkerTest {

    private static final Duration PATIENT = Duration.ofMinutes(1);

    private final MovableClock clock = new MovableClock(Instant.parse("2026-03-02T12:00:00Z"));
    private final ToyMeters meters = new ToyMeters(1, 2, 3);
    private final List<Reading> readings = new CopyOnWriteArrayList<>();
    /** Makes each poll due as soon as the one before it has ended. */
    private volatile boolean saturated;

    private TestLine line;
    private BusWorker worker;

    @AfterEach
    void close() {
        worker.stop();
        line.close();
        worker.awaitEnd(System.nanoTime());
    }

    @ParameterizedTest
    @EnumSource
    void noFaultOfTheLineYieldsAWrongValue(Transport transport) {
        start(transport, Duration.ofMillis(40));
        List<Fault> faults = List.of(
                Fault.LOST,
                Fault.CUT,
                Fault.CORRUPT,
                Fault.FRAGMENTED,
                Fault.FOREIGN,
                Fault.WRONG_FUNCTION,
                Fault.SHORT,
                Fault.DOUBLED,
                Fault.OVERTAKEN,
                Fault.late(Duration.ofMillis(60)));
        var random = new Random(transport.name().hashCode());
        for (Fault fault : faults) {
            random.ints(random.nextInt(4)).forEach(unused -> line.next(Fault.NONE));
            line.next(fault);
        }
        saturated = true;

        worker.poll(ToyMeters.assignment(1, ToyMeters.PROFILE, 30));

        until(() -> meters.heard.size() > 60 && lastReadingIsWhole());
        assertThat(readings)
                .allSatisfy(reading -> assertThat(ToyMeters.valuesOf(1)).containsAllEntriesOf(reading.values()));
    }

    @Test
    void pacingIsKeptAndOtherUnitsUseThePauses() throws Exception {
        start(Transport.RTU_OVER_TCP, PATIENT);
        Profile slow = ToyMeters.profile("{pauseSameUnitMs: 150, pauseOtherUnitMs: 15}");
        var bothAssigned = new CompletableFuture<Void>();
        line.next(reply -> {
            bothAssigned.join();
            reply.send(reply.frame());
        });

        worker.poll(ToyMeters.assignment(1, slow, 10));
        worker.poll(ToyMeters.assignment(2, slow, 10));
        bothAssigned.complete(null);
        until(() -> readings.size() == 2);
        new Conversation(worker, new Target(2, slow.pacing())).send(Request.writeRegister(7, 1));

        assertThat(meters.heard)
                .extracting(Heard::unit)
                .containsSubsequence(2, 1)
                .hasSize(7);
        for (int later = 1; later < 7; later++) {
            for (Heard earlier : meters.heard.subList(0, later)) {
                Heard heard = meters.heard.get(later);
                assertThat(Duration.ofNanos(heard.nanoTime() - earlier.nanoTime()))
                        .isGreaterThanOrEqualTo(Duration.ofMillis(heard.unit() == earlier.unit() ? 150 : 15));
            }
        }
    }

    @Test
    void aConversationAndPollsBothGetOnWhenEitherCouldFillTheLine() throws Exception {
        start(Transport.TCP, PATIENT);
        saturated = true;
        worker.poll(ToyMeters.assignment(1, ToyMeters.PROFILE, 1));

        try (var conversation = new Conversation(worker, new Target(2, Pacing.NONE))) {
            for (int address = 0; address < 30; address++) {
                assertThat(conversation.send(Request.read(3, address, 1))).containsExactly(address + 2);
            }
        }
        saturated = false;

        List<Integer> units = meters.heard.stream().map(Heard::unit).toList();
        assertThat(units.subList(units.indexOf(2), units.lastIndexOf(2))).doesNotContainSequence(2, 2);
    }

    @Test
    void aConversationRepeatsOnlyWhatIsHarmlessToRepeat() throws Exception {
        start(Transport.RTU_OVER_TCP, PATIENT);
        var conversation = new Conversation(worker, new Target(1, Pacing.NONE));
        line.next(Fault.CORRUPT, Fault.NONE, Fault.CORRUPT, Fault.CORRUPT);

        assertThat(conversation.send(Request.read(3, 10, 1))).containsExactly(11);
        assertThatExceptionOfType(ModbusException.class)
                .isThrownBy(() -> conversation.send(Request.readOnce(3, 20, 2)));
        assertThatExceptionOfType(ModbusException.class)
                .isThrownBy(() -> conversation.send(Request.writeRegister(30, 1)));
        conversation.broadcast(Request.writeRegister(40, 1));

        until(() -> meters.heard.size() == 5);
        assertThat(meters.heard).extracting(Heard::address).containsExactly(10, 10, 20, 30, 40);
        assertThat(meters.heard.get(4).unit()).isZero();
    }

    @Test
    void noPollComesBetweenTheRequestsOfAConversationThatHoldsThem() throws Exception {
        start(Transport.TCP, PATIENT);
        saturated = true;
        worker.poll(ToyMeters.assignment(1, ToyMeters.PROFILE, 1));
        until(() -> !readings.isEmpty());

        try (var conversation = new Conversation(worker, new Target(1, Pacing.NONE))) {
            conversation.holdPolls();
            for (int address = 1; address <= 3; address++) {
                conversation.send(Request.writeRegister(address, 0));
            }
        }

        int before = readings.size();
        until(() -> readings.size() > before);
        saturated = false;
        assertThat(meters.heard).extracting(Heard::address).containsSequence(1, 2, 3, 100, 300, 500);
    }

    @Test
    void metersFollowTheirBusToANewAddress() {
        start(Transport.TCP, PATIENT);
        worker.poll(ToyMeters.assignment(1, ToyMeters.PROFILE, 10));
        until(() -> readings.size() == 1);
        var elsewhere = new ToyMeters(1);

        try (var other = new TestLine(Transport.RTU_OVER_TCP, elsewhere)) {
            worker.configure(other.endpoint(), PATIENT);

            until(() -> readings.size() == 2);
            assertThat(elsewhere.heard).hasSize(3);
        }
    }

    @Test
    void stoppingBreaksOffASilentRequestAndKeepsWhatWasRead() {
        start(Transport.TCP, Duration.ofMinutes(10));
        line.next(Fault.NONE, Fault.LOST);
        worker.poll(ToyMeters.assignment(1, ToyMeters.PROFILE, 10));
        until(() -> meters.heard.size() == 2);
        var waiting = worker.submit(new Target(2, Pacing.NONE), Request.writeRegister(1, 1), false);

        worker.stop();
        worker.awaitEnd(System.nanoTime());

        assertThat(waiting).failsWithin(PATIENT).withThrowableThat().withMessageContaining("Wattledger is stopping");
        assertThat(readings.get(0).values()).containsOnlyKeys(ToyMeters.VOLTAGE);
        assertThat(meters.heard).hasSize(2);
    }

    private void start(Transport transport, Duration timeout) {
        line = new TestLine(transport, meters);
        var outlets = new BusWorker.Outlets(readings::add, this::polled, exchange -> {});
        worker = BusWorker.start("test", line.endpoint(), timeout, clock, outlets);
    }

    private void polled(PollReport report) {
        if (saturated) {
            clock.advance(report.meter().interval());
        }
    }

    private boolean lastReadingIsWhole() {
        return !readings.isEmpty() && readings.get(readings.size() - 1).values().size() == 3;
    }

    private static void until(Callable<Boolean> condition) {
        await().pollInterval(Duration.ofMillis(5)).atMost(PATIENT).until(condition);
    }
}

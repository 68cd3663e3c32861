package org.wattledger.meterlog.upm209;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wattledger.meterlog.upm209.PaperUpm209.T0;
import static org.wattledger.meterlog.upm209.PaperUpm209.minutes;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wattledger.message.Message;
import org.wattledger.modbus.Failure;
import org.wattledger.modbus.Fault;
import org.wattledger.modbus.ModbusClient;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.Request;
import org.wattledger.modbus.Responder;
import org.wattledger.modbus.TestLine;
import org.wattledger.modbus.Transport;

class TransferTest {

    /** Four blocks of eleven records, and a short one. */
    private static final List<LogRecord> LOG = minutes(T0, 47, 9);

    private static final String NEXT = "04F101";

    private final PaperUpm209 meter =
            new PaperUpm209(0x0A, ManualExamples.ENH_CODES, Clock.systemUTC()).holding(1, LOG);
    private final List<LogRecord> got = new ArrayList<>();
    private final List<String> sent = new ArrayList<>();

    @Test
    void asksAsTheManualsExamplesDo() throws ModbusException {
        meter.holding(1, ManualExamples.ENH);
        run(noting(meter.sender()));
        assertGot(ManualExamples.ENH);

        meter.holding(1, ManualExamples.BASIC);
        new Transfer(noting(meter.sender()), LogKind.VALUES, 16, 60, 125).run(0, Long.MAX_VALUE, (fresh, read) -> {});

        assertThat(sent)
                .filteredOn(request -> !request.startsWith("03"))
                .containsExactly("10F00000020400000001", "04F101006E", "10F00000020400000001", "04F101006C");
    }

    @ParameterizedTest
    @EnumSource(Transport.class)
    void nothingIsLostOrDoubledOnAFaultyLine(Transport transport) throws ModbusException {
        List<LogRecord> log = minutes(T0, 120, 9);
        meter.holding(1, log);
        AtomicInteger blocks = new AtomicInteger();
        Map<Integer, Fault> faults =
                Map.of(2, Fault.LOST, 4, Fault.CORRUPT, 6, Fault.CUT, 8, Fault.DOUBLED, 11, Fault.OVERTAKEN);
        Responder deaf = (unit, request) ->
                request[2] == 1 && blocks.incrementAndGet() == 3 ? null : meter.answer(unit, request);
        try (TestLine line = new TestLine(transport, deaf);
                ModbusClient client = new ModbusClient(line.endpoint(), Duration.ofMillis(200), exchange -> {})) {
            line.always(reply -> (reply.request()[2] == 1 ? faults.getOrDefault(blocks.get(), Fault.NONE) : Fault.NONE)
                    .apply(reply));

            new Transfer(
                            request -> client.send(1, request),
                            LogKind.VALUES,
                            9,
                            60,
                            transport == Transport.ASCII ? 63 : 125)
                    .run(0, Long.MAX_VALUE, (fresh, read) -> got.addAll(fresh));
        }
        assertGot(log);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLostBlockCostsNoNewStartUnlessItIsTheFirst(boolean arrives) throws ModbusException {
        for (int lost = 1; lost <= 5; lost++) {
            got.clear();
            sent.clear();
            int nth = lost;
            run(noting(request -> {
                if (request.toString().startsWith(NEXT) && count(NEXT) == nth) {
                    if (arrives) {
                        meter.sender().send(request);
                    }
                    throw silence();
                }
                return meter.sender().send(request);
            }));
            assertGot(LOG);
            assertThat(count("10F000")).isEqualTo(lost == 1 ? 2 : 1);
        }
    }

    @Test
    void requestsThatAreLostUnansweredOrLateLoseNothing() throws ModbusException {
        List<LogRecord> holed = new ArrayList<>(LOG);
        holed.subList(22, 27).clear();
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            List<LogRecord> log = seed % 2 == 0 ? LOG : holed;
            meter.holding(1, log);
            got.clear();
            List<Request> late = new ArrayList<>();
            AtomicInteger faults = new AtomicInteger();
            run(request -> {
                if (request.toString().startsWith(NEXT) && !late.isEmpty()) {
                    meter.sender().send(late.remove(0));
                }
                if (random.nextInt(5) > 0 || faults.incrementAndGet() > 3) {
                    return meter.sender().send(request);
                }
                switch (random.nextInt(3)) {
                    case 0 -> meter.sender().send(request);
                    case 1 -> late.add(request);
                    default -> {}
                }
                throw silence();
            });
            assertGot(log);
        }
    }

    @Test
    void aRingThatTurnsAtAnyMomentLosesNothingThatItStillHolds() throws ModbusException {
        List<LogRecord> all = minutes(T0, 48, 9);
        for (int moment = 1; moment <= 8; moment++) {
            meter.holding(1, all.subList(0, 47));
            got.clear();
            AtomicInteger until = new AtomicInteger(moment);
            run(request -> {
                if (until.decrementAndGet() == 0) {
                    meter.holding(1, all.subList(1, 48));
                }
                return meter.sender().send(request);
            });
            run(meter.sender());
            assertGot(all.subList(moment <= 2 ? 1 : 0, 48));
        }
    }

    @Test
    void aTransferThatBrokeOffGoesOnWhereItEnded() throws ModbusException {
        assertThatThrownBy(() -> run(noting(request -> {
                    if (count(NEXT) > 2) {
                        throw silence();
                    }
                    return meter.sender().send(request);
                })))
                .isInstanceOf(ModbusException.class);
        assertGot(LOG.subList(0, 22));
        assertThat(count(NEXT)).isEqualTo(3);

        run(meter.sender());
        assertGot(LOG);
    }

    @Test
    void itStopsOnceTheNeededSpanIsInAndDoesNotStartForNothing() throws ModbusException {
        Transfer transfer = new Transfer(noting(meter.sender()), LogKind.VALUES, 9, 60, 125);
        transfer.run(0, T0 + 15 * 60, (fresh, read) -> got.addAll(fresh));
        assertGot(LOG.subList(0, 22));

        sent.clear();
        transfer.run(T0 + 46 * 60, Long.MAX_VALUE, (fresh, read) -> got.addAll(fresh));
        assertThat(sent).containsExactly("0321000008");
    }

    @Test
    void recordsOutOfOrderOrTooLongAreRefused() {
        meter.holding(1, List.of(LOG.get(0), LOG.get(2), LOG.get(1)));
        assertThatThrownBy(() -> run(meter.sender())).hasMessageContaining("out of order");
        assertThat(got).isEmpty();

        assertThatThrownBy(() -> new Transfer(meter.sender(), LogKind.VALUES, 72, 60, 63))
                .hasMessageContaining("a record has 74 registers, and this line carries 62");
    }

    private void run(Sender sender) throws ModbusException {
        long after = got.isEmpty() ? 0 : got.get(got.size() - 1).stamp();
        new Transfer(sender, LogKind.VALUES, 9, 60, 125).run(after, Long.MAX_VALUE, (fresh, read) -> got.addAll(fresh));
    }

    private Sender noting(Sender sender) {
        return request -> {
            sent.add(request.toString());
            return sender.send(request);
        };
    }

    private long count(String start) {
        return sent.stream().filter(request -> request.startsWith(start)).count();
    }

    private void assertGot(List<LogRecord> expected) {
        Function<LogRecord, String> text = record -> record.stamp() + Arrays.toString(record.words());
        assertThat(got.stream().map(text))
                .containsExactlyElementsOf(expected.stream().map(text).toList());
    }

    private static ModbusException silence() {
        return new ModbusException(Failure.TIMEOUT, Message.of("polling.stopped"));
    }
}

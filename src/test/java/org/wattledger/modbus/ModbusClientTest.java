package org.wattledger.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One suite over every transport. Each register holds its own address, so a reply to another request shows. */
class ModbusClientTest {

    /** For requests that must succeed, however busy the machine is. */
    private static final Duration PATIENT = Duration.ofMinutes(1);
    /** For requests that must time out. */
    private static final Duration HASTY = Duration.ofMillis(40);

    private final List<String> heard = new CopyOnWriteArrayList<>();
    private TestLine line;
    private ModbusClient client;

    @AfterEach
    void close() {
        line.close();
        client.close();
    }

    @ParameterizedTest
    @EnumSource
    void readsWritesAndEchoes(Transport transport) throws Exception {
        connect(transport, PATIENT);

        assertThat(client.send(1, Request.read(3, 0xFF83, 125))).isEqualTo(registers(0xFF83, 125));
        assertThat(client.send(255, Request.read(4, 7, 1))).containsExactly(7);
        assertThat(client.send(1, Request.writeRegister(0x10, 0xBEEF))).isEmpty();
        assertThat(client.send(1, Request.writeRegisters(0x20, 0, 0xA5))).isEmpty();
        assertThat(client.send(1, Request.writeRegisters(0x20, 0, 0))).isEmpty();
        assertThat(client.send(1, Request.echo(0xA55A))).isEmpty();

        assertThat(heard)
                .containsExactly(
                        "1 03ff83007d",
                        "255 0400070001",
                        "1 060010beef",
                        "1 100020000204000000a5",
                        "1 10002000020400000000",
                        "1 080000a55a");
    }

    @ParameterizedTest
    @EnumSource
    void aBroadcastWaitsForNoReply(Transport transport) throws Exception {
        connect(transport, PATIENT);

        client.broadcast(Request.writeRegisters(0x204A, 1, 2));

        assertThat(client.send(1, read(5))).isEqualTo(registers(5, 4));
        assertThat(heard).containsExactly("0 10204a00020400010002", "1 0300050004");
    }

    @ParameterizedTest
    @EnumSource
    void exceptionCodesBecomeFailuresOfTheirKind(Transport transport) {
        connect(transport, PATIENT);
        line.next(refusing(2), refusing(6), refusing(11));

        ModbusException refusal = failureOf(read(0x2000));

        assertThat(refusal.failure()).isEqualTo(Failure.REFUSED);
        assertThat(refusal.code()).isEqualTo(2);
        assertThat(refusal).hasMessageStartingWith("Unit 1 has no such registers at 0x2000.");
        assertThat(failureOf(read(0)).failure()).isEqualTo(Failure.BUSY);
        assertThat(failureOf(read(0)).failure()).isEqualTo(Failure.GATEWAY);
    }

    @ParameterizedTest
    @EnumSource
    void aReplyMayComeByteByByte(Transport transport) throws Exception {
        connect(transport, PATIENT);
        line.always(Fault.FRAGMENTED);

        assertThat(client.send(1, read(100))).isEqualTo(registers(100, 4));
    }

    @ParameterizedTest
    @EnumSource
    void anotherUnitsFrameBeforeTheReplyIsPassedOver(Transport transport) throws Exception {
        connect(transport, PATIENT);
        line.next(reply -> {
            Fault.FOREIGN.apply(reply);
            reply.send(reply.frame());
        });

        assertThat(client.send(1, read(100))).isEqualTo(registers(100, 4));
    }

    @ParameterizedTest
    @EnumSource(names = {"RTU_OVER_TCP", "RTU", "ASCII"})
    void strayBytesAroundTheReplyArePassedOver(Transport transport) throws Exception {
        connect(transport, PATIENT);
        line.always(reply -> reply.send(join(new byte[] {0, 3, -1}, reply.frame(), new byte[] {-1})));

        assertThat(client.send(1, read(100))).isEqualTo(registers(100, 4));
        assertThat(client.send(1, read(200))).isEqualTo(registers(200, 4));
    }

    @ParameterizedTest
    @EnumSource
    void faultyRepliesFailWithTheirCause(Transport transport) {
        connect(transport, HASTY);

        eventuallyFails(Fault.LOST, Failure.TIMEOUT);
        eventuallyFails(Fault.CUT, Failure.CUT);
        eventuallyFails(Fault.CORRUPT, Failure.CORRUPT);
        eventuallyFails(Fault.FOREIGN, Failure.MISMATCH);
        eventuallyFails(Fault.WRONG_FUNCTION, Failure.MISMATCH);
        eventuallyFails(Fault.SHORT, Failure.MISMATCH);
    }

    @ParameterizedTest
    @EnumSource
    void aLateOrDoubledReplyNeverPassesForTheNext(Transport transport) {
        connect(transport, HASTY);

        for (Fault fault : List.of(Fault.late(HASTY.multipliedBy(3).dividedBy(2)), Fault.OVERTAKEN, Fault.DOUBLED)) {
            line.next(fault);
            isRightOrFails(100);
            for (int address = 200; address <= 400; address += 100) {
                eventuallyReads(address);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aReplyThatNobodyAskedForIsDropped(Transport transport) throws Exception {
        connect(transport, PATIENT);
        var idle = new CompletableFuture<TestLine.Reply>();
        line.next(reply -> {
            reply.send(reply.frame());
            idle.complete(reply);
        });
        client.send(1, read(100));

        idle.get().send(idle.get().frameOf(1, idle.get().otherData()));
        idle.get().pause(Duration.ofMillis(200));

        eventuallyReads(200);
    }

    @ParameterizedTest
    @EnumSource
    void aCutReplyIsNotFilledUpByTheNextFrame(Transport transport) {
        connect(transport, HASTY);
        line.next(reply -> reply.send(join(Arrays.copyOf(reply.frame(), reply.frame().length - 4), reply.frame())));

        isRightOrFails(100);
        eventuallyReads(200);
    }

    @ParameterizedTest
    @EnumSource
    void noMixOfFaultsYieldsAWrongValue(Transport transport) {
        connect(transport, HASTY);
        List<Fault> faults = List.of(
                Fault.LOST, Fault.CUT, Fault.CORRUPT, Fault.FOREIGN, Fault.SHORT, Fault.DOUBLED, Fault.OVERTAKEN);
        var random = new Random(transport.name().hashCode());

        for (int i = 0; i < 30; i++) {
            line.next(random.nextInt(3) == 0 ? faults.get(random.nextInt(faults.size())) : Fault.NONE);
            isRightOrFails(10 * random.nextInt(4));
        }

        eventuallyReads(500);
    }

    @ParameterizedTest
    @EnumSource
    void aClosedConnectionIsReopenedForTheSameRequest(Transport transport) throws Exception {
        connect(transport, PATIENT);
        client.send(1, read(100));

        line.dropConnection();

        assertThat(client.send(1, read(200))).isEqualTo(registers(200, 4));
    }

    @ParameterizedTest
    @EnumSource(names = {"TCP", "RTU_OVER_TCP"})
    void whatChangesTheMeterIsNotSentAgainWhenTheConnectionCloses(Transport transport) throws Exception {
        connect(transport, PATIENT);

        for (Request request : List.of(Request.writeRegister(1, 2), Request.readOnce(4, 0xF101, 2))) {
            client.send(1, read(100));
            heard.clear();
            line.next(TestLine.Reply::hangUp);

            assertThat(failureOf(request).failure()).isEqualTo(Failure.CLOSED);
            assertThat(heard).hasSize(1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aLineThatIsGoneSaysWhatToCheckAndComesBack(Transport transport) throws Exception {
        connect(transport, PATIENT);
        line.unplug();

        ModbusException gone = failureOf(read(0));

        assertThat(gone.failure()).isEqualTo(Failure.UNREACHABLE);
        assertThat(gone).hasMessageContaining(transport.serial() ? "is plugged in" : "Check the port");
        line.plug();
        assertThat(client.send(1, read(0))).isEqualTo(registers(0, 4));
    }

    @Test
    void aServerThatHasClosedTakesNoMoreConnections() throws Exception {
        connect(Transport.TCP, PATIENT);
        for (int round = 0; round < 200; round++) {
            client.send(1, read(0));
            client.disconnect();
            line.unplug();

            assertThat(failureOf(read(0)).failure()).isEqualTo(Failure.UNREACHABLE);
            line.plug();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"RTU", "ASCII"})
    void anAdaptersEchoIsNotTakenForAnAcknowledgement(Transport transport) throws Exception {
        line = new TestLine(transport, this::answer).echoing();
        client = new ModbusClient(line.endpoint(), PATIENT, exchange -> {});
        assertThat(client.send(1, read(100))).isEqualTo(registers(100, 4));

        line.next(refusing(3));

        assertThat(failureOf(Request.writeRegister(1, 2)).code()).isEqualTo(3);
    }

    @ParameterizedTest
    @EnumSource(names = {"RTU", "ASCII"})
    void anEchoThatTheBusDoesNotExpectIsNamed(Transport transport) {
        connect(transport, PATIENT);
        line.echoing();

        assertThat(failureOf(read(100))).hasMessageEndingWith("Switch on the echo option of the bus.");
    }

    @ParameterizedTest
    @EnumSource(names = {"RTU", "ASCII"})
    void aMissingEchoIsNamed(Transport transport) {
        line = new TestLine(transport, this::answer);
        var expectingEcho = new Endpoint.Serial(transport, line.endpoint().address(), 115_200, 8, Parity.NONE, 1, true);
        client = new ModbusClient(expectingEcho, HASTY, exchange -> {});

        assertThat(failureOf(read(100))).hasMessageContaining("Switch off the echo option");
    }

    @ParameterizedTest
    @EnumSource(names = {"RTU", "ASCII"})
    void opensAPortWithParityAndSevenBits(Transport transport) throws Exception {
        line = new TestLine(transport, this::answer);
        int bits = transport == Transport.ASCII ? 7 : 8;
        var settings = new Endpoint.Serial(transport, line.endpoint().address(), 19_200, bits, Parity.EVEN, 2, false);
        client = new ModbusClient(settings, PATIENT, exchange -> {});

        for (int opening = 0; opening < 2; opening++) {
            assertThat(client.send(1, read(100))).isEqualTo(registers(100, 4));
            client.disconnect();
        }
    }

    @Test
    void diagnosticsGetEveryFrameButNoPassword() throws Exception {
        List<Exchange> seen = new CopyOnWriteArrayList<>();
        line = new TestLine(Transport.RTU_OVER_TCP, this::answer);
        client = new ModbusClient(line.endpoint(), PATIENT, seen::add);

        client.send(1, Request.read(3, 0, 2));
        client.send(1, Request.writeRegister(1, 0x1234).concealed());

        assertThat(seen.get(0).sent()).asHexString().isEqualTo("010300000002C40B");
        assertThat(seen.get(1).sent()).containsOnly(0);
        assertThat(seen.get(1).received()).containsOnly(0);
        assertThat(heard).endsWith("1 0600011234");
    }

    @ParameterizedTest
    @EnumSource
    void closingEndsTheRequestInFlight(Transport transport) {
        connect(transport, Duration.ofMinutes(10));
        line.always(Fault.LOST);
        var failure = CompletableFuture.supplyAsync(() -> failureOf(read(0)).failure());
        await().pollInterval(Duration.ofMillis(5)).atMost(PATIENT).until(() -> !heard.isEmpty());

        client.close();

        assertThat(failure).succeedsWithin(PATIENT).isEqualTo(Failure.CLOSED);
    }

    private void connect(Transport transport, Duration timeout) {
        line = new TestLine(transport, this::answer);
        client = new ModbusClient(line.endpoint(), timeout, exchange -> {});
    }

    private byte[] answer(int unit, byte[] request) {
        heard.add(unit + " " + HexFormat.of().formatHex(request));
        if (request[0] != 3 && request[0] != 4) {
            return Arrays.copyOf(request, 5);
        }
        int count = Request.word(request, 3);
        ByteBuffer reply = ByteBuffer.allocate(2 + 2 * count).put(request[0]).put((byte) (2 * count));
        Arrays.stream(registers(Request.word(request, 1), count)).forEach(value -> reply.putShort((short) value));
        return reply.array();
    }

    private boolean isRightOrFails(int address) {
        try {
            assertThat(client.send(1, read(address))).isEqualTo(registers(address, 4));
            return true;
        } catch (ModbusException e) {
            return false;
        }
    }

    private void eventuallyReads(int address) {
        assertThat(IntStream.range(0, 200).anyMatch(attempt -> isRightOrFails(address)))
                .isTrue();
    }

    /** On a busy machine any fault may first show as a time-out. */
    private void eventuallyFails(Fault fault, Failure expected) {
        line.always(fault);
        assertThat(IntStream.range(0, 200)
                        .anyMatch(attempt -> failureOf(read(100)).failure() == expected))
                .as("%s", expected)
                .isTrue();
    }

    private ModbusException failureOf(Request request) {
        return catchThrowableOfType(ModbusException.class, () -> client.send(1, request));
    }

    private static Request read(int address) {
        return Request.read(3, address, 4);
    }

    private static int[] registers(int address, int count) {
        return IntStream.range(address, address + count).toArray();
    }

    private static Fault refusing(int code) {
        return reply -> reply.send(reply.frameOf(1, new byte[] {(byte) (reply.pdu()[0] | 0x80), (byte) code}));
    }

    private static byte[] join(byte[]... parts) {
        ByteBuffer joined = ByteBuffer.allocate(
                Arrays.stream(parts).mapToInt(part -> part.length).sum());
        Arrays.stream(parts).forEach(joined::put);
        return joined.array();
    }
}

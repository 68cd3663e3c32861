package org.wattledger.polling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.Fault;
import org.wattledger.modbus.Parity;
import org.wattledger.modbus.Responder;
import org.wattledger.modbus.TestLine;
import org.wattledger.modbus.Transport;
import org.wattledger.polling.ScanResult.Found;
import org.wattledger.polling.ToyMeters.Heard;

/** The toy profile fits units up to 9. */
class ScanTest {

    private final ToyMeters meters = new ToyMeters();
    private final ScanDraft draft = new ScanDraft();
    private TestLine line;
    private Probe probe;

    @AfterEach
    void close() {
        line.close();
        probe.close();
    }

    @Test
    void recognisesWhatItCanByReadingAloneAndAsksAnAbsentUnitOnce() {
        meters.units.addAll(List.of(8, 10));
        connect(Transport.RTU_OVER_TCP, this::throughGateway);

        ScanResult result = scan(7, 11);

        assertThat(result.found()).containsExactly(found(8, "toy"), found(10, null));
        assertThat(result.notes()).isEmpty();
        assertThat(meters.heard).extracting(Heard::unit).containsExactly(7, 8, 9, 10, 11);
        assertThat(meters.heard).extracting(Heard::function).containsOnly(3);
    }

    @Test
    void saysWhatToCheckWhenAllIsSilent() {
        connect(Transport.RTU, meters);
        draft.timeoutMs = 20;

        assertThat(scan(1, 2).notes()).singleElement().asString().startsWith("No meter answered.");
    }

    @Test
    void namesAnAddressWhoseRepliesAreGarbled() {
        meters.units.add(3);
        connect(Transport.RTU_OVER_TCP, meters);
        line.always(Fault.CORRUPT);

        assertThat(scan(3, 3)).isEqualTo(new ScanResult(List.of(), List.of(3), false));
    }

    @Test
    void aDeviceThatIgnoresTheUnitIsListedOnceButTwoLikeMetersAreNot() {
        meters.units.addAll(IntStream.rangeClosed(1, 255).boxed().toList());
        connect(Transport.TCP, (unit, request) -> throughGateway(meters.units.size() > 2 ? 1 : unit, request));
        assertThat(scan(1, 5)).isEqualTo(new ScanResult(List.of(found(1, "toy")), List.of(), true));

        meters.units.retainAll(List.of(1, 2));

        assertThat(scan(1, 5).found()).containsExactly(found(1, "toy"), found(2, "toy"));
    }

    @Test
    void findsEachMeterAtItsOwnBaudRate() {
        meters.units.addAll(List.of(1, 2));
        connect(Transport.RTU, (unit, request) -> {
            boolean understood = portSpeed() == (unit == 1 ? 115_200 : 19_200);
            return throughGateway(understood ? unit : 99, request);
        });
        draft.bauds = List.of(9600, 19_200, 115_200);
        draft.parities = List.of(Parity.NONE, Parity.EVEN);

        assertThat(scan(1, 2).found())
                .containsExactly(new Found(1, "toy", 115_200, Parity.NONE), new Found(2, "toy", 19_200, Parity.NONE));
    }

    @Test
    void endsWhenItsWatcherCancelsIt() {
        connect(Transport.TCP, this::throughGateway);

        assertThatExceptionOfType(Refusal.class)
                .isThrownBy(() -> scan(1, 10, (soFar, share) -> {
                    if (share >= 0.3) {
                        throw Refusal.conflict(null, "job.cancelled");
                    }
                }));
        assertThat(meters.heard).hasSize(3);
    }

    @Test
    void failsAtOnceWhenTheBusCannotBeReached() {
        connect(Transport.TCP, meters);
        line.unplug();

        assertThatExceptionOfType(Refusal.class)
                .isThrownBy(() -> scan(1, 247))
                .withMessageContaining("refuses the connection");
    }

    /** Says that an absent unit is silent, which spares the test the time-out. */
    private byte[] throughGateway(int unit, byte[] request) {
        byte[] reply = meters.answer(unit, request);
        return reply == null ? new byte[] {(byte) (request[0] | 0x80), 11} : reply;
    }

    /** A pty carries bytes at any speed, but remembers which one it was given. */
    private int portSpeed() {
        try {
            String flag = System.getProperty("os.name").equals("Linux") ? "-F" : "-f";
            Process stty = new ProcessBuilder("stty", flag, line.endpoint().address(), "speed").start();
            return Integer.parseInt(new String(stty.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void connect(Transport transport, Responder responder) {
        line = new TestLine(transport, responder);
        probe = new Probe(line.endpoint(), Duration.ofSeconds(20), Clock.systemUTC(), exchange -> {});
    }

    private ScanResult scan(int from, int to) {
        return scan(from, to, (soFar, share) -> {});
    }

    private ScanResult scan(int from, int to, ObjDoubleConsumer<ScanResult> progress) {
        draft.fromUnit = from;
        draft.toUnit = to;
        return probe.scan(draft, List.of(ToyMeters.PROFILE), progress);
    }

    private static Found found(int unit, String profile) {
        return new Found(unit, profile, null, null);
    }
}

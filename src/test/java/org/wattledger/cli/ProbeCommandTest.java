package org.wattledger.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.Responder;
import org.wattledger.modbus.TestLine;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.simulator.Circuit;
import org.wattledger.simulator.Panel;
import org.wattledger.simulator.Plant;
import org.wattledger.simulator.StandIn;
import picocli.CommandLine;

class ProbeCommandTest {

    private static final Responder UPM209 = new StandIn(
            BuiltInProfiles.find("algodue-upm209").orElseThrow(),
            1,
            new Plant(1),
            Circuit.MACHINING,
            Transport.RTU,
            Clock.fixed(Instant.parse("2024-01-02T10:00:00Z"), ZoneOffset.UTC));

    private final StringWriter printed = new StringWriter();
    private final TestLine line =
            new TestLine(Transport.TCP, new Panel(Map.of(1, UPM209, 2, ProbeCommandTest::stranger)));

    @AfterEach
    void close() {
        line.close();
    }

    @Test
    void listsWhatAnswers() {
        assertThat(probe("--to-unit 2")).isZero();

        assertThat(printed.toString().lines())
                .containsExactly("Unit 1: Algodue UPM209 (algodue-upm209)", "Unit 2: answers, but no profile fits");
    }

    @Test
    void readsAMeterWithTheProfileThatFits() {
        assertThat(probe("--unit 1")).isZero();

        assertThat(printed.toString())
                .containsPattern("(?m)^voltage.l1 +2\\d\\d(\\.\\d+)? V$")
                .contains("Serial number");
    }

    @Test
    void readsRawRegistersAndShowsTheFrames() {
        assertThat(probe("--unit 2 --address 0x4D --count 1 --frames")).isZero();

        assertThat(printed.toString().lines())
                .containsExactly(
                        "> 00 01 00 00 00 06 02 03 00 4D 00 01",
                        "< 00 01 00 00 00 05 02 03 02 01 02",
                        "   77  0x004D  =    258  0x0102");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --unit 2                          | Unit 2 answers, but no built-in profile fits it.
            --unit 2 --address 5              | Unit 2 has no such registers at 0x0005.
            --unit 2 --profile algodue-upm209 | Check that the profile is the one for this meter.
            --unit 1 --address 40001x         | --address: Give an address as it is sent
            --unit 1 --profile nonesuch       | --profile:
            --from-unit 9 --to-unit 3         | --to-unit: Must be from 9 to 255, not 3.
            --address 5                       | --address: This reads one meter.
            --any-baud                        | --any-baud: This goes with a serial port.
            """)
    void saysWhatIsWrong(String options, String error) {
        assertThat(probe(options)).isOne();

        assertThat(printed.toString()).contains(error);
    }

    /** Knows one register, and refuses all else. */
    private static byte[] stranger(int unit, byte[] request) {
        return request[4] == 1 && request[2] == 77
                ? new byte[] {3, 2, 1, 2}
                : new byte[] {(byte) (request[0] | 0x80), 2};
    }

    private int probe(String options) {
        var writer = new PrintWriter(printed, true);
        int port = ((Endpoint.Network) line.endpoint()).port();
        return new CommandLine(new ProbeCommand())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(writer)
                .setErr(writer)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    writer.println(failure.getMessage());
                    return 1;
                })
                .execute(("--timeout-ms 20000 --port " + port + " " + options).split(" ", -1));
    }
}

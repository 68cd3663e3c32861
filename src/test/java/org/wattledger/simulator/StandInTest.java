package org.wattledger.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.wattledger.modbus.Responder;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.Acquisition;
import org.wattledger.profile.Block;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.profile.Command;
import org.wattledger.profile.Poll;
import org.wattledger.profile.Profile;
import org.wattledger.profile.Quantity;
import org.wattledger.profile.Recognition;

class StandInTest {

    private static final Instant TUESDAY = Instant.parse("2024-02-13T10:07:31Z");
    private static final Plant PLANT = new Plant(1);

    /** A command sets it, so the plant has no say. */
    private static final String SETTING = "hours.to_maintenance";

    static List<String> profiles() {
        return BuiltInProfiles.all().stream().map(Profile::id).toList();
    }

    private static Profile profile(String id) {
        return BuiltInProfiles.find(id).orElseThrow();
    }

    private static StandIn standIn(String id, Circuit circuit) {
        return new StandIn(profile(id), 7, PLANT, circuit, Transport.RTU, Clock.fixed(TUESDAY, ZoneOffset.UTC));
    }

    /** The registers, or none when the read is refused. */
    private static int[] read(StandIn standIn, Block block) {
        ByteBuffer reply = ByteBuffer.wrap(standIn.answer(
                1,
                ByteBuffer.allocate(5)
                        .put((byte) block.function())
                        .putChar((char) block.address())
                        .putChar((char) block.count())
                        .array()));
        return IntStream.range(1, reply.limit() / 2)
                .map(i -> reply.getChar(2 * i))
                .toArray();
    }

    private static Poll poll(String id, StandIn standIn) {
        Acquisition acquisition = profile(id).acquire(Map.of(), Transport.RTU, 1);
        acquisition.start(TUESDAY);
        for (Block block = acquisition.next(); block != null; block = acquisition.next()) {
            acquisition.answered(read(standIn, block));
        }
        return acquisition.finish();
    }

    @ParameterizedTest
    @MethodSource("profiles")
    void whatIsPolledIsWhatThePlantDraws(String id) {
        for (Circuit circuit : List.of(Circuit.OFFICES, Circuit.SOLAR)) {
            Sample sample = PLANT.sample(circuit, TUESDAY);

            Poll poll = poll(id, standIn(id, circuit));

            assertThat(poll.warnings()).isEmpty();
            assertThat(poll.values()).containsKeys(Quantity.ACTIVE_POWER, Quantity.ACTIVE_IMPORT);
            boolean singlePhase = !poll.values().containsKey(Quantity.of("voltage.l2"));
            poll.values().forEach((Quantity quantity, BigDecimal value) -> {
                double drawn =
                        sample.value(singlePhase ? Quantity.of(quantity.name().replace(".l1", "")) : quantity);
                double coarsestStep = quantity.family().equals("energy")
                        ? 1000
                        : quantity.unit().isEmpty() ? 0.01 : 1;
                if (!Double.isNaN(drawn) && !quantity.name().equals(SETTING)) {
                    assertThat(value.doubleValue()).as(quantity.name()).isCloseTo(drawn, within(coarsestStep));
                }
            });
        }
    }

    @ParameterizedTest
    @MethodSource("profiles")
    void aScanRecognisesIt(String id) {
        StandIn standIn = standIn(id, Circuit.OFFICES);
        Recognition recognition = new Recognition(BuiltInProfiles.all(), Transport.RTU);
        for (Block block = recognition.next(); block != null; block = recognition.next()) {
            int[] registers = read(standIn, block);
            if (registers.length == 0) {
                recognition.refused(2);
            } else {
                recognition.answered(registers);
            }
        }

        assertThat(recognition.result()).contains(profile(id.equals("frer") ? "frer-qubo" : id));
    }

    @ParameterizedTest
    @CsvSource({
        "03200A0002, 03040000000A",
        "0320000004, 03083930303030303037",
        "03007A0002, 8302",
        "030000007E, 8303",
        "0300000000, 8303",
        "03FFFF0002, 8302",
        "080000BEEF, 080000BEEF",
        "0100000001, 8101",
        "10203C000204000000, 9003",
        "03, 8303"
    })
    void itAnswersAsTheProtocolSays(String request, String reply) {
        byte[] answer =
                standIn("algodue-upm209", Circuit.MAIN).answer(1, HexFormat.of().parseHex(request));

        assertThat(HexFormat.of().withUpperCase().formatHex(answer)).isEqualTo(reply);
    }

    @Test
    void aWrittenSettingTakesEffect() {
        StandIn standIn = standIn("algodue-upm209", Circuit.MAIN);

        byte[] reply = standIn.answer(1, HexFormat.of().parseHex("10203C00020400000003"));

        assertThat(reply).isEqualTo(HexFormat.of().parseHex("10203C0002"));
        assertThat(poll("algodue-upm209", standIn).device()).containsEntry("wiring", "1 phase");
        assertThat(read(standIn, new Block(3, 2, 2))).containsExactly(0, 0);
    }

    private static String send(Responder meter, int unit, String request) {
        byte[] reply = meter.answer(unit, HexFormat.of().parseHex(request));
        return reply == null ? "silence" : HexFormat.of().withUpperCase().formatHex(reply);
    }

    @Test
    void aResetErasesWhatItsCommandSaysAndNoMore() {
        StandIn standIn = standIn("algodue-upm209", Circuit.MAIN);
        Map<Quantity, BigDecimal> before = poll("algodue-upm209", standIn).values();

        send(standIn, 1, "10204800020400000001");
        send(standIn, 1, "10204200020400000001");

        Map<Quantity, BigDecimal> after = poll("algodue-upm209", standIn).values();
        assertThat(before.get(Quantity.ACTIVE_IMPORT)).isPositive();
        assertThat(after.get(Quantity.ACTIVE_IMPORT)).isZero();
        assertThat(after.get(Quantity.REACTIVE_IMPORT)).isEqualTo(before.get(Quantity.REACTIVE_IMPORT));
        assertThat(after.get(Quantity.of("max.voltage.l1"))).isEqualTo(after.get(Quantity.of("voltage.l1")));
    }

    @Test
    void itsClockStartsAtUtcAndCanBeSetByBroadcast() {
        Panel panel = new Panel(Map.of(4, standIn("algodue-upm209", Circuit.MAIN)));

        assertThat(send(panel, 4, "03204A0002")).isEqualTo("0304%08X", TUESDAY.getEpochSecond());
        send(panel, 0, "10204A000204522E5FD4");

        assertThat(send(panel, 4, "03204A0002")).isEqualTo("0304522E5FD4");
    }

    @Test
    void frerTakesWritesOnlyWhileEnabledAndMovesAtOnce() {
        Panel panel = new Panel(Map.of(4, standIn("frer-qubo", Circuit.MAIN)));

        assertThat(send(panel, 4, "0302020002")).isEqualTo("030400000004");
        assertThat(send(panel, 4, "1001BC00020400000002")).isEqualTo("9001");
        send(panel, 4, "100200000204000000A5");
        send(panel, 4, "1001BC00020400000002");
        send(panel, 4, "10020200020400000009");

        assertThat(send(panel, 4, "0301BC0002")).isEqualTo("silence");
        assertThat(send(panel, 9, "0301BC0002")).isEqualTo("030400000002");
    }

    @Test
    void qePowerTMovesWhenItRestartsAndKeepsItsClock() {
        Panel panel = new Panel(Map.of(4, standIn("qeed-qe-power-t", Circuit.MAIN)));

        send(panel, 4, "1002B200020407EE0003");
        send(panel, 4, "1000020001020009");
        send(panel, 4, "1000F3000102BABA");
        assertThat(send(panel, 9, "0300020001")).isEqualTo("silence");
        send(panel, 4, "1000F3000102C1A0");

        assertThat(send(panel, 9, "0302B20002")).isEqualTo("030407EE0003");
    }

    @ParameterizedTest
    @MethodSource("profiles")
    void everySettingCanBeRead(String id) {
        StandIn standIn = standIn(id, Circuit.MAIN);

        for (Command command : profile(id).commands().all()) {
            command.present(block -> {
                assertThat(read(standIn, block)).as(command.name()).hasSize(block.count());
                return Optional.empty();
            });
        }
    }
}

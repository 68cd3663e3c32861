package org.wattledger.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {

    private static final String HEAD = """
            id: acme
            name: Acme
            registers:
              - {at: 0, type: u32, quantities: "energy.active.import{,.l1,.l2,.t2}"}
            commands:
            """;

    private static Menu menu(String profile, Map<String, String> device) {
        return Menu.expected(BuiltInProfiles.find(profile).orElseThrow(), Map.of(), device);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `Go: {label: x, echo: 1}`                                                                   | cannot name a command
            `go: {label: x}`                                                                            | exactly one of these
            `go: {label: x, echo: 1, writes: {at: 1, type: u16, value: 1}}`                             | exactly one of these
            `go: {label: x, writes: {at: 1, type: u16, value: 65536}}`                                  | 65536 does not fit
            `go: {label: x, writes: {at: 1, type: u16, value: -1}}`                                     | -1 does not fit
            `go: {label: x, effects: restarts}`                                                         | “restart” is not defined under writing
            `go: {label: x, effects: erases-counters, echo: 1}`                                         | It can be: erases-logs
            `go: {label: x, erases: energy.reactive, echo: 1}`                                          | matches none
            `go: {label: x, arguments: {a: {label: A, at: 1, bits: 0-1, min: 0, max: 4}}}`              | 4 does not fit
            `go: {label: x, arguments: {a: {label: A, type: u16, min: 0, max: 4}}}`                     | “at” is missing
            `go: {label: x, arguments: {a: {label: A, at: 1, type: u16, choices: {one: One}}}}`         | needs a number
            `go: {label: x, arguments: {a: {label: A, at: 1, type: u16, min: 0, max: 4, default: 1}}}`  | has no default
            `go: {label: x, arguments: {a: {label: A, at: 1, type: u16, min: 0, max: 4, example: 5}}}`  | from 0 to 4
            `go: {label: x, arguments: {a: {label: A, at: 1, type: u16, min: 0, max: 9, sets: address}}}` | from 1 to 255
            `go: {label: x, arguments: {password: {label: A, at: 1, type: u16, min: 0, max: 9}}}`       | belongs under “writing”
            """)
    void aMistakeGetsItsLineAndCause(String command, String cause) {
        assertThatThrownBy(() -> BuiltInProfiles.read(HEAD + "  " + command)).hasMessageContainingAll("Line 6", cause);
    }

    @Test
    void theExampleInTheDocsWritesWhatTheySay() throws IOException {
        String commands = Files.readString(Path.of("docs/commands.md"))
                .split("```yaml\n", -1)[1]
                .split("```", -1)[0];
        Profile profile = BuiltInProfiles.read(BuiltInProfiles.example() + commands);
        Menu menu = Menu.expected(profile, Map.of(), Map.of());

        Order order = menu.order("set-ct", Map.of("primary", 250, "secondary", "5"));

        assertThat(order.settings().get(0).write().over(new int[2])).containsExactly(0x437A, 0);
        assertThat(order.settings().get(1).write().over(new int[] {0x00F0})).containsExactly(0x00F1);
        assertThat(menu.order("reset-energy", Map.of()).effects()).containsExactly(Effect.ERASES_COUNTERS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            algodue-upm209 | reset-counters | counters | active-export  | [Active energy exported (with all its phases)]
            algodue-upm209 | reset-counters | counters | all            | [all energy counters]
            algodue-upm209 | reset-minima   | minima   | apparent       | [Apparent power, minimum]
            algodue-upm209 | reset-demand   | demand   | all            | [all demand values]
            frer-qubo      | reset-counters | counters | partial        | [Active energy imported, since reset]
            frer-b4w       | reset-counters | counters | active-import  | [Active energy imported]
            1raem4cs485    | reset-counters | counters | partial-hours  | [Hours since reset]
            """)
    void aResetNamesExactlyWhatItErases(String profile, String command, String argument, String choice, String losses) {
        assertThat(menu(profile, Map.of())
                        .order(command, Map.of(argument, choice))
                        .losses())
                .hasToString(losses);
    }

    @Test
    void firmwareWithoutTariffsIsNeitherAskedForThemNorWrittenThere() {
        Menu old = menu("frer-qubo", Map.of("tariffIndex", "not in this firmware"));

        Order reset = old.order("reset-counters", Map.of("counters", "active-import"));

        assertThat(old.commands()).extracting(Command::name).doesNotContain("set-tariff");
        assertThat(reset.actions()).extracting(Write::block).containsExactly(new Block(3, 0x011A, 2));
        assertThat(reset.erased()).containsExactly(Quantity.ACTIVE_IMPORT);
    }

    /** The manual's table of parameter codes: the ends of each run. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            set-alarm-output | power.reactive                          | 0x18
            set-alarm-output | tan_phi                                 | 0x23
            set-alarm-output | frequency                               | 0x2E
            set-alarm-output | demand.current                          | 0x44
            set-alarm-output | demand.active.net                       | 0x4D
            set-alarm-output | demand.reactive.net                     | 0x5F
            set-alarm-output | demand.power_factor.capacitive          | 0x67
            set-pulse-output | energy.active.export                    | 0xDE
            set-pulse-output | energy.apparent.import.inductive.l2     | 0xE8
            set-pulse-output | energy.apparent.export                  | 0xF7
            set-pulse-output | energy.reactive.export.inductive        | 0x10A
            """)
    void theUpm209sOutputTakesTheManualsCodes(String command, String quantity, int code) {
        Order order = menu("algodue-upm209", Map.of()).order(command, Map.of("quantity", quantity));

        assertThat(order.settings())
                .filteredOn(setting -> setting.argument().name().equals("quantity"))
                .singleElement()
                .satisfies(
                        setting -> assertThat(setting.write().over(new int[2])).containsExactly(0, code));
    }

    @Test
    void argumentsThatTheMeterCouldNotHoldAreRefused() {
        Menu menu = menu("1raem4cs485", Map.of());

        assertThatThrownBy(() -> menu.order("set-ratios", Map.of("ct", "100.05")))
                .hasMessage("arguments.ct: Must be a multiple of 0.1.");
        assertThatThrownBy(() -> menu.order("set-ratios", Map.of("password", 1)))
                .hasMessageContaining("at least one");
        assertThatThrownBy(() -> menu.order("set-ratios", Map.of("cT", 1))).hasMessageContaining("ct, vt, password");
        assertThatThrownBy(() -> menu.order("save", Map.of("password", "secret")))
                .hasMessageNotContaining("secret");
        assertThatThrownBy(
                        () -> menu("algodue-upm209", Map.of()).order("set-vt", Map.of("primary", 1, "secondary", 100)))
                .hasMessageContaining("arguments.secondary");
    }

    @Test
    void standardTimeIgnoresSummer() {
        Instant july = Instant.parse("2026-07-01T10:00:00Z");
        ZoneId rome = ZoneId.of("Europe/Rome");

        assertThat(MeterClock.Zone.STANDARD.wallTime(july, rome)).isEqualTo("2026-07-01T11:00");
        assertThat(MeterClock.Zone.LOCAL.wallTime(july, rome)).isEqualTo("2026-07-01T12:00");
    }

    @Test
    void theUpm209sClockIsCodedAsInItsManual() {
        MeterClock clock = menu("algodue-upm209", Map.of())
                .order("set-clock", Map.of())
                .command()
                .clock();

        assertThat(clock.encode(LocalDateTime.parse("2013-09-09T23:55"))).containsExactly(0x522E, 0x5FD4);
    }
}

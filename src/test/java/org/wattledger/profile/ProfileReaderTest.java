package org.wattledger.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.Transport;

class ProfileReaderTest {

    private static final String GOOD = """
            id: test
            name: Contatore è
            options:
              ratio: {label: Ratio, min: 1, max: 100, default: 1}
              kind: {label: Kind, choices: {a: A, b: B}, default: a}
            device:
              serial: {at: 10, type: text, words: 2}
            registers:
              - {at: 0, type: u16, quantity: voltage.l1}
            """;

    private static Refusal mistakeIn(String yaml) {
        return catchThrowableOfType(Refusal.class, () -> BuiltInProfiles.read(yaml));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `  - {at: 0, type: u16, quantity: volts}`                          | “volts” is not a quantity
            `  - {at: 0, typ: u16, quantity: current}`                         | “typ” is not a key
            `  - {at: 0, quantity: current}`                                   | “type” is missing
            `  - {at: 0, type: float, quantity: current}`                      | It can be: u16, s16
            `  - {at: 0100, type: u16, quantity: current}`                     | Write 0x0100 for hexadecimal
            `  - {at: 70000, type: u16, quantity: current}`                    | from 0 to 65535, not 70000
            `  - {at: 65535, type: u32, quantity: current}`                    | past the last address
            `  - {at: 0, type: u16, scale: "0,1", quantity: current}`          | needs a number
            `  - {at: 0, type: u16, scale: 0,1, quantity: current}`            | “1” is not a key
            `  - {at: 0, type: u16, scale: 0, quantity: current}`              | scale cannot be 0
            `  - {at: 0, type: u16, scale: 1e999999, quantity: current}`       | needs a number
            `  - {at: 0, type: u16, bits: 16, quantity: current}`              | from 0 to 15
            `  - {at: 0, type: f32, bits: 1, quantity: current}`               | does not apply to the type f32
            `  - {at: 0, type: u16, negative: either, quantity: current}`      | does not apply to the type u16
            `  - {at: 0, type: u16, notAvailable: 0x10000, quantity: current}` | fits 16 bits
            `  - {at: 0, type: u16, times: serial, quantity: current}`         | “serial” is not a number
            `  - {at: 0, type: u16, when: {kind: c}, quantity: current}`       | It can be: a, b
            `  - {at: 0, type: u16, when: {model: 1}, quantity: current}`      | neither under options nor under device
            `  - {at: 0, type: u16, when: big, quantity: current}`             | not defined under conditions
            `  - {at: 0, as: amps, quantity: current}`                         | not defined under codings
            `  - {at: 0, type: u16}`                                           | exactly one of quantity
            `  - {at: 0, type: u16, quantities: [current, current]}`           | “current” appears twice
            `  - {at: 0, type: u16, quantities: current.l{1..3}}`              | in double quotes
            `  - {at: 0, type: u16, quantities: "{0..99}{0..99}{0..99}"}`      | The limit is 1000
            `  - {at: 0, bits: 15, flags: [flag.alarm, flag.output]}`          | a bit for each
            `  - {at: 0, type: u32, group: slow, quantity: energy.active.import}` | read at every poll
            `  - {quantity: voltage, sum: voltage}`                            | refers back to itself
            `  - {quantity: voltage, sum: voltage.l2}`                         | not defined under registers
            `  - {quantity: current, sum: voltage.l1}`                         | another unit
            `  - &a {at: 0, type: u16, quantity: current}`                     | Anchors and aliases
            `  - !!java.io.File {at: 0}`                                       | Tags (!) are not supported
            `  - [[[[[[[[[[[[1]]]]]]]]]]]]`                                    | more than 10 levels
            `\t- {at: 0}`                                                      | has a tab
            ` - {at: 0}`                                                       | not valid YAML
            `name: Other`                                                      | “name” appears twice
            `---`                                                              | one profile
            `extends: nothing`                                                 | not a built-in profile
            `absent: {matching: l4}`                                           | matches none
            `groups: {live: 5}`                                                | no period of its own
            `fixed: {ratio: 500}`                                              | from 1 to 100
            `modbus: {maxRegisters: 126}`                                      | from 1 to 125
            `recognise: {plausible: {frequency: {min: 1, max: 2}}}`            | not defined under registers
            """)
    void aMistakeGetsItsLineAndCause(String tenthLine, String cause) {
        Refusal mistake = mistakeIn(GOOD + tenthLine + "\n");

        assertThat(mistake.getMessage()).startsWith("yaml: Line 10: ").contains(cause);
        assertThat(Mistake.lineOf(mistake)).hasValue(10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "# nothing", "just words", "[1, 2]"})
    void whatIsNoProfileIsToldHowOneStarts(String yaml) {
        assertThat(mistakeIn(yaml)).hasMessageContaining("Line 1: This is not a profile");
    }

    @Test
    void sizeIsLimited() {
        assertThat(mistakeIn(GOOD + "#".repeat(200_000))).hasMessageContaining("at most 200000 characters");
    }

    @Test
    void namedConditionsCannotMultiplyWithoutBound() {
        StringBuilder yaml = new StringBuilder(GOOD + "conditions:\n  c0: {kind: a}\n");
        for (int i = 1; i < 50; i++) {
            yaml.append("  c%d: [c%d, c%d]\n".formatted(i, i - 1, i - 1));
        }

        assertThat(mistakeIn(yaml.toString())).hasMessageContaining("The limit is 32");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-8, false", "UTF-16LE, true", "UTF-16LE, false", "UTF-16BE, true", "UTF-32LE, true"})
    void aFileGivesTheSameProfileHoweverItWasSaved(String charset, boolean marked) {
        String saved = (marked ? "\uFEFF" : "") + GOOD.replace("\n", "\r\n").replace("  - ", "\u00A0\u00A0- ");

        assertThat(BuiltInProfiles.read(YamlFile.decode(saved.getBytes(Charset.forName(charset))))
                        .yaml())
                .isEqualTo(GOOD);
    }

    @Test
    void aProfileCopiedWithItsMarkdownFenceIsRead() {
        assertThat(BuiltInProfiles.read("```yaml\n" + GOOD + "```\n").id()).isEqualTo("test");
    }

    @Test
    void aLegacyCodePageIsNamedWithItsLine() {
        assertThatThrownBy(() -> YamlFile.decode(GOOD.getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContaining("Line 2: This line is not in UTF-8");
    }

    @Test
    void anHeirOverridesSettlesAndAdds() {
        Profile heir = BuiltInProfiles.read("""
                id: heir
                name: Heir
                extends: algodue-upm209
                modbus: {maxRegisters: 40, pauseSameUnitMs: 50}
                fixed: {apparentCounters: separate}
                registers: {at: 0x3000, type: s16, quantity: temperature}
                """);

        assertThat(heir.maxRegisters(Transport.TCP)).isEqualTo(40);
        assertThat(heir.pacing().sameUnit()).isEqualTo(Duration.ofMillis(50));
        assertThat(heir.options()).isEmpty();
        assertThat(heir.description()).isNull();
        assertThat(heir.quantities())
                .contains(Quantity.of("temperature"), Quantity.of("energy.apparent.import.inductive"))
                .doesNotContain(Quantity.of("energy.apparent.import.l1"));
    }

    @Test
    void optionsAreCheckedAndNamed() {
        Profile profile = BuiltInProfiles.read(GOOD);

        assertThat(profile.settle(Map.of("ratio", 20.5)))
                .isEqualTo(Map.of("ratio", new BigDecimal("20.5"), "kind", "a"));
        Map.of("ratio", "1e-999999999", "kind", List.of("a"), "colour", "red")
                .forEach((name, value) -> assertThat(
                                catchThrowableOfType(Refusal.class, () -> profile.checkOptions(Map.of(name, value)))
                                        .field())
                        .isEqualTo("options." + name));
    }

    @Test
    void aDamagedProfileIsEitherAMistakeOrUsable() throws IOException {
        String original =
                ExampleTest.workedExample() + GOOD.substring(GOOD.indexOf("options:"), GOOD.indexOf("device:"));
        List<String> splinters = List.of(
                "", "{", "}", "[", "]", ",", ":", " ", "\n", "-", "0", "9", "\"", "x", "/", ".", "*", "? ", "\\", "%",
                "|");
        Random random = new Random(11);
        int usable = 0;
        for (int i = 0; i < 4000; i++) {
            int at = random.nextInt(original.length() - 4);
            String damaged = original.substring(0, at)
                    + splinters.get(random.nextInt(splinters.size()))
                    + original.substring(at + random.nextInt(4));
            try {
                Profile profile = BuiltInProfiles.read(damaged);
                new PaperMeter().zero(0, 300).poll(profile.acquire(Map.of(), Transport.RTU, 1), Instant.EPOCH);
                usable++;
            } catch (Refusal mistake) {
                assertThat(Mistake.lineOf(mistake).orElseThrow()).as(damaged).isBetween(1, 25);
            }
        }

        assertThat(usable).isBetween(100, 3000);
    }
}

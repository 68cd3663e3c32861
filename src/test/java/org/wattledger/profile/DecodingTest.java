package org.wattledger.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wattledger.modbus.Transport;

class DecodingTest {

    private static final String FALL_BACK = """
            device:
              multiplier: {at: 2, type: u16}
            registers:
              - {at: 500, type: u64, notAvailable: 0, quantity: energy.active.import}
              - {at: 0, type: u32, times: multiplier, quantity: energy.active.import}
              - {at: 3, type: u16, quantity: energy.active.import.t2}
            """;

    private Instant now = Instant.EPOCH;

    private static Profile profile(String body) {
        return BuiltInProfiles.read("id: test\nname: Test\n" + body);
    }

    private static Acquisition acquire(String body) {
        return profile(body).acquire(Map.of(), Transport.RTU, 1);
    }

    private @Nullable BigDecimal read(PaperMeter meter, Acquisition acquisition, Quantity quantity) {
        now = now.plusSeconds(1);
        return meter.poll(acquisition, now).values().get(quantity);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: u16                                           | FFFF                | 65535      | true
            type: s16, scale: 0.01                              | FF9C                | -1.00      | true
            type: s16, negative: sign-bit                       | 8020                | -32        | true
            type: s16, negative: either                         | 8020                | -32        | false
            type: s16, negative: either                         | FFE0                | -32        | true
            type: s64, negative: either                         | 8000 0000 0000 0000 | 0          | false
            type: s48                                           | FFFF FFFF FFFE      | -2         | true
            type: u32, wordOrder: low-first                     | 5678 1234           | 305419896  | true
            type: u32, wordOrder: low-first, byteOrder: low-first | 7856 3412         | 305419896  | true
            type: u64, wordOrder: low-first, scale: 0.1         | 0003 0002 0001 0000 | 429509837.1 | true
            type: u64                                           | FFFF FFFF FFFF FFFE |            | false
            type: f32                                           | 4366 199A           | 230.1      | true
            type: f32, scale: 1000                              | 4145 851F           | 12345.000  | true
            type: f32                                           | 4B3C 614E           | 12345678   | true
            type: f32                                           | 0000 0001           | 0.000000000 | false
            type: f32                                           | 7FC0 0000           |            | false
            type: f32                                           | FF80 0000           |            | false
            type: f32                                           | 7F7F FFFF           |            | false
            type: f32, notAvailable: -1                         | BF80 0000           |            | false
            type: f64                                           | C093 4A00 0000 0000 | -1234.5    | true
            type: f32, transform: quadrant                      | 3FA0 0000           | 0.75       | false
            type: f32, transform: quadrant                      | BFA0 0000           | -0.75      | false
            type: s16, transform: magnitude                     | FFFB                | 5          | false
            type: s32, notAvailable: max                        | 7FFF FFFF           |            | false
            type: u32, notAvailable: max                        | FFFF FFFF           |            | false
            type: s16, notAvailable: -32768                     | 8000                |            | false
            bits: 8-15                                          | 1200                | 18         | true
            type: s16, bits: 0-7                                | 12FE                | -2         | false
            type: u32, bits: 19                                 | 0008 0000           | 1          | true
            type: u16, map: {123: 0, 132: 1}                    | 0084                | 1          | true
            type: u16, map: {123: 0, 132: 1}                    | 0000                |            | false
            type: u16, scale: 1/60                              | 0014                | 0.333333   | true
            type: u16, negativeWhen: {at: 1, bits: 2}           | 0007 0004           | -7         | true
            type: u16, negativeWhen: {at: 1, bits: 2}           | 0007 FFFB           | 7          | false
            type: u16, invalidWhen: {at: 1, bits: 8}            | 0007 0100           |            | false
            """)
    void registersGiveTheirExactValue(String coding, String words, @Nullable BigDecimal value, boolean reversible) {
        Profile profile = profile("registers: {at: 0, quantity: power.active, " + coding + "}");
        PaperMeter meter = new PaperMeter().put(0, words);

        assertThat(read(meter, profile.acquire(Map.of(), Transport.RTU, 1), Quantity.ACTIVE_POWER))
                .isEqualTo(value);
        if (reversible) {
            Block all = new Block(3, 0, meter.registers.size());
            assertThat(profile.imitate(Map.of(), Map.of()).read(all, quantity -> value.doubleValue()))
                    .isEqualTo(meter.read(all));
        }
    }

    @Test
    void aChangedNumberFormatNeverGivesAWrongValue() {
        Acquisition acquisition = acquire("""
                device:
                  format: {at: 6, bits: 11-12}
                codings:
                  measured:
                    - {when: {format: 0}, type: f32}
                    - {when: {format: 2}, type: s32, scale: 0.01}
                registers: {at: 400, as: measured, quantity: power.active}
                """);
        PaperMeter meter = new PaperMeter().put(6, "0000").put(400, "4366 199A");

        assertThat(read(meter, acquisition, Quantity.ACTIVE_POWER)).isEqualByComparingTo("230.1");
        meter.put(6, "1000").put(400, "0000 59E2");
        assertThat(read(meter, acquisition, Quantity.ACTIVE_POWER)).isEqualByComparingTo("230.1");
        meter.put(6, "0800");
        assertThat(read(meter, acquisition, Quantity.ACTIVE_POWER)).isNull();
    }

    @Test
    void aFallBackStandsInForZeroOrARefusalButNotForATimeOut() {
        Acquisition acquisition = acquire(FALL_BACK);
        PaperMeter meter = new PaperMeter().put(0, "0000 007B 0064 0000").put(500, "0000 0000 0000 3039");

        assertThat(read(meter, acquisition, Quantity.ACTIVE_IMPORT)).isEqualByComparingTo("12345");
        meter.ignores = block -> block.address() == 500;
        assertThat(read(meter, acquisition, Quantity.ACTIVE_IMPORT)).isNull();
        meter.ignores = block -> false;
        meter.put(503, "0000");
        assertThat(read(meter, acquisition, Quantity.ACTIVE_IMPORT)).isEqualByComparingTo("12300");
        meter.registers.remove(500);
        Poll older = meter.poll(acquire(FALL_BACK), now);
        assertThat(older.values().get(Quantity.ACTIVE_IMPORT)).isEqualByComparingTo("12300");
        assertThat(older.warnings()).isEmpty();
    }

    @Test
    void anAssumedSettingStandsInForARefusedOneWithoutAWarning() {
        Poll poll = new PaperMeter().put(0, "0007").poll(acquire("""
                device:
                  multiplier: {at: 50, type: u16, assume: 10}
                registers: {at: 0, type: u16, times: multiplier, quantity: power.active}
                """), now);

        assertThat(poll.values().get(Quantity.ACTIVE_POWER)).isEqualByComparingTo("70");
        assertThat(poll.warnings()).isEmpty();
    }

    @Test
    void aMultiplierOfZeroGivesNoReading() {
        PaperMeter meter = new PaperMeter().zero(500, 503).put(0, "0000 007B 0000 0000");

        assertThat(read(meter, acquire(FALL_BACK), Quantity.ACTIVE_IMPORT)).isNull();
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 0"})
    void aTotalThatStandsStillWhileATariffRunsIsAWarning(int totalStep, int warnings) {
        Acquisition acquisition = acquire(FALL_BACK);
        PaperMeter meter = new PaperMeter().zero(500, 503).put(0, "0000 0001 0001 0000");
        Poll poll = meter.poll(acquisition, now);
        for (int minute = 1; minute < 5; minute++) {
            meter.registers.putAll(Map.of(1, 1 + totalStep * minute, 3, minute));
            poll = meter.poll(acquisition, now.plusSeconds(60L * minute));
        }

        assertThat(poll.warnings())
                .hasSize(warnings)
                .allMatch(text -> text.toString().contains("first tariff only"));
    }

    @Test
    void requestsAreAlignedAndCrossAGapOnlyWhereThatIsAllowedAndCheaper() {
        PaperMeter meter = new PaperMeter().zero(0, 300);

        meter.poll(acquire("""
                modbus: {align: 2, readable: 0-199}
                registers:
                  - {at: 1, type: u16, quantity: voltage.l1}
                  - {at: 10, type: u16, quantity: voltage.l2}
                  - {at: 100, type: u16, quantity: voltage.l3}
                  - {at: 200, type: u16, quantity: current.l1}
                  - {at: 204, type: u16, quantity: current.l2}
                  - {at: 206, function: 4, type: u16, quantity: current.l3}
                """), now);

        assertThat(meter.requests)
                .isEqualTo(List.of(
                        new Block(3, 0, 12),
                        new Block(3, 100, 2),
                        new Block(3, 200, 2),
                        new Block(3, 204, 2),
                        new Block(4, 206, 2)));
    }
}

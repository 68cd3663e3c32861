package org.wattledger.meterlog.upm209;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wattledger.modbus.ModbusException;
import org.wattledger.profile.Quantity;

class CounterLogTest {

    private static final CounterColumns THREE_WIRES = CounterColumns.of(4, CounterColumns.Apparent.TOTAL);
    private static final long WRAP = 1L << 32;

    @ParameterizedTest
    @CsvSource({"1, 37", "1, 47", "1, 55", "2, 13", "4, 17", "3, 13", "3, 19", "4, 55"})
    void theLengthOfARecordIsFoundByAsking(int wiring, int counters) throws ModbusException {
        assertThat(find(wiring, counters, 125).codes()).hasSize(counters);
    }

    @Test
    void aLengthThatFitsNoModelOrNotTheLineIsRefused() {
        assertThatThrownBy(() -> find(1, 20, 125)).hasMessageContaining("none of the lengths");
        assertThatThrownBy(() -> find(1, 37, 63)).hasMessageContaining("76 registers");
    }

    @Test
    void systemCountersAreSummedFromWhatIsLogged() {
        Map<Quantity, Map<Integer, Integer>> fourWires =
                CounterColumns.of(1, CounterColumns.Apparent.TOTAL).sums();
        assertThat(fourWires.get(Quantity.ACTIVE_IMPORT)).isEqualTo(Map.of(6, 1));
        assertThat(fourWires.get(Quantity.REACTIVE_IMPORT)).isEqualTo(Map.of(30, 1, 32, 1));
        assertThat(fourWires.get(Quantity.of("energy.active.net"))).isEqualTo(Map.of(6, 1, 7, -1));

        Map<Quantity, Map<Integer, Integer>> onePhase =
                CounterColumns.of(3, CounterColumns.Apparent.SEPARATE).sums();
        assertThat(onePhase.get(Quantity.ACTIVE_EXPORT)).isEqualTo(Map.of(1, 1));
        assertThat(onePhase.get(Quantity.of("energy.apparent.import"))).isEqualTo(Map.of(3, 1, 5, 1));
    }

    @ParameterizedTest
    @ValueSource(longs = {123_450, 987_654_320, 1_100_000_000, 4_294_968_000L, 55_555_555_550L})
    void theCodingIsTheOneThatFitsTheLiveCounters(long tenths) {
        Map<CounterCoding, Long> bits = Map.of(
                CounterCoding.INTEGER_TENTHS, tenths % WRAP,
                CounterCoding.INTEGER_UNITS, tenths / 10 % WRAP,
                CounterCoding.FLOAT_TENTHS, (long) Float.floatToIntBits((float) tenths),
                CounterCoding.FLOAT_UNITS, (long) Float.floatToIntBits((float) (tenths / 10.0)),
                CounterCoding.FLOAT_THOUSANDS, (long) Float.floatToIntBits((float) (tenths / 1e4)));
        bits.forEach((coding, word) -> {
            assertThat(CounterCoding.decide(THREE_WIRES, record(word), live(tenths + 9000), 200_000))
                    .contains(coding);
            assertThat(coding.decode(THREE_WIRES, record(word), live(tenths + 9000))[0])
                    .isCloseTo(tenths, within(tenths >> 23));
        });
    }

    @Test
    void aRecordAboveOrFarBelowTheLiveCountersFitsNothing() {
        assertThat(CounterCoding.decide(THREE_WIRES, record(5_000_000), live(4_000_000), 1000))
                .isEmpty();
        assertThat(CounterCoding.decide(THREE_WIRES, record(3_000_000), live(4_000_000), 1000))
                .isEmpty();
        assertThat(CounterCoding.decide(THREE_WIRES, record(0), live(0), 1000)).isEmpty();
    }

    @Test
    void anIntegerIsFollowedBackOverItsWrapButNotOverAReset() {
        assertThat(CounterCoding.INTEGER_TENTHS.decode(THREE_WIRES, record(WRAP - 70), live(3 * WRAP + 30))[0])
                .isEqualTo(3 * WRAP - 70);
        assertThat(CounterCoding.INTEGER_TENTHS.decode(THREE_WIRES, record(WRAP - 70), live(30))[0])
                .isEqualTo(WRAP - 70);
    }

    private static CounterColumns find(int wiring, int counters, int maxRead) throws ModbusException {
        Sender meter = new PaperUpm209(0x0A, List.of(), Clock.systemUTC())
                .set(0x203C, wiring)
                .set(0x214A, 1)
                .holding(2, PaperUpm209.minutes(PaperUpm209.T0, 9, 2 * counters))
                .sender();
        return CounterColumns.find(
                meter, Memory.read(meter, Clock.systemUTC()), CounterColumns.Apparent.TOTAL, maxRead);
    }

    private static int[] record(long imported) {
        return Arrays.copyOf(Words.of(imported), THREE_WIRES.dataWords());
    }

    private static long[] live(long imported) {
        return Arrays.copyOf(new long[] {imported}, THREE_WIRES.codes().size());
    }
}

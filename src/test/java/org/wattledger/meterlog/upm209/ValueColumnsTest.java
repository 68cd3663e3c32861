package org.wattledger.meterlog.upm209;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wattledger.modbus.ModbusException;
import org.wattledger.profile.Quantity;

class ValueColumnsTest {

    private static final Installation ENH = meter(0x0A, 1, 5, 5, 5, 1);

    @Test
    void theManualsExamplesComeOut() {
        ValueColumns enh = new ValueColumns(ENH, ManualExamples.ENH_CODES, null, Set.of());
        assertThat(band(enh, "power.active", ManualExamples.ENH.get(0).words()))
                .isEqualTo("931.5525 939.3825 945.4725");
        assertThat(band(enh, "power.reactive", ManualExamples.ENH.get(0).words()))
                .isEqualTo("19.14 19.14 19.14");

        assertThat(band(basic(1), "power.active.l1", ManualExamples.BASIC.get(0).words()))
                .isEqualTo("null 111.07 null");
        assertThat(band(basic(1), "power.active", ManualExamples.BASIC.get(0).words()))
                .isEqualTo("null 332.9925 null");
    }

    @ParameterizedTest
    @CsvSource({
        "0x0A, 100, 200, 50, 1, power.active.l2, 58000",
        "0x0A, 100, 200, 50, 1, power.reactive, 174000",
        "0x04, 100, 200, 50, 20000, power.apparent.l3, 1000000",
        "0x0C, 500, 4000, 20000, 1, power.active.l1, 203000",
        "0x0C, 500, 4000, 20000, 1, power.active.l2, 1624000",
        "0x06, 500, 4000, 20000, 1, power.active, 24360000",
        "0x0B, 0, 0, 0, 0, power.active, 69600"
    })
    void fullScaleFollowsSection43(int model, int l1, int l2, int l3, int vt, String quantity, long expected) {
        assertThat(meter(model, 1, l1, l2, l3, vt).fullScale(Quantity.of(quantity)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "0x01, voltage.l1",
        "0x07, voltage",
        "0x0B, current.n",
        "0x0D, power.active.l1",
        "0x14, power.apparent",
        "0x1C, power_factor",
        "0x1F, cos_phi.l3",
        "0x23, tan_phi",
        "0x29, thd.voltage.l3_l1",
        "0x2E, frequency",
        "0x10E, harmonic.voltage.l1.h0",
        "0x13E, harmonic.voltage.l1_l2.h0",
        "0x181, harmonic.current.l2.h3",
        "0x1AD, harmonic.current.n.h15"
    })
    void codesAreThoseOfTheManual(int code, String quantity) {
        assertThat(Parameters.quantity(code)).contains(Quantity.of(quantity));
    }

    @Test
    void aBasicRecordHoldsWhatItsWiringMeasures() {
        assertThat(basic(1).dataWords()).isEqualTo(16);
        assertThat(band(basic(2), "power.reactive", 1, 2, 400, 2400)).isEqualTo("null -435 null");
        assertThat(basic(4).columns().keySet()).map(Quantity::name).containsExactly("power.active", "power.reactive");
        assertThat(basic(3).dataWords()).isEqualTo(4);
        assertThat(band(basic(3), "power.active", 2000, 0, 0, 0)).isEqualTo("null 145 null");
        assertThat(Flow.of(basic(2), Quantity.ACTIVE_EXPORT).orElseThrow().in(new int[] {4000, 2000, 0, 0}))
                .contains(new BigDecimal("435"));
    }

    @Test
    void aNegativeWordIsReadOnlyWhenItsCodingShows() {
        ValueColumns unknown = new ValueColumns(ENH, List.of(0x10), null, Set.of());
        assertThat(band(unknown, "power.active", 0x8FA0, 0x87D0, 0x07D0)).isEqualTo("-870 -435 435");
        assertThat(band(unknown, "power.active", 0xF060, 0xF830, 0x07D0)).isEqualTo("-870 -435 435");
        assertThat(band(unknown, "power.active", 0xC650, 0xBE80, 0xB6B0)).isEqualTo("-3915 -3480 -3045");
        assertThat(band(unknown, "power.active", 0xB9B0, 0xC180, 0xC950)).isEqualTo("-3915 -3480 -3045");
        assertThat(band(unknown, "power.active", 0xBE80, 0xBE80, 0xBE80)).isEqualTo("none");

        ValueColumns known = new ValueColumns(ENH, List.of(0x10), Negatives.SIGN_BIT, Set.of());
        assertThat(band(known, "power.active", 0xBE80, 0xBE80, 0xBE80)).isEqualTo("-3480 -3480 -3480");
        assertThat(band(known, "power.active", 0x87D0, 0x8FA0, 0x9770)).isEqualTo("null -870 null");
    }

    @Test
    void theLivePowersTellTheCodingOfNegatives() throws ModbusException {
        PaperUpm209 meter = new PaperUpm209(0x0A, List.of(), Clock.systemUTC());
        assertThat(Negatives.read(meter.sender())).isEmpty();
        assertThat(Negatives.read(meter.set(0x0044, 0x80000000L).sender())).contains(Negatives.SIGN_BIT);
        assertThat(Negatives.read(meter.set(0x0044, 0xFFFFFFFFL).sender())).contains(Negatives.TWOS_COMPLEMENT);
    }

    @Test
    void anAssumedScaleFeedsNoCounterUntilItIsConfirmed() {
        Installation direct = meter(0x0B, 1, 0, 0, 0, 0);
        List<Integer> phases = List.of(0x0D, 0x0E, 0x0F);
        assertThat(Flow.of(new ValueColumns(direct, phases, null, Set.of()), Quantity.ACTIVE_IMPORT))
                .isEmpty();
        assertThat(Flow.of(new ValueColumns(direct, phases, null, Set.of("power")), Quantity.ACTIVE_IMPORT)
                        .orElseThrow()
                        .in(new int[] {0, 1000, 9000, 0, 2000, 9000, 0, 3000, 9000}))
                .contains(new BigDecimal("6960"));
    }

    private static ValueColumns basic(int wiring) {
        Installation meter = meter(0x04, wiring, 5, 5, 5, 1);
        return new ValueColumns(meter, Parameters.ofBasic(meter), null, Set.of());
    }

    private static Installation meter(int model, int wiring, int l1, int l2, int l3, int vt) {
        return new Installation("U209", model, wiring, List.of(l1, l2, l3), vt);
    }

    private static String band(ValueColumns log, String quantity, int... words) {
        ValueColumns.Column column = log.columns().get(Quantity.of(quantity));
        return column.band(words, column.fullScale())
                .map(band -> band.min() + " " + band.avg() + " " + band.max())
                .orElse("none");
    }
}

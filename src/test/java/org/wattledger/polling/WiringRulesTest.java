package org.wattledger.polling;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wattledger.inventory.MeterRole;
import org.wattledger.message.Message;
import org.wattledger.profile.Quantity;

class WiringRulesTest {

    private final Map<Quantity, BigDecimal> values = new HashMap<>();

    /** A sound motor load: its currents lag by 25 degrees. */
    @BeforeEach
    void wire() {
        set("frequency", 49.98);
        for (int phase = 1; phase <= 3; phase++) {
            set("voltage.l" + phase, 228 + phase);
            flow(phase, 9000 + 500 * phase, 25);
        }
    }

    @Test
    void aSoundInstallationAndAMeterWithoutValuesGetNoHint() {
        assertThat(hints(MeterRole.LOAD)).isEmpty();
        assertThat(WiringRules.hints(Map.of(), MeterRole.LOAD)).isEmpty();
    }

    @Test
    void oneReversedCtIsNamedExceptAtTheGridConnection() {
        flow(3, 9000, 25 + 180);

        assertThat(hints(MeterRole.LOAD)).containsExactly(Message.of("polling.hint.reversed", 3));
        assertThat(hints(MeterRole.GENERATION)).containsExactly(Message.of("polling.hint.reversedAgainstOthers", 3));
        assertThat(hints(MeterRole.GRID)).isEmpty();
    }

    @Test
    void onlyAGeneratorMayFeedInOnAllPhases() {
        List.of(1, 2, 3).forEach(phase -> flow(phase, 9000, 180));

        assertThat(hints(MeterRole.LOAD)).containsExactly(Message.of("polling.hint.allReversed"));
        assertThat(hints(MeterRole.GENERATION)).isEmpty();
    }

    @Test
    void anIdleOrPurelyReactivePhaseIsNoReversedCt() {
        flow(1, 20, 180);
        flow(2, 5000, -93);

        assertThat(hints(MeterRole.LOAD)).isEmpty();
    }

    @Test
    void twoCtsOnEachOthersPhaseAreNotTakenForReversedOnes() {
        flow(2, 9000, 25 + 120);
        flow(3, 9000, 25 - 120);

        assertThat(hints(MeterRole.LOAD)).containsExactly(Message.of("polling.hint.crossed", 2, 3));
    }

    @Test
    void aBlownFuseAndTheMetersOwnPhaseOrderFlagAreNamed() {
        set("voltage.l2", 3);
        set("flag.wrong_phase_order", 1);

        assertThat(hints(MeterRole.LOAD))
                .containsExactly(Message.of("polling.hint.phaseMissing", 2), Message.of("polling.hint.phaseOrder"));
    }

    @Test
    void anImpossibleValuePointsAtTheProfileAndNothingElse() {
        flow(3, 9000, 180);
        set("frequency", 4998);
        assertThat(hints(MeterRole.LOAD)).singleElement().asString().startsWith("No supply runs at 4998 Hz.");

        set("voltage.l1", 1_130_823.5);
        assertThat(hints(MeterRole.LOAD)).singleElement().asString().startsWith("1130823.5 V is impossible.");
    }

    @Test
    void aMeterThatReadsZeroEverywhereHasNoVoltage() {
        values.replaceAll((quantity, value) -> BigDecimal.ZERO);

        assertThat(hints(MeterRole.LOAD)).containsExactly(Message.of("polling.hint.noVoltage"));
    }

    private void flow(int phase, double voltAmperes, double degrees) {
        set("power.active.l" + phase, voltAmperes * Math.cos(Math.toRadians(degrees)));
        set("power.reactive.l" + phase, voltAmperes * Math.sin(Math.toRadians(degrees)));
    }

    private void set(String name, double value) {
        values.put(Quantity.of(name), BigDecimal.valueOf(value));
    }

    private List<Message> hints(MeterRole role) {
        return WiringRules.hints(values, role);
    }
}

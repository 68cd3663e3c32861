package org.wattledger.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.profile.Quantity;
import org.wattledger.quality.Phases.Phase;

class PhasesTest {

    @Test
    void unbalanceIsNegativeOverPositiveSequence() {
        Random random = new Random(50_160);
        for (int round = 0; round < 200; round++) {
            double negative = random.nextDouble() * 0.2;
            double shift = random.nextDouble() * 2 * Math.PI;
            double[] lines = IntStream.range(0, 3)
                    .mapToDouble(i -> i * 2 * Math.PI / 3)
                    .map(turn -> 400
                            * Math.hypot(
                                    Math.cos(-turn) + negative * Math.cos(shift + turn),
                                    Math.sin(-turn) + negative * Math.sin(shift + turn)))
                    .toArray();
            assertThat(Unbalance.ofLineVoltages(lines[0], lines[1], lines[2])).isCloseTo(100 * negative, within(1e-4));
        }
    }

    @Test
    void anglesFollowFromTheVoltagesAndTheSignedPowers() {
        // Three times 200 V, with 90°, 150° and 120° between them.
        Phases phases = Phases.of(values("""
                voltage.l1=200 voltage.l2=200 voltage.l3=200 voltage.l1_l2=282.843 voltage.l2_l3=386.370 voltage.l3_l1=346.410
                current.l1=12 current.l2=9 current.l3=9
                power.active.l1=1000 power.reactive.l1=1000 power.active.l2=1000 power.reactive.l2=-1000 power.active.l3=-1000 power.reactive.l3=0"""));
        assertThat(phases.voltageAnglesKnown()).isTrue();
        assertThat(phases.phases())
                .map(phase -> phase.voltageAngle().doubleValue())
                .containsExactly(0.0, -90.0, 120.0);
        assertThat(phases.phases())
                .map(phase -> phase.currentAngle().doubleValue())
                .containsExactly(-45.0, -45.0, -60.0);
        assertThat(phases.phases().get(1).lag()).isEqualByComparingTo("-45");
        assertThat(phases.currentUnbalance()).isEqualByComparingTo("20");
    }

    @Test
    void whatTheMeterDoesNotGiveIsUnknown() {
        Phases phases = Phases.of(
                values("voltage.l1=230 voltage.l2=231 voltage.l3=229 current.l1=0 current.l2=0 current.l3=0"));
        assertThat(phases.voltageAnglesKnown()).isFalse();
        assertThat(phases.voltageUnbalance()).isNull();
        assertThat(phases.currentUnbalance()).isNull();
        assertThat(phases.phases()).map(Phase::currentAngle).containsOnlyNulls();
    }

    @Test
    void aWrongPhaseOrderTurnsTheOtherWay() {
        assertThat(Phases.of(values("voltage.l1=230 voltage.l2=230 voltage.l3=230 flag.wrong_phase_order=1"))
                        .phases())
                .map(phase -> phase.voltageAngle().doubleValue())
                .containsExactly(0.0, 120.0, -120.0);
    }

    @Test
    void aSinglePhaseMeterHasOnePhase() {
        assertThat(Phases.of(values("voltage=230 current=5 phase_angle=30")).phases())
                .singleElement()
                .satisfies(phase -> assertThat(phase.currentAngle()).isEqualByComparingTo("-30"));
    }

    static Map<Quantity, BigDecimal> values(String text) {
        return Stream.of(text.strip().split("\\s+"))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> Quantity.of(pair[0]), pair -> new BigDecimal(pair[1])));
    }
}

package org.wattledger.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wattledger.profile.Quantity;

class PlantTest {

    private static final Plant PLANT = new Plant(1);

    /** A Sunday in June, when the sun turns the main meter round and back. */
    private static final Instant SUNDAY = Instant.parse("2024-06-16T00:00:00Z");

    private static double value(Circuit circuit, Instant time, String quantity) {
        return PLANT.sample(circuit, time).value(Quantity.of(quantity));
    }

    private static List<Instant> someTimes() {
        return new Random(3)
                .longs(1500, 86_400 * 14, 86_400 * 400)
                .sorted()
                .mapToObj(Plant.COMMISSIONED::plusSeconds)
                .toList();
    }

    @ParameterizedTest
    @EnumSource(names = {"MAIN", "COMPRESSORS", "SOLAR"})
    void countersAreTheIntegralOfPowerAndNeverStepBack(Circuit circuit) {
        double imported = value(circuit, SUNDAY, "energy.active.import");
        double exported = value(circuit, SUNDAY, "energy.active.export");
        double reactive = value(circuit, SUNDAY, "energy.reactive.import");
        Sample last = PLANT.sample(circuit, SUNDAY);
        for (int second = 1; second < 36 * 3600; second += 2) {
            Sample sample = PLANT.sample(circuit, SUNDAY.plusSeconds(second));
            double watts = sample.value(Quantity.ACTIVE_POWER);
            imported += Math.max(0, watts) / 1800;
            exported += Math.max(0, -watts) / 1800;
            reactive += sample.value(Quantity.of("power.reactive")) / 1800;
            for (Quantity counter : List.of(Quantity.ACTIVE_IMPORT, Quantity.ACTIVE_EXPORT)) {
                assertThat(sample.value(counter) >= last.value(counter)).isTrue();
            }
            last = sample;
        }

        Instant end = SUNDAY.plusSeconds(36 * 3600);
        assertThat(value(circuit, end, "energy.active.import")).isCloseTo(imported, within(1.0));
        assertThat(value(circuit, end, "energy.active.export")).isCloseTo(exported, within(1.0));
        assertThat(value(circuit, end, "energy.reactive.import")).isCloseTo(reactive, within(1.0));
    }

    @Test
    void theMainCircuitIsTheSumOfItsFeeders() {
        for (Instant time : someTimes()) {
            for (String quantity : List.of("power.active", "power.reactive", "energy.active.net")) {
                assertThat(Circuit.FEEDERS.stream()
                                .mapToDouble(feeder -> value(feeder, time, quantity))
                                .sum())
                        .isCloseTo(value(Circuit.MAIN, time, quantity), within(0.01));
            }
        }
    }

    @Test
    void voltagesCurrentsAndPowersAgreeAndStayWithinRatingsAndExtremes() {
        for (Instant time : someTimes()) {
            for (Circuit circuit : Circuit.values()) {
                Sample sample = PLANT.sample(circuit, time);
                double volts = sample.value(Quantity.of("voltage.l2"));
                double watts = sample.value(Quantity.ACTIVE_POWER);

                assertThat(volts
                                * sample.value(Quantity.of("current.l2"))
                                * sample.value(Quantity.of("power_factor.l2")))
                        .isCloseTo(Math.abs(sample.value(Quantity.of("power.active.l2"))), within(0.001));
                assertThat(Math.abs(watts)).isLessThan(circuit.ratedW());
                assertThat(volts)
                        .isBetween(
                                sample.value(Quantity.of("min.voltage.l2")),
                                sample.value(Quantity.of("max.voltage.l2")));
                assertThat(sample.value(Quantity.of("demand.active.import")))
                        .isLessThanOrEqualTo(sample.value(Quantity.of("max.demand.active.import")));
            }
        }
    }

    @Test
    void anotherPlantWithTheSameSeedGivesTheSameCountersInWhateverOrderItIsAsked() {
        Plant restarted = new Plant(1);
        for (Instant time : List.of(SUNDAY, SUNDAY.minusSeconds(5_000_123), SUNDAY.plusSeconds(77))) {
            assertThat(restarted.sample(Circuit.MAIN, time).value(Quantity.ACTIVE_IMPORT))
                    .isEqualTo(value(Circuit.MAIN, time, "energy.active.import"));
        }
        assertThat(new Plant(2).sample(Circuit.MAIN, SUNDAY).value(Quantity.ACTIVE_IMPORT))
                .isNotEqualTo(value(Circuit.MAIN, SUNDAY, "energy.active.import"));
    }

    @Test
    void demandIsTheMeanOfTheLastWholeQuarterHour() {
        Instant ten = Instant.parse("2024-06-18T10:00:00Z");
        double wattHours = value(Circuit.MACHINING, ten, "energy.active.import")
                - value(Circuit.MACHINING, ten.minusSeconds(900), "energy.active.import");

        assertThat(value(Circuit.MACHINING, ten.plusSeconds(400), "demand.active.import"))
                .isCloseTo(4 * wattHours, withinPercentage(0.001));
    }

    @Test
    void itWorksOnWeekdaysAndGeneratesByDay() {
        Instant sundayMorning = SUNDAY.plusSeconds(8 * 3600);

        assertThat(value(Circuit.MACHINING, sundayMorning, "power.active")).isLessThan(8_000);
        assertThat(value(Circuit.MACHINING, sundayMorning.plusSeconds(86_400), "power.active"))
                .isGreaterThan(95_000);
        assertThat(value(Circuit.SOLAR, SUNDAY, "power.active")).isZero();
        assertThat(value(Circuit.SOLAR, sundayMorning, "power.active")).isLessThan(-10_000);
        assertThat(value(Circuit.SOLAR, SUNDAY, "energy.active.import")).isZero();
        assertThat(value(Circuit.MAIN, SUNDAY, "energy.active.export")).isPositive();
    }
}

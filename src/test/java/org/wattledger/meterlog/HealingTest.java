package org.wattledger.meterlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.Meter;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.Ledger;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.modbus.Responder;
import org.wattledger.modbus.Transport;
import org.wattledger.polling.MeterState;
import org.wattledger.polling.MeterStates;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;
import org.wattledger.simulator.Circuit;
import org.wattledger.simulator.Logbook;
import org.wattledger.simulator.Plant;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class HealingTest {

    private static final Plant PLANT = new Plant(1);

    /** The plant and the meter's clock are set back, so that the line is always cut on a Saturday's ramp of 06:00. */
    private static final Instant PLANT_TIME = Instant.parse("2025-01-19T01:00:00Z");

    private final Instant now = Span.quarterOf(Instant.now());
    private final Duration setBack = Duration.between(now, PLANT_TIME);

    @Inject
    Fixtures fixtures;

    @Inject
    Buses buses;

    @Inject
    Readings readings;

    @Inject
    MeterStates states;

    @Inject
    Ledger ledger;

    /** The polls before the cut are stored as they would have been, since the server's clock cannot be turned back. */
    @Test
    void eachQuarterHourOfACutLineEndsUpAsTheSimulatorDrewIt() {
        Instant cut = now.minus(Duration.ofHours(20)).plusSeconds(200);
        Span outage = new Span(Span.quarterOf(cut), now);
        Span beforePolling =
                new Span(cut.minus(Duration.ofHours(8)), cut.minus(Duration.ofHours(4))).widenedToQuarters();
        Responder upm209 = Logbook.around(
                BuiltInProfiles.find("algodue-upm209").orElseThrow(),
                1,
                PLANT,
                Circuit.MAIN,
                Transport.TCP,
                Clock.offset(Clock.systemUTC(), setBack));
        try (LogRig rig = new LogRig(fixtures, buses, upm209)) {
            readings.store(IntStream.rangeClosed(0, 60)
                    .mapToObj(i -> cut.minusSeconds(60L * i))
                    .map(time -> new Reading(
                            rig.meter.id(),
                            time,
                            Map.of(Quantity.ACTIVE_IMPORT, BigDecimal.valueOf(Math.round(10 * counter(time)), 1))))
                    .toList());
            rig.line.unplug();
            rig.poll();
            await().atMost(LogRig.PATIENCE)
                    .until(() -> states.of(rig.meter.id()).status() == MeterState.Status.OFFLINE);

            rig.line.plug();

            await().atMost(LogRig.PATIENCE)
                    .pollInterval(Duration.ofMillis(500))
                    .until(() -> fixtures.admin()
                                    .get("/jobs?kind=log-download&subject=meters/" + rig.meter.id())
                                    .path("items[0].finishedAt")
                            != null);
            assertDrawn(rig.meter, beforePolling);
            List<Energy> slots = assertDrawn(rig.meter, outage);

            DoubleSummaryStatistics load = slots.stream()
                    .mapToDouble(slot -> slot.value().doubleValue())
                    .summaryStatistics();
            assertThat(load.getMax() - load.getMin()).isGreaterThan(500);
        }
    }

    private List<Energy> assertDrawn(Meter meter, Span span) {
        List<Energy> slots = ledger.energy(meter, Counter.ACTIVE_IMPORT, span, Step.QUARTER_HOUR)
                .items();
        assertThat(slots).isNotEmpty().allSatisfy(slot -> {
            assertThat(slot.quality()).isEqualTo(Quality.LOGGED);
            double drawn = counter(slot.end()) - counter(slot.start());
            assertThat(slot.value().doubleValue()).isCloseTo(drawn, within(5 + drawn / 200));
        });
        return slots;
    }

    private double counter(Instant time) {
        return PLANT.sample(Circuit.MAIN, time.plus(setBack)).value(Quantity.ACTIVE_IMPORT);
    }
}

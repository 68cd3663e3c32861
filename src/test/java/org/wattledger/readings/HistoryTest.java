package org.wattledger.readings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.junit.QuarkusTest;
import io.smallrye.mutiny.Multi;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.wattledger.database.DatabaseFailure;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.profile.Quantity;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class HistoryTest {

    private static final Quantity VOLTS = Quantity.of("voltage.l1");
    private static final Instant T0 = Instant.parse("2025-03-29T00:00:00Z");

    @Inject
    Fixtures fixtures;

    @Inject
    Readings readings;

    @Inject
    Recorder recorder;

    @Inject
    History history;

    @Inject
    Rollups rollups;

    @Inject
    Meters meters;

    @Inject
    Sql sql;

    @Test
    void stepsAgreeWithTheRawReadingsWhateverIsRolledUp() {
        Random random = new Random(7);
        ZoneId zone = ZoneId.of("Europe/Rome");
        Meter meter = fixtures.meter(fixtures.site(zone.getId()), draft -> {});
        TreeMap<Instant, BigDecimal> truth = new TreeMap<>();
        for (int round = 0; round < 12; round++) {
            Instant around = T0.plusSeconds(random.nextInt(3 * 86_400));
            List<Reading> batch = new ArrayList<>();
            for (int n = 0; n < 60; n++) {
                batch.add(reading(
                        meter,
                        around.plusSeconds(60L * random.nextInt(600)),
                        BigDecimal.valueOf(random.nextInt(5) + 2280, 1)));
                truth.put(batch.get(n).time(), batch.get(n).values().get(VOLTS));
            }
            readings.store(batch);
            if (random.nextBoolean()) {
                rollups.catchUp();
            }
            Instant from = T0.plusSeconds((round % 2 == 0 ? 900L : 900L + 7) * random.nextInt(100));
            Span span = new Span(from, from.plusSeconds((round % 3 == 0 ? 900L : 900L + 11) * random.nextInt(300)));
            for (Step step : List.of(Step.parse("step", "PT7M"), Step.QUARTER_HOUR, Step.HOUR, Step.Calendar.DAY)) {
                TreeMap<Instant, Summary> expected = new TreeMap<>();
                truth.subMap(span.from(), span.to())
                        .forEach((time, value) ->
                                expected.merge(step.around(time, zone).from(), Summary.of(value), Summary::and));

                assertThat(history.byStep(meter, VOLTS, span, step, 10_000).items())
                        .isEqualTo(expected.entrySet().stream()
                                .map(entry -> entry.getValue().at(entry.getKey()))
                                .toList());
            }
            assertThat(readings.latestTime(meter.id())).contains(truth.lastKey());
            assertThat(rollups.latest(meter.id()).get(VOLTS))
                    .isEqualTo(new Sample(truth.lastKey(), truth.lastEntry().getValue()));
        }
    }

    @Test
    void quarterHoursAreReadableWithPlainSqlAndFollowLatePolls() {
        Meter meter = fixtures.meter();
        readings.store(List.of(
                reading(meter, T0, "230.0"),
                reading(meter, T0.plusSeconds(10), "230.0"),
                reading(meter, T0.plusSeconds(900), "229")));
        rollups.catchUp();

        recorder.record(Multi.createFrom()
                .items(reading(meter, T0.plusSeconds(900), "227"), reading(meter, T0.plusSeconds(1799), "232")));

        await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
            rollups.catchUp();
            assertThat(sql.list(
                            "SELECT concat_ws(' ', quantity, samples, minimum, mean, maximum) FROM quarter_hour_value WHERE meter_id = ? ORDER BY start",
                            row -> row.getString(1),
                            meter.id()))
                    .containsExactly("voltage.l1 2 230 230 230", "voltage.l1 2 227 229.5 232");
        });
    }

    @Test
    void aStreamLongerThanTheRecordersWindowIsStoredWhole() {
        Meter meter = fixtures.meter();
        Instant start = Instant.now().truncatedTo(ChronoUnit.MILLIS);

        recorder.record(Multi.createFrom()
                .range(0, 12_000)
                .map(n -> reading(meter, start.plusMillis(n), BigDecimal.valueOf(n))));

        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(
                                history.raw(meter, VOLTS, Span.ALWAYS, 20_000).items())
                        .hasSize(12_000)
                        .last()
                        .isEqualTo(new Sample(start.plusMillis(11_999), BigDecimal.valueOf(11_999))));
    }

    @Test
    void aNewPartitionTakesOverTheRowsOfItsDay() {
        Meter meter = fixtures.meter();
        readings.store(List.of(
                reading(meter, Instant.parse("2001-02-03T23:59:59Z"), "1"),
                reading(meter, Instant.parse("2001-02-04T00:00:00Z"), "2")));

        await().atMost(Duration.ofMinutes(1))
                .ignoreException(DatabaseFailure.class)
                .untilAsserted(() -> sql.update("SELECT add_reading_partition('2001-02-03')"));

        assertThat(sql.list(
                        "SELECT tableoid::regclass::text FROM reading WHERE meter_id = ? ORDER BY time",
                        row -> row.getString(1),
                        meter.id()))
                .containsExactly("reading_20010203", "reading_other");
    }

    @Test
    void erasingAMeterLeavesNoneOfItsReadings() {
        Meter meter = fixtures.meter();
        readings.store(List.of(reading(meter, T0, "230")));
        rollups.catchUp();

        meters.archive(meter.id());
        meters.erase(meter.id(), true);

        for (String table : List.of("reading", "rollup", "latest_value")) {
            assertThat(sql.list("SELECT 1 FROM " + table + " WHERE meter_id = ?", row -> 1, meter.id()))
                    .isEmpty();
        }
    }

    @Inject
    LiveValues live;

    @Test
    void liveValuesKeepWhatALaterPollLacks() {
        Meter meter = fixtures.meter();
        Quantity hertz = Quantity.of("frequency");

        live.polled(new Reading(meter.id(), T0, Map.of(VOLTS, BigDecimal.ONE, hertz, BigDecimal.TEN)));
        live.polled(reading(meter, T0.plusSeconds(1), "2"));
        live.polled(reading(meter, T0.plusSeconds(2), "3"));

        assertThat(live.of(meter.id()))
                .isEqualTo(Map.of(
                        hertz,
                        new Sample(T0, BigDecimal.TEN),
                        VOLTS,
                        new Sample(T0.plusSeconds(2), new BigDecimal(3))));
    }

    private static Reading reading(Meter meter, Instant time, Object volts) {
        return new Reading(meter.id(), time, Map.of(VOLTS, new BigDecimal(volts.toString())));
    }
}

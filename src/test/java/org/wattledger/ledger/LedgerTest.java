package org.wattledger.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.junit.QuarkusTest;
import io.smallrye.mutiny.Multi;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Recorder;
import org.wattledger.readings.Sample;
import org.wattledger.readings.Span;
import org.wattledger.testing.Fixtures;
import org.wattledger.testing.Series;

@QuarkusTest
class LedgerTest {

    private static final Instant T0 = Instant.parse("2026-03-02T00:00:00Z");
    private static final Span FIRST_HOUR = new Span(T0, T0.plusSeconds(3600));

    @Inject
    Fixtures fixtures;

    @Inject
    Readings readings;

    @Inject
    Meters meters;

    @Inject
    Ledger ledger;

    @Inject
    ImportedEnergy imports;

    @Inject
    StrayReadings strays;

    @Inject
    Sql sql;

    @Inject
    PaperLog log;

    @Inject
    Rebooking rebooking;

    @Inject
    Recorder recorder;

    private Meter meter;

    @BeforeEach
    void addMeter() {
        meter = fixtures.meter();
    }

    @Test
    void isBookedUnaskedAndReadableWithPlainSql() {
        count(10, 0, 100.5, 201);

        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(sql.list("""
                        SELECT concat_ws(' ', quantity, extract(minute FROM start), energy, quality, round(coverage::numeric, 2))
                        FROM quarter_hour_energy WHERE meter_id = ? ORDER BY start
                        """, row -> row.getString(1), meter.id()))
                        .containsExactly(
                                "energy.active.import 0 150.75 measured 1.00",
                                "energy.active.import 15 50.25 measured 0.33"));
    }

    @Test
    void aLateReadingAndACorrectionReplaceTheEstimate() {
        count(60, 0, 2000);
        assertThat(slots(Counter.ACTIVE_IMPORT)).isEqualTo("500 500 500 500");

        count(15, 0, 200);
        assertThat(slots(Counter.ACTIVE_IMPORT)).isEqualTo("200 600 600 600");

        count(15, 0, 1100);
        assertThat(slots(Counter.ACTIVE_IMPORT)).isEqualTo("1100 300 300 300");
    }

    @Test
    void eachCounterTakesThePowerOfItsOwnDirection() {
        readings.store(Series.of(meter, Quantity.ACTIVE_POWER, T0, 15, 4000, 4000, -4000, -4000));
        readings.store(Series.of(meter, Quantity.of("power.apparent"), T0, 15, 5000, 5000, 5000, 5000));
        readings.store(Series.of(meter, Quantity.of("power.reactive"), T0, 15, -3000, -3000));

        assertThat(slots(Counter.ACTIVE_IMPORT)).isEqualTo("1000 250 0 null");
        assertThat(slots(Counter.ACTIVE_EXPORT)).isEqualTo("0 250 1000 null");
        assertThat(slots(Counter.APPARENT_EXPORT)).isEqualTo("0 312.5 1250 null");
        assertThat(slots(Counter.REACTIVE_EXPORT)).isEqualTo("750 null null null");
    }

    @Test
    void aLogThatComesLaterHealsTheGap() {
        count(60, 0, 2000);
        assertThat(slots(Counter.ACTIVE_IMPORT)).isEqualTo("500 500 500 500");

        log.periods.put(
                meter.id(),
                List.of(
                        new LogSource.Period(T0, T0.plusSeconds(1800), BigDecimal.valueOf(1000)),
                        new LogSource.Period(T0.plusSeconds(1800), T0.plusSeconds(3600), BigDecimal.valueOf(3000))));
        rebooking.ofLog(meter.id(), FIRST_HOUR);

        assertThat(slots(Counter.ACTIVE_IMPORT)).isEqualTo("250 250 750 750");
        assertThat(ledger.slots(meter, Counter.ACTIVE_IMPORT, FIRST_HOUR)
                        .total()
                        .quality())
                .isEqualTo(Quality.LOGGED);
    }

    @Test
    void pollsOfTheRunningQuarterHourShowWhenAskedFor() {
        Instant now = Instant.now();
        recorder.record(Multi.createFrom()
                .items(
                        new Reading(
                                meter.id(),
                                now.minusSeconds(1),
                                Map.of(Quantity.ACTIVE_IMPORT, BigDecimal.valueOf(1003))),
                        new Reading(meter.id(), now, Map.of(Quantity.ACTIVE_IMPORT, BigDecimal.valueOf(1005)))));
        Span around = new Span(now.minusSeconds(900), now.plusSeconds(900));

        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(ledger.slots(meter, Counter.ACTIVE_IMPORT, around)
                                .total()
                                .value())
                        .isEqualTo(BigDecimal.valueOf(2)));
    }

    @Test
    void aNewLimitJudgesThePastAnew() {
        count(15, 10, 9010, 9510, 10_010, 10_510);
        assertThat(slots(Counter.ACTIVE_IMPORT)).isEqualTo("9000 500 500 500");

        meters.update(meter.id(), draft -> draft.maxPowerW = BigDecimal.valueOf(5000));

        assertThat(slots(Counter.ACTIVE_IMPORT)).isEqualTo("null 500 500 500");
    }

    @Test
    void theNewestImportCountsUntilItIsWithdrawn() {
        long start = T0.toEpochMilli();
        imports.store(
                meter.id(),
                Counter.ACTIVE_IMPORT,
                2,
                List.of(new ImportedEnergy.Interval(start, start + 900_000, 7000, Quality.ESTIMATED)));
        imports.store(
                meter.id(),
                Counter.ACTIVE_IMPORT,
                1,
                List.of(new ImportedEnergy.Interval(start, start + 3_600_000, 400_000, Quality.MEASURED)));
        assertThat(slots(Counter.ACTIVE_IMPORT)).isEqualTo("7 100 100 100");
        assertThat(ledger.slots(meter, Counter.ACTIVE_IMPORT, FIRST_HOUR)
                        .total()
                        .quality())
                .isEqualTo(Quality.ESTIMATED);

        imports.withdraw(meter.id(), 2);
        assertThat(slots(Counter.ACTIVE_IMPORT)).isEqualTo("100 100 100 100");

        imports.withdraw(meter.id(), 1);
        assertThat(slots(Counter.ACTIVE_IMPORT)).isEqualTo("null null null null");
    }

    @Test
    void monthsThatArriveInAnyOrderAddUp() {
        List<Reading> all = Series.of(
                meter,
                Quantity.ACTIVE_IMPORT,
                T0,
                360,
                IntStream.rangeClosed(0, 800)
                        .mapToDouble(i -> i % 97 == 50 ? 0 : i < 400 ? 8e6 + 601.0 * i : 601.0 * (i - 399))
                        .toArray());
        Span span = new Span(T0, T0.plus(Duration.ofDays(200)));
        for (int part : new int[] {2, 0, 3, 1}) {
            readings.store(all.subList(part * 200, part * 200 + 201));
            assertThat(ledger.slots(meter, Counter.ACTIVE_IMPORT, span).total().value())
                    .isPositive();
        }

        assertThat(ledger.slots(meter, Counter.ACTIVE_IMPORT, span).total().value())
                .isEqualByComparingTo("480800");
    }

    @Test
    void anAlarmIsNotToActOnADropUntilTheLedgerAcceptsIt() {
        count(1, 80_000, 80_010);

        assertThat(sound(2, 80_020)).isTrue();
        assertThat(sound(3, 0)).isFalse();
        assertThat(sound(3, 9e9)).isFalse();
        assertThat(sound(4, 80_040)).isTrue();

        readings.store(Series.of(meter, Quantity.ACTIVE_IMPORT, T0.plusSeconds(300), 1, 5, 15, 25));
        assertThat(sound(8, 35)).isTrue();
    }

    private boolean sound(int minute, double value) {
        return strays.sound(
                meter, Quantity.ACTIVE_IMPORT, new Sample(T0.plusSeconds(60L * minute), BigDecimal.valueOf(value)));
    }

    private void count(int minutes, double... values) {
        readings.store(Series.of(meter, Quantity.ACTIVE_IMPORT, T0, minutes, values));
    }

    private String slots(Counter counter) {
        Slots slots = ledger.slots(meter, counter, FIRST_HOUR);
        return IntStream.range(0, 4)
                .mapToObj(i -> String.valueOf(slots.value(i)))
                .collect(Collectors.joining(" "));
    }
}

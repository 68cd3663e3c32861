package org.wattledger.alarm.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wattledger.alarm.AlarmClient.eventually;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wattledger.alarm.Alarm;
import org.wattledger.alarm.AlarmClient;
import org.wattledger.alarm.LifeCycle;
import org.wattledger.alarm.rule.Limits;
import org.wattledger.alarm.rule.Trigger;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.ImportedEnergy;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;
import org.wattledger.testing.Fixtures;
import org.wattledger.testing.Series;

@QuarkusTest
class UsageAndHistoryTest {

    private static final String POWER = "power.active";
    private static final String ABOVE_10 = "'condition': 'above', 'quantity': 'power.active', 'threshold': 10";

    @Inject
    Fixtures fixtures;

    @Inject
    AlarmClient client;

    @Inject
    Readings readings;

    @Inject
    ImportedEnergy imported;

    @Inject
    UsageWatch usage;

    @Inject
    LifeCycle lifeCycle;

    private final Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private Site site;
    private Meter meter;

    @BeforeEach
    void install() {
        site = client.siteAtNoon();
        meter = fixtures.meter(site, draft -> {});
    }

    @Test
    void importedAndPushedHistoryAlarmsNobody() {
        client.rule(meter, ABOVE_10);
        client.rule(meter, "'condition': 'energy-budget', 'period': 'day', 'threshold': 1");
        client.pushAt(meter, now.minusSeconds(7200), POWER, 99);
        readings.store(Series.of(meter, Quantity.ACTIVE_POWER, now.minusSeconds(60), 1, 99));
        draws(now.minusSeconds(7200), now.minusSeconds(3600), 5000);
        client.settle();
        usage.round();
        client.settle();
        assertThat(client.alarms(meter)).isEmpty();
    }

    @Test
    void aBudgetAlarmsOnceAndEndsWithItsPeriod() {
        long tariff = client.create(
                "/tariffs",
                "'currency': 'EUR', 'charges': [{'type': 'fixed', 'price': 10}, {'type': 'energy', 'price': 0.25}]");
        client.send("POST", "/meters/" + meter.id() + "/tariffs", "{'tariffId': " + tariff + "}", 201);
        client.rule(meter, "'condition': 'energy-budget', 'period': 'day', 'threshold': 5000");
        client.rule(meter, "'condition': 'energy-budget', 'period': 'month', 'threshold': 8000");
        client.rule(meter, "'condition': 'cost-budget', 'period': 'day', 'threshold': 1.5");
        client.rule(meter, "'condition': 'cost-budget', 'period': 'month', 'threshold': 11");
        draws(now.minusSeconds(7200), now.minusSeconds(3600), 8000);

        assertThat(descriptions(3))
                .containsExactly(
                        "Active energy imported reached 8 kWh, above the day’s budget of 5 kWh.",
                        "Cost reached €2.00, above the day’s budget of €1.50.",
                        "Cost reached €12.00, above the month’s budget of €11.00.");
        Instant midnight = Step.Calendar.DAY.around(now, site.timeZone()).to();
        lifeCycle.followUp(midnight);
        assertThat(client.alarms(meter))
                .filteredOn(alarm -> alarm.description().toString().contains("day’s"))
                .map(Alarm::clearedAt)
                .containsExactly(midnight, midnight);
        assertThat(preview("'condition': 'energy-budget', 'period': 'day', 'threshold': 5000")
                        .getInt("alarms"))
                .isEqualTo(1);
    }

    @Test
    void aCompressorLeftOnIsUnusual() {
        Instant start = Span.quarterOf(now).minusSeconds(7200);
        draws(start.minus(Duration.ofDays(28)), start, 2000);
        draws(start, start.plusSeconds(9000), 9000);
        client.rule(meter, "'condition': 'unusual-consumption'");
        assertThat(descriptions(1))
                .containsExactly("The last hour took 9 kWh, where 2 kWh is usual at that time of the week.");
        assertThat(preview("'condition': 'unusual-consumption'").getInt("alarms"))
                .isEqualTo(1);
    }

    @Test
    void demandIsForecastAgainstTheLimit() {
        client.rule(meter, "'condition': 'demand-forecast', 'threshold': 50000, 'window': 'PT30M'");
        client.pushAt(meter, now.minusSeconds(60), POWER, 80_000);
        client.pushAt(meter, now.minusSeconds(30), POWER, 80_000);
        client.settle();
        usage.round();
        assertThat(client.awaitAlarms(meter, true).get(0).description())
                .hasToString("Demand was heading for 80 kW, above 50 kW.");
        draws(now.minus(Duration.ofDays(3)), now.minus(Duration.ofDays(2)), 60_000);
        assertThat(preview("'condition': 'demand-forecast', 'threshold': 59000").getInt("alarms"))
                .isBetween(1, 2);
        assertThat(preview("'condition': 'demand-forecast', 'threshold': 90000").getInt("alarms"))
                .isZero();
    }

    @Test
    void thePreviewCountsWhatTheRuleWouldHaveRaised() {
        Random random = new Random(30);
        double[] values = new double[3000];
        for (int i = 1; i < values.length; i++) {
            values[i] = Math.max(0, Math.min(20, values[i - 1] + random.nextInt(3) - 1));
        }
        List<Reading> past = Series.of(meter, Quantity.ACTIVE_POWER, now.minus(Duration.ofDays(5)), 1, values);
        readings.store(past);
        Limits limits = Limits.above(BigDecimal.TEN, BigDecimal.ONE);
        Trigger trigger = new Trigger(Duration.ofMinutes(3), Duration.ofMinutes(20));
        int expected = 0;
        boolean active = false;
        for (Reading reading : past) {
            boolean before = active;
            active = trigger.next(
                    active, reading.time(), limits.judge(reading.values().get(Quantity.ACTIVE_POWER)));
            expected += active && !before ? 1 : 0;
        }

        JsonPath preview = preview(ABOVE_10 + ", 'hysteresis': 1, 'delaySeconds': 180");
        assertThat(preview.getInt("alarms")).isEqualTo(expected).isGreaterThan(5);
        assertThat(preview.getDouble("coverage")).isCloseTo(200.0 / 2881, within(0.001));
        assertThat(preview("'condition': 'offline'").getInt("alarms")).isEqualTo(1);
        assertThat(client.alarms(meter)).isEmpty();
    }

    private JsonPath preview(String fields) {
        return client.send("POST", "/alarm-rules/preview", "{'meterId': " + meter.id() + ", " + fields + "}", 200);
    }

    private void draws(Instant from, Instant to, long watts) {
        long start = Span.quarterOf(from).toEpochMilli();
        long end = Span.quarterOf(to).toEpochMilli();
        imported.store(
                meter.id(),
                Counter.ACTIVE_IMPORT,
                1,
                List.of(new ImportedEnergy.Interval(start, end, watts * (end - start) / 3600, Quality.MEASURED)));
    }

    /** Of the alarms on usage that a live reading brings about. */
    private List<String> descriptions(int count) {
        client.push(meter, "frequency", 50);
        client.settle();
        usage.round();
        eventually(() -> assertThat(client.alarms(meter)).hasSize(count));
        return client.alarms(meter).stream()
                .sorted(Comparator.comparing(Alarm::ruleId))
                .map(alarm -> alarm.description().toString())
                .toList();
    }
}

package org.wattledger.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wattledger.api.BillingClient.APRIL;
import static org.wattledger.api.BillingClient.MAY;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wattledger.billing.Bills;
import org.wattledger.billing.TariffCounters;
import org.wattledger.billing.bill.Bill;
import org.wattledger.billing.bill.Period;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterDraft;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.demand.Demands;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Span;
import org.wattledger.testing.Fixtures;
import org.wattledger.testing.Series;

@QuarkusTest
class BillApiTest {

    private static final String FULL = """
            'charges': [{'type': 'fixed', 'price': 10}, {'type': 'energy', 'price': 0.1}, {'type': 'demand', 'price': 5},
                        {'type': 'tax', 'percent': 10}]""";
    private static final Instant SPIKE = Instant.parse("2026-04-09T08:00:00Z");

    @Inject
    Meters meters;

    @Inject
    Fixtures fixtures;

    @Inject
    BillingClient client;

    @Inject
    Sites sites;

    @Inject
    Readings readings;

    @Inject
    Bills bills;

    @Inject
    TariffCounters counters;

    @Inject
    Demands demands;

    @Inject
    Clock clock;

    @Test
    void aBillHasItsLinesAndEachLineItsIntervals() {
        Meter meter = client.assign(spiking(client.meter(10), 50), client.tariff(FULL));
        String bill = "/meters/" + meter.id() + "/bill";

        JsonPath april = client.april(meter);

        assertThat(april.getString("currency") + " " + april.getString("total")).isEqualTo("EUR 1079.10");
        assertThat(april.getString("lines.quantity")).isEqualTo("[1, 7210, 50, 981.00]");
        assertThat(april.getString("lines.unit")).isEqualTo("[month, kWh, kW, EUR]");
        assertThat(april.getString("lines[2].peak.start")).isEqualTo(SPIKE.toString());
        assertThat(client.get(bill + "/lines/1/intervals?month=2026-04&limit=1").getString("items[0]"))
                .isEqualTo(
                        "[start:2026-03-31T22:00:00Z, end:2026-03-31T22:15:00Z, band:null, quantity:2.5, quality:measured, "
                                + "activeKwh:null, price:0.1, amount:0.25]");
        assertThat(client.get(bill + "?from=2026-03-31T22:00:00Z&to=2026-04-04").getString("lines.amount"))
                .isEqualTo("[1.00, 72.00, 5.00, 7.80]");
        assertThat(client.get(bill + "/shaving?month=2026-04&shavedW=20000").getString("saving"))
                .isEqualTo("110.00");
        assertThat(client.get("/bills?month=2026-04&siteId=" + meter.siteId()).getString("items.bill.total"))
                .isEqualTo("[1079.10]");
        client.send("GET", bill + "/lines/4/intervals?month=2026-04", "", 404);
    }

    @ParameterizedTest
    @CsvSource({
        "bill, month",
        "bill?month=April, month",
        "bill?month=0001-01, month",
        "bill?month=2026-04&from=2026-04-01, month",
        "bill?from=2026-04-01, to",
        "bill?from=2026-04-01&to=2026-04-01, to",
        "bill?from=2026-04-01T10:00:00Z&to=2026-05-01, from",
        "bill?from=2020-04-01&to=2026-05-01, to",
        "bill?month=2026-04&tariffId=999999, tariffId",
        "bill/shaving?month=2026-04&shavedW=-1, shavedW",
        "demand?from=2026-04-01&to=2026-05-01&window=PT7M, window",
        "demand?from=2020-01-01&to=2026-05-01, to"
    })
    void aBadParameterIsNamed(String path, String field) {
        assertThat(client.send("GET", "/meters/" + fixtures.meter().id() + "/" + path, "", 400)
                        .getString("field"))
                .isEqualTo(field);
    }

    @Test
    void aNewContractedPowerLeavesPastBillsAloneUntilItsDayIsMoved() {
        Meter meter = client.assign(client.meter(10), client.tariff("'charges': [{'type': 'excess', 'price': 3}]"));
        String earlier = "/meters/" + meter.id() + "/earlier-contract-powers";
        meters.update(meter.id(), draft -> draft.contractPowerW = new BigDecimal(4000));
        assertThat(client.april(meter).getString("total")).isEqualTo("18.00");
        assertThat(client.get(earlier).getList("items")).isEmpty();

        meters.update(meter.id(), draft -> draft.contractPowerW = new BigDecimal(7000));

        assertThat(client.april(meter).getString("lines.collect { [it.contractKw, it.amount] }"))
                .isEqualTo("[[4, 18.00]]");
        String moved = client.send(
                        "PATCH",
                        earlier + "/" + client.get(earlier).getString("items[0].validTo"),
                        "{'validTo': '2026-04-11'}",
                        200)
                .getString("validTo");
        assertThat(client.get("/bills?month=2026-04&siteId=" + meter.siteId()).getString("items[0].bill.lines.amount"))
                .isEqualTo("[6.00, 6.00]");
        assertThat(client.get("/meters/" + meter.id() + "/demand/peaks?from=2026-04-01&to=2026-04-11")
                        .getInt("contractPowerW"))
                .isEqualTo(4000);
        assertThat(client.refusal("POST", earlier, "{'validTo': '2026-04-11', 'contractPowerW': 1}", 409))
                .startsWith("validTo:");
        assertThat(client.refusal("PATCH", earlier + "/" + moved, "{'validTo': '2999-01-01'}", 400))
                .startsWith("validTo:");
        client.send("DELETE", earlier + "/" + moved, "", 204);
        assertThat(client.april(meter).getString("total")).isEqualTo("9.00");
    }

    @Test
    void demandFromImportsCoarserThanItsWindowIsWarnedOfWhileTheyCount() {
        Meter meter = client.assign(fixtures.meter(fixtures.site("Europe/Rome"), draft -> {}), client.tariff(FULL));
        client.imports(meter, APRIL, MAY, Duration.ofHours(1), 10, 20);
        String demand = "/meters/" + meter.id() + "/demand%s?from=2026-04-01&to=2026-04-03&window=%s";

        assertThat(client.april(meter).getList("warnings.code")).containsExactly("coarse-data");
        assertThat(client.get(demand.formatted("", "PT30M")).getString("warnings[0].message"))
                .contains("up to 60 minutes", "over 30 minutes");
        assertThat(client.get(demand.formatted("/peaks", "PT15M")).getList("warnings.code"))
                .containsExactly("coarse-data");
        assertThat(client.get(demand.formatted("", "PT1H")).getList("warnings")).isEmpty();

        client.imports(meter, APRIL, MAY, Span.QUARTER_HOUR, 5, 10, 20, 25);

        assertThat(client.april(meter).getList("warnings")).isEmpty();
        assertThat(client.get(demand.formatted("", "PT15M")).getList("warnings"))
                .isEmpty();
        assertThat(client.get(demand.formatted("", "PT5M")).getString("warnings[0].message"))
                .contains("up to 15 minutes");
    }

    @Test
    void theVarianceSaysWhichChargeMovedAndHowMuchOfThatIsItsPrice() {
        Meter meter = client.assign(spiking(client.meter(10), 50), client.tariff("""
            'versions': [{'charges': [{'type': 'fixed', 'price': 10}, {'type': 'energy', 'price': 0.1}, {'type': 'demand', 'price': 5}]},
              {'validFrom': '2026-04-16', 'charges': [{'type': 'fixed', 'price': 10}, {'type': 'energy', 'price': 0.12}, {'type': 'demand', 'price': 5}]}]"""));
        String path = "/meters/" + meter.id() + "/bill/variance?month=";
        assertThat(client.refusal("GET", path + "2026-04", "", 409)).contains("has no data");
        assertThat(client.refusal("GET", path + "2900-01", "", 409)).contains("once its period has ended");
        client.draws(meter, Instant.parse("2026-02-28T23:00:00Z"), APRIL, 10);

        JsonPath variance = client.get(path + "2026-04");

        // March has 743 hours. April's second half, 3,600 kWh, costs 0.02 more for each.
        assertThat(variance.getString("before.total") + " " + variance.getString("amount"))
                .isEqualTo("803.00 250.00");
        assertThat(variance.getString("charges.type")).isEqualTo("[demand, energy]");
        assertThat(variance.getString("charges.amount")).isEqualTo("[200.00, 50.00]");
        assertThat(variance.getString("charges.collect { [it.quantityBefore, it.quantity] }"))
                .isEqualTo("[[10, 50], [7430, 7210]]");
        assertThat(variance.getString("charges.byPrice")).isEqualTo("[0.00, 72.00]");
    }

    @Test
    void aTariffThatPricesOnlyAPartDoesNotWinTheComparison() {
        int dear = client.flat(0.2);
        int cheap = client.flat(0.1);
        int late = client.tariff(
                "'versions': [{'validFrom': '2026-04-29', 'charges': [{'type': 'energy', 'price': 0.3}]}]");

        JsonPath offers = client.get("/meters/%d/bill/comparison?month=2026-04&tariffIds=%d,%d,%d"
                .formatted(client.meter(10).id(), late, dear, cheap));

        assertThat(offers.getList("items.tariffId")).containsExactly(cheap, dear, late);
    }

    @Test
    void anIssuedBillAndItsSplitStayAndLaterDataIsADifference() {
        Meter main = client.assign(client.meter(10), client.tariff(FULL));
        Meter shop = below(main, 6);
        below(main, 2);
        String order = "{'meterId': " + main.id() + ", 'month': '2026-04', 'reference': 'A-1', 'split': {}}";

        JsonPath issued = client.send("POST", "/issued-bills", order, 201);
        String path = "/issued-bills/" + issued.getInt("id");
        assertThat(issued.getString("split.parts.total")).isEqualTo("[643.50, 214.50]");
        assertThat(client.refusal("POST", "/issued-bills", order, 409)).contains("Withdraw it first");
        assertThat(client.get(path).getList("difference.lines")).isEmpty();

        spiking(main, 50);
        spiking(shop, 46);
        JsonPath later = client.get(path);
        assertThat(later.getString("bill")).isEqualTo(issued.getString("bill"));
        assertThat(later.getString("difference.amount")).isEqualTo("221.10");
        assertThat(later.getString("difference.lines.amount")).isEqualTo("[1.00, 200.00, 20.10]");
        assertThat(later.<BigDecimal>getList("parts.amount").stream().reduce(BigDecimal::add))
                .contains(new BigDecimal("221.10"));

        client.send("DELETE", path, "", 204);
        assertThat(client.get(path).getString("withdrawnAt")).isNotNull();
        assertThat(client.send("POST", "/issued-bills", order, 201).getString("bill.total"))
                .isEqualTo("1079.10");

        meters.erase(meters.archive(shop.id()).id(), true);
        assertThat(client.get(path).getString("difference.amount")).isEqualTo("221.10");
        meters.archive(main.id());
        assertThatThrownBy(() -> meters.erase(main.id(), true)).hasMessageContaining("has been issued");
    }

    @Test
    void aBillWithGapsIsIssuedOnlyWhenConfirmedAndKeepsItsWarning() {
        Meter meter = client.assign(client.meter(10), client.flat(0.1));
        String order = "{'meterId': " + meter.id() + ", 'from': '2026-04-16', 'to': '2026-05-16'";

        assertThat(client.refusal("POST", "/issued-bills", order + "}", 409)).contains("50% of the time has no data");
        JsonPath issued = client.send("POST", "/issued-bills", order + ", 'confirm': true}", 201);

        assertThat(issued.getDouble("bill.missingShare")).isEqualTo(0.5);
        assertThat(issued.getString("bill.warnings[0].message")).contains("50% of the time has no data");
    }

    @Test
    void aRunningPeriodHasAProjectionAndCannotBeIssued() {
        Meter meter = client.assign(fixtures.meter(), client.flat(0.1));
        Instant now = Span.quarterOf(clock.instant());
        client.draws(meter, now.minus(Duration.ofDays(4)), now, 10);
        LocalDate from = LocalDate.ofInstant(now, ZoneOffset.UTC).minusDays(2);

        JsonPath bill = client.get("/meters/%d/bill?from=%s&to=%s".formatted(meter.id(), from, from.plusDays(10)));

        assertThat(bill.getString("projection.total")).isEqualTo("240.00");
        String order = "{'meterId': %d, 'from': '%s', 'to': '%s', 'confirm': true}"
                .formatted(meter.id(), from, from.plusDays(10));
        assertThat(client.refusal("POST", "/issued-bills", order, 409)).contains("once its period has ended");
    }

    @Test
    void aSplitNeverCountsASubMeterTwice() {
        Meter main = client.assign(client.meter(10), client.flat(0.1));
        Meter hall = below(main, 6);
        Meter oven = below(hall, 2);
        Meter centre = fixtures.meter(
                sites.get(main.siteId()), draft -> draft.terms = List.of(new MeterDraft.TermDraft(hall.id(), null)));
        String split = "/meters/" + main.id() + "/bill/split?month=2026-04&remainder=separate&meterIds=";

        assertThat(client.get(split + centre.id()).getString("parts.total")).isEqualTo("[432.00, 288.00]");
        assertThat(client.refusal("GET", split + hall.id() + "," + oven.id(), "", 400))
                .contains("count twice");
        assertThat(client.refusal("GET", split + hall.id() + "&meterIds=" + oven.id(), "", 400))
                .contains("count twice");
        assertThat(client.refusal("GET", split + hall.id() + "," + centre.id(), "", 400))
                .contains("more than once");
        meters.update(centre.id(), draft -> draft.parentId = main.id());
        assertThat(client.refusal("GET", "/meters/" + main.id() + "/bill/split?month=2026-04", "", 400))
                .contains("more than once");
    }

    @Test
    void aSubMeterCostsWhatItsMainMeterPaysPerKwh() {
        Meter main = client.assign(client.meter(10), client.tariff("""
                'charges': [{'type': 'fixed', 'price': 9}, {'type': 'energy', 'tiers': [{'above': 0, 'price': 0.2}, {'above': 360, 'price': 0.1}]},
                            {'type': 'tax', 'percent': 10}]"""));
        sites.update(main.siteId(), site -> site.co2KgPerKwh = new BigDecimal("0.25"));

        JsonPath cost = client.get("/meters/" + below(main, 1).id() + "/cost?step=P1D&from=2026-03-31&to=2026-04-04");

        assertThat(cost.getString("items.amount")).isEqualTo("[null, 5.28, 3.96, 2.64]");
        assertThat(cost.getString("totalCo2Kg")).isEqualTo("18");
        assertThat(cost.getLong("pricedByMeterId")).isEqualTo(main.id());
    }

    @Test
    void theMetersOwnTariffCountersAreReadAtThePeriodsEnds() {
        Meter meter = client.meter(10);
        readings.store(
                Series.of(meter, Quantity.of("energy.active.import.t2"), APRIL.plusSeconds(40), 43_200, 1000, 501_000));
        readings.store(Series.of(meter, Quantity.of("energy.active.import.t3"), APRIL, 43_200, 1000, 5));

        assertThat(client.get("/meters/" + meter.id() + "/tariff-counters?month=2026-04")
                        .getString("items.energyKwh"))
                .isEqualTo("[500, null]");
        Bill bill = bills.find(client.assign(meter, client.flat(1)), Period.of(YearMonth.of(2026, 4)))
                .orElseThrow();
        List<TariffCounters.Counted> counted = counters.of(meter, new Span(APRIL, MAY));
        assertThat(TariffCounters.firstTariffKwh(counted.subList(0, 1), bill)).contains(new BigDecimal(6700));
        assertThat(TariffCounters.firstTariffKwh(counted, bill)).isEmpty();
    }

    @Test
    void peaksNameTheSubMetersThatMadeThem() {
        Meter main = spiking(client.meter(10), 50);
        below(main, 2);
        Meter oven = spiking(below(main, 5), 45);
        readings.store(Series.of(main, Quantity.of("demand.active.import"), SPIKE, 15, 10_000, 49_800, 10_000));
        String range = "?from=2026-04-01&to=2026-06-01";

        JsonPath peaks = client.get("/meters/" + main.id() + "/demand/peaks" + range + "&count=2");
        JsonPath hourly = client.get("/meters/" + main.id() + "/demand" + range + "&window=PT1H");

        assertThat(peaks.getString("months.peak.value")).startsWith("[50000");
        assertThat(peaks.getString("items.window.value")).isEqualTo("[50000, 10000]");
        assertThat(peaks.getLong("items[0].subMeters[0].meterId")).isEqualTo(oven.id());
        assertThat(peaks.getString("items[0].unmeteredW")).isEqualTo("3000");
        assertThat(hourly.getString("peak.value") + " " + hourly.getString("meter.peak.value"))
                .isEqualTo("20000 49800");
    }

    @Test
    void shavingSaysHowMuchEnergyWouldHaveHadToMove() {
        Demands.Overshoot above =
                demands.overshoot(spiking(client.meter(10), 50), new Span(APRIL, MAY), new BigDecimal(20_000));

        assertThat(above.windows()).isEqualTo(1);
        assertThat(above.energyWh()).isEqualByComparingTo("5000");
    }

    @Test
    void aSlidingWindowFindsThePeakThatFixedOnesCutInTwo() {
        Meter meter = fixtures.meter();
        double[] counts = IntStream.rangeClosed(0, 30)
                .mapToDouble(minute -> 100.0 * minute + 100.0 * Math.max(0, Math.min(minute - 10, 10)))
                .toArray();
        readings.store(Series.of(meter, Quantity.ACTIVE_IMPORT, SPIKE, 1, counts));
        String demand = "/meters/" + meter.id() + "/demand?from=2026-04-09T08:00:00Z&to=2026-04-09T08:30:00Z&window=";

        assertThat(client.get(demand + "PT15M").getString("items.value")).isEqualTo("[8000, 8000]");
        assertThat(client.get(demand + "PT15M&sliding=true").getString("peak.value"))
                .isEqualTo("10000");
        assertThat(client.get(demand + "PT10M").getString("items.value")).isEqualTo("[6000, 12000, 6000]");
    }

    @Test
    void aVirtualMeterHasAForecastWhileAllOfItsTermsDo() {
        Meter one = fixtures.meter();
        Meter twice = fixtures.meter(
                sites.get(one.siteId()),
                draft -> draft.terms = List.of(new MeterDraft.TermDraft(one.id(), new BigDecimal(2))));
        String path = "/meters/" + twice.id() + "/demand/forecast?limitW=50000";
        assertThat(client.get(path).getString("forecast")).isNull();

        readings.store(Series.of(one, Quantity.ACTIVE_POWER, clock.instant().minusSeconds(300), 5, 30_000, 30_000));

        JsonPath running = client.get(path);
        assertThat(running.getDouble("forecast.forecastW")).isEqualTo(60_000);
        assertThat(running.getDouble("forecast.shedW")).isGreaterThanOrEqualTo(10_000);
    }

    private Meter spiking(Meter meter, int kw) {
        return client.draws(meter, SPIKE, SPIKE.plus(Span.QUARTER_HOUR), kw);
    }

    private Meter below(Meter parent, int kw) {
        return client.draws(
                fixtures.meter(sites.get(parent.siteId()), draft -> draft.parentId = parent.id()), APRIL, MAY, kw);
    }
}

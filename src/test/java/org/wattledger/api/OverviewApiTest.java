package org.wattledger.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wattledger.api.BillingClient.APRIL;
import static org.wattledger.api.BillingClient.MAY;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.access.Role;
import org.wattledger.access.User;
import org.wattledger.billing.MeterTariffs;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterDraft;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.ImportedEnergy;
import org.wattledger.ledger.Ledger;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.overview.Consumers;
import org.wattledger.overview.DataHealth;
import org.wattledger.overview.MonthSummary;
import org.wattledger.overview.Overview;
import org.wattledger.overview.Overviews;
import org.wattledger.reach.Reaches;
import org.wattledger.readings.Span;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class OverviewApiTest {

    private static final Instant MARCH = Instant.parse("2026-02-28T23:00:00Z");
    private static final Instant MID_APRIL = APRIL.plus(Duration.ofDays(15));

    @Inject
    Fixtures fixtures;

    @Inject
    BillingClient client;

    @Inject
    Overviews overviews;

    @Inject
    Reaches reaches;

    @Inject
    ImportedEnergy imported;

    @Inject
    Ledger ledger;

    @Inject
    MeterTariffs assigned;

    @Inject
    Meters meters;

    @Inject
    Sql sql;

    @Inject
    Clock clock;

    @Test
    void aSiteIsToldAtAGlance() {
        Site site = atMidday();
        Meter main = steady(site, 20, draft -> {
            draft.role = MeterRole.GRID;
            draft.contractPowerW = BigDecimal.valueOf(50_000);
        });
        steady(site, 5, draft -> draft.parentId = main.id());
        client.assign(
                main, client.tariff("'charges': [{'type': 'fixed', 'price': 100}, {'type': 'energy', 'price': 0.25}]"));
        client.send(
                "POST",
                "/meters/" + main.id() + "/readings",
                "[{'time': '" + clock.instant() + "', 'values': {'power.active': 21000}}]",
                200);

        JsonPath overview = client.get("/sites/" + site.id() + "/overview");

        YearMonth month = YearMonth.parse(overview.getString("thisMonth.month"));
        assertThat(overview.getString("power")).isEqualTo("[activeW:21000, contractPowerW:50000]");
        assertThat(overview.getString("yesterday.consumption.value")).isEqualTo("480000");
        assertThat(overview.getString("yesterday.cost.value") + overview.getString("yesterday.currency"))
                .isEqualTo("120.00EUR");
        assertThat(overview.getDouble("today.consumption.against.change")).isZero();
        assertThat(overview.getDouble("thisMonth.usage.cost.against.change")).isZero();
        assertThat(overview.getDouble("thisMonth.consumers.biggest[0].share")).isEqualTo(0.25);
        assertThat(overview.getDouble("projectedBill.total")).isEqualTo(100 + 120 * month.lengthOfMonth());
        assertThat(overview.getDouble("projectedBill.lastMonth"))
                .isEqualTo(100 + 120 * month.minusMonths(1).lengthOfMonth());
        assertThat(overview.getString("thisMonth.data"))
                .isEqualTo("[meters:2, coverage:1.0, withGaps:0, withEstimates:0, openEvents:0]");
        assertThat(overview.getList("lacks")).isEmpty();
        assertThat(overview.getMap("")).doesNotContainKey("course");
    }

    /** Every other tenant draws 1 kW at 0.25 a kWh, and the rest 2 kW at 0.5 with 10 a month. */
    @Test
    void theBillsOfUpToFiftyTenantsAreProjectedTogether() {
        Site site = atMidday();
        long small = client.flat(0.25);
        long large = client.tariff("'charges': [{'type': 'fixed', 'price': 10}, {'type': 'energy', 'price': 0.5}]");
        List<Long> ids = new ArrayList<>();
        for (int tenants : new int[] {12, 50}) {
            while (ids.size() < tenants) {
                ids.add(tenant(site, 1, small).id());
                ids.add(tenant(site, 2, large).id());
            }

            Overview overview = overviews.of(reaches.everything(), site);

            int days = overview.thisMonth().month().lengthOfMonth();
            assertThat(overview.projectedBill().total())
                    .isEqualByComparingTo(BigDecimal.valueOf(tenants / 2 * (6L * days + 24L * days + 10)));
            assertThat(overview.projectedBill().meterIds()).isEqualTo(ids);
        }

        tenant(site, 1, small);
        assertThat(overviews.of(reaches.everything(), site).projectedBill()).isNull();
    }

    /** With two days of data, which are booked at once: more than a few meters are not booked on demand. */
    private Meter tenant(Site site, int kw, long tariffId) {
        Instant end = Span.quarterOf(clock.instant());
        Span known = new Span(end.minus(Duration.ofDays(2)), end);
        Meter meter = client.draws(fixtures.meter(site, draft -> {}), known.from(), known.to(), kw);
        assigned.set(meter, tariffId);
        ledger.slots(meter, Counter.ACTIVE_IMPORT, known);
        return meter;
    }

    @Test
    void whatASiteLacksIsNullAndNamed() {
        Site site = atMidday();
        assertThat(client.get("/sites/" + site.id() + "/overview").getString("today.consumption.value"))
                .isNull();
        Meter only = steady(site, 20, draft -> {});

        JsonPath overview = client.get("/sites/" + site.id() + "/overview");

        assertThat(overview.getString("yesterday.consumption.value")).isEqualTo("480000");
        assertThat(Stream.of(
                                "power.activeW",
                                "power.contractPowerW",
                                "today.cost",
                                "projectedBill",
                                "thisMonth.balance.generation")
                        .map(overview::getString))
                .containsOnlyNulls();
        assertThat(overview.getString("lacks.kind")).isEqualTo("[grid-meter, tariff, contract-power]");
        assertThat(overview.getString("lacks[1].advice")).contains(only.name());
    }

    @Test
    void anArchivedGridMeterLeavesNoPartialBillAndLaterGivesWayToTheLoads() {
        Site site = atMidday();
        int flat = client.flat(0.25);
        Meter kept = client.assign(steady(site, 20, draft -> draft.role = MeterRole.GRID), flat);
        Meter gone = client.assign(steady(site, 20, draft -> draft.role = MeterRole.GRID), flat);
        steady(site, 5, draft -> {});
        String overview = "/sites/" + site.id() + "/overview";

        meters.archive(gone.id());
        assertThat(client.get(overview).getString("projectedBill")).isNull();

        backdateArchiving(gone, site);
        assertThat(client.get(overview).getString("projectedBill.meterIds")).isEqualTo("[" + kept.id() + "]");
        assertThat(client.get(overview).getString("projectedBill.lastMonth")).isNull();

        backdateArchiving(meters.archive(kept.id()), site);
        assertThat(client.get(overview).getString("today.consumption.quality")).isEqualTo("measured");
    }

    /** To the middle of last month. The rename has the inventory read the meter again. */
    private void backdateArchiving(Meter meter, Site site) {
        Instant then = clock.instant()
                .atZone(site.timeZone())
                .minusMonths(1)
                .withDayOfMonth(15)
                .toInstant();
        sql.update("UPDATE meter SET archived_at = ? WHERE id = ?", then, meter.id());
        meters.update(meter.id(), draft -> draft.name = Fixtures.name());
    }

    @Test
    void noConsumerIsCountedWithItsParent() {
        Site site = fixtures.site("Europe/Rome");
        Meter board = april(site, 100, draft -> {});
        Meter hall = april(site, 50, draft -> draft.parentId = board.id());
        april(site, 40, draft -> draft.parentId = hall.id());
        IntStream.rangeClosed(1, 7).forEach(kw -> april(site, kw, draft -> draft.parentId = board.id()));
        client.draws(hall, MARCH, APRIL, 25);

        Consumers consumers = april(site).consumers();

        assertThat(consumers.biggest())
                .extracting(share -> share.consumption().value().intValue() / 720_000)
                .containsExactly(50, 7, 6, 5, 4, 3);
        assertThat(consumers.biggest().get(0).consumption().against().earlier()).isEqualByComparingTo("18575000");
        assertThat(consumers.others()).isEqualTo(2);
        assertThat(consumers.ofOthers().value()).isEqualByComparingTo("2160000");
        assertThat(consumers.unmetered().value()).isEqualByComparingTo("15840000");

        fixtures.meter(site, draft -> draft.parentId = board.id());
        assertThat(april(site).consumers().ofOthers().coverage()).isEqualTo(2 / 3.0);
    }

    @Test
    void aSubMetersGapIsNeitherUnmeteredNorASmallShare() {
        Site site = fixtures.site("Europe/Rome");
        Meter main = april(site, 100, draft -> draft.role = MeterRole.GRID);
        client.draws(fixtures.meter(site, draft -> draft.parentId = main.id()), APRIL, MID_APRIL, 10);

        MonthSummary month = april(site);

        assertThat(month.consumers().unmetered()).isNull();
        assertThat(month.consumers().biggest().get(0).share()).isNull();
        assertThat(month.data()).isEqualTo(new DataHealth(2, 0.75, 1, 0, 0));
    }

    @Test
    void whatIsGeneratedAndNotExportedIsSelfConsumed() {
        Site site = fixtures.site("Europe/Rome");
        Meter main = client.draws(april(site, 0, draft -> draft.role = MeterRole.GRID), APRIL, MID_APRIL, 30);
        exports(fixtures.meter(site, draft -> draft.role = MeterRole.GENERATION), APRIL, MAY, 10);
        assertThat(april(site).balance().selfConsumption()).isNull();
        exports(main, APRIL, MID_APRIL, 0);
        exports(main, MID_APRIL, MAY, 4);

        MonthSummary month = april(site);

        // Of 10 kW generated, 10 and then 6 stay, while the site takes 40 and then 6.
        assertThat(month.balance().selfConsumption()).isEqualTo(0.8);
        assertThat(month.balance().selfSufficiency()).isCloseTo(16 / 46.0, within(1e-9));
        assertThat(month.peak().value()).isEqualByComparingTo("30000");
        assertThat(month.data().withGaps()).isZero();
    }

    @Test
    void theSumOfManyTenantsFollowsLateDataAndNewTariffs() {
        Site site = fixtures.site("Europe/Rome");
        int flat = client.flat(0.1);
        List<Meter> tenants = Stream.generate(() -> fixtures.meter(site, draft -> {}))
                .limit(26)
                .toList();
        for (Meter tenant : tenants) {
            client.assign(tenant, flat);
            stores(tenant, Counter.ACTIVE_IMPORT, APRIL, MID_APRIL, 1);
        }
        // More than a few meters are not booked on demand.
        tenants.forEach(tenant -> ledger.slots(tenant, Counter.ACTIVE_IMPORT, new Span(APRIL, MAY)));
        assertThat(april(site).usage().cost().value()).isEqualByComparingTo("936");

        imported.store(
                tenants.get(3).id(),
                Counter.ACTIVE_IMPORT,
                Long.MAX_VALUE,
                List.of(new ImportedEnergy.Interval(
                        APRIL.toEpochMilli(), APRIL.plusSeconds(3600).toEpochMilli(), 11_000_000, Quality.MEASURED)));
        ledger.slots(tenants.get(3), Counter.ACTIVE_IMPORT, new Span(APRIL, MAY));
        assertThat(april(site).usage().consumption().value()).isEqualByComparingTo("9370000");

        assigned.set(tenants.get(0), (long) client.flat(1.1));
        assertThat(april(site).usage().cost().value()).isEqualByComparingTo("1297");
    }

    @Test
    void aSitesCostIsThatOfItsMetersEachInItsOwnTier() {
        Site site = fixtures.site("Europe/Rome");
        int flat = client.flat(0.1);
        int tiered = client.tariff(
                "'charges': [{'type': 'energy', 'tiers': [{'above': 0, 'price': 0.5}, {'above': 1000, 'price': 0.2}]}]");
        client.assign(april(site, 1, draft -> {}), flat);
        client.assign(april(site, 2, draft -> {}), flat);
        client.assign(april(site, 1, draft -> {}), tiered);
        client.assign(april(site, 2, draft -> {}), tiered);

        // 72 + 144 + 360 + (500 + 88)
        assertThat(april(site).usage().cost().value()).isEqualByComparingTo("1164");

        Meter unpriced = april(site, 1, draft -> {});
        assertThat(april(site).usage().cost().value()).isNull();

        client.assign(unpriced, client.tariff("'currency': 'CHF', 'charges': [{'type': 'energy', 'price': 1}]"));
        assertThat(april(site).usage().cost().value()).isNull();
    }

    @Test
    void findingsNeedMoreThanMonthlyTotalsAndTakeThePricesOfTheirLastDay() {
        Site site = fixtures.site("Europe/Rome");
        Meter main = april(site, 10, draft -> draft.role = MeterRole.GRID);
        String findings = "/sites/" + site.id() + "/findings";
        Site ofTotals = fixtures.site("Europe/Rome");
        stores(fixtures.meter(ofTotals, draft -> {}), Counter.ACTIVE_IMPORT, APRIL, MAY, 10);
        assertThat(client.get("/sites/" + ofTotals.id() + "/findings?month=2026-04")
                        .getList("findings"))
                .isEmpty();

        client.assign(main, client.tariff("""
                'versions': [{'validFrom': '2026-04-20', 'charges': [{'type': 'energy', 'price': 0.1}]},
                             {'validFrom': '2026-05-01', 'charges': [{'type': 'energy', 'price': 9}]}]"""));

        JsonPath april = client.get(findings + "?month=2026-04");

        // 10 kW through 368 hours of night and weekend, twelve times.
        assertThat(april.getString("findings.kind") + april.getString("findings.yearlyCost"))
                .isEqualTo("[base-load][4416]");
        assertThat(client.get(findings + "?month=2026-03").getInt("usableMonths"))
                .isZero();
        assertThat(client.refusal("GET", findings + "?month=2999-01", "", 400)).contains("month", "has ended");
        assertThat(client.refusal("GET", findings + "?month=April", "", 400)).contains("month");
    }

    @Test
    void sitesAreRankedByEnergyWithinTheUsersReach() {
        Site silent = atMidday();
        Site small = fixtures.site(silent.timeZone().getId());
        Site large = fixtures.site(silent.timeZone().getId());
        Site shared = fixtures.site(silent.timeZone().getId());
        client.assign(
                steady(small, 1, draft -> {}),
                client.tariff("'currency': 'JPY', 'charges': [{'type': 'energy', 'price': 30}]"));
        client.assign(steady(large, 2, draft -> {}), client.flat(0.1));
        User user =
                fixtures.limited(Role.VIEWER, List.of(silent, small, large), List.of(steady(shared, 9, draft -> {})));

        JsonPath ranking = fixtures.as(user).get("/site-ranking").jsonPath();

        assertThat(ranking.getList("items.siteId", Long.class)).containsExactly(large.id(), small.id(), silent.id());
        assertThat(ranking.getString("items.rank") + ranking.getString("items.thisMonth.currency"))
                .isEqualTo("[1, 2, null][EUR, JPY, null]");
        fixtures.as(user).get("/sites/" + shared.id() + "/overview").then().statusCode(404);
        fixtures.as(user).get("/sites/" + shared.id() + "/findings").then().statusCode(404);
    }

    /** In a zone without summer time where it is about noon, so that no day or month ends during the test. */
    private Site atMidday() {
        int behind = clock.instant().atZone(ZoneOffset.UTC).getHour() - 12;
        return fixtures.site(String.format(Locale.ROOT, "Etc/GMT%+d", behind));
    }

    /** For the last ten weeks, and on to the end of the running quarter-hour. */
    private Meter steady(Site site, int kw, Consumer<MeterDraft> edit) {
        Instant end = Span.quarterOf(clock.instant()).plus(Span.QUARTER_HOUR);
        return client.draws(fixtures.meter(site, edit), end.minus(Duration.ofDays(70)), end, kw);
    }

    private Meter april(Site site, int kw, Consumer<MeterDraft> edit) {
        return client.draws(fixtures.meter(site, edit), APRIL, MAY, kw);
    }

    private MonthSummary april(Site site) {
        return overviews.month(site, YearMonth.of(2026, 4));
    }

    private void exports(Meter meter, Instant from, Instant to, int kw) {
        stores(meter, Counter.ACTIVE_EXPORT, from, to, kw);
    }

    /** As one interval. */
    private void stores(Meter meter, Counter counter, Instant from, Instant to, int kw) {
        long milli = Duration.between(from, to).toHours() * kw * 1_000_000;
        imported.store(
                meter.id(),
                counter,
                from.getEpochSecond(),
                List.of(new ImportedEnergy.Interval(from.toEpochMilli(), to.toEpochMilli(), milli, Quality.MEASURED)));
    }
}

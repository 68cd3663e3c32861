package org.wattledger.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wattledger.access.Role;
import org.wattledger.billing.MeterTariffs;
import org.wattledger.billing.Paper;
import org.wattledger.billing.Tariffs;
import org.wattledger.billing.tariff.TariffDraft;
import org.wattledger.billing.tariff.Timeline;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.ImportedEnergy;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.testing.Fixtures;
import org.wattledger.testing.PdfText;

@QuarkusTest
class ReportTest {

    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    @Inject
    Fixtures fixtures;

    @Inject
    Sites sites;

    @Inject
    Meters meters;

    @Inject
    Sql sql;

    @Inject
    Tariffs tariffs;

    @Inject
    MeterTariffs assigned;

    @Inject
    ImportedEnergy imported;

    /** April has 720 hours and March 744. A third of each day is night. */
    @Test
    void aMonthIsToldAgainstTheOneBeforeAndTheYearBeforeInBothLanguages() {
        Site site = sites.update(fixtures.site("UTC").id(), draft -> {
            draft.name = MARKUP + draft.name;
            draft.co2KgPerKwh = new BigDecimal("0.25");
        });
        Meter main = supply(site);
        Meter oven = fixtures.meter(site, draft -> {
            draft.name = "Oven " + MARKUP;
            draft.parentId = main.id();
        });
        draws(main, "2025-04-01", "2025-05-01", 8);
        draws(main, "2026-03-01", "2026-04-01", 10);
        draws(main, "2026-04-01", "2026-05-01", 12);
        draws(oven, "2026-04-01", "2026-05-01", 3);

        Response english = fixtures.as(Role.VIEWER).get("/sites/" + site.id() + "/report/pdf?month=2026-04");

        assertThat(english.header("Content-Disposition"))
                .contains("filename=\"report-2026-04-img-src-x-onerror-alert-1-test-")
                .doesNotContain("<", ">");
        assertThat(PdfText.pages(english.asByteArray())).hasSizeBetween(1, 2);
        assertThat(text(english))
                .contains("Energy report for April 2026", site.name(), "Oven " + MARKUP)
                .contains("8,640 kWh", "Mar 2026: +16.1%", "Apr 2025: +50%")
                .contains("€1,500.00", "€1,290.00", "€1,000.00", "Mar 2026: +16.3%")
                .contains("12 kW", "60% of 20 kW contracted", "2,160 kg")
                .contains("5,760 kWh", "66.7%", "2,160 kWh", "25%")
                .contains("stay on through nights and weekends");
        assertThat(text(fixtures.as(Role.VIEWER).get("/sites/" + site.id() + "/report/pdf?month=2026-04&locale=it-IT")))
                .contains("Rapporto energetico di aprile 2026", "8.640 kWh", "+16,1%", "1.500,00 €");
    }

    @Test
    void aGapIsNamedAndItsCostIsNotCompared() {
        Site site = fixtures.site("UTC");
        Meter main = supply(site);
        draws(main, "2026-03-01", "2026-04-01", 10);
        draws(main, "2026-04-01", "2026-04-16", 10);

        assertThat(april(site))
                .contains(
                        "3,600 kWh",
                        "unknown for 50% of the month",
                        "Mar 2026: –",
                        "Only over the time that is known in both months");
    }

    @Test
    void aMonthWithoutDataHasNoCostAndKeepsItsBillsWarning() {
        Site site = fixtures.site("UTC");
        supply(site);

        assertThat(april(site))
                .contains("Nothing is known of the site’s consumption", "nothing is billed for it")
                .doesNotContain("€");
    }

    @Test
    void estimatesAreNamed() {
        Site site = fixtures.site("UTC");
        imported.store(
                supply(site).id(),
                Counter.ACTIVE_IMPORT,
                1,
                List.of(new ImportedEnergy.Interval(
                        millis("2026-04-01"), millis("2026-05-01"), 7_200_000_000L, Quality.ESTIMATED)));

        assertThat(april(site)).contains("For 100% of the month the figures are estimated", "partly estimated");
    }

    @Test
    void anEarlierMonthThatLacksOneMetersBillHasNoFigures() {
        Site site = fixtures.site("UTC");
        Meter first = supply(site);
        Meter second = fixtures.meter(site, draft -> draft.role = MeterRole.GRID);
        assigned.add(
                second,
                MeterTariffs.Draft.of(
                        LocalDate.of(2026, 4, 1), assigned.of(first).at(Timeline.ALWAYS)));
        draws(first, "2026-03-01", "2026-05-01", 10);
        draws(second, "2026-03-01", "2026-05-01", 10);

        assertThat(april(site)).contains("€2,500.00").doesNotContain("€1,290.00");
    }

    @Test
    void anArchivedMeterCountsNeitherBesideItsSubMetersNorInTheContractOfLaterPeaks() {
        Site site = fixtures.site("UTC");
        Meter board = meters.update(supply(site).id(), draft -> draft.role = MeterRole.LOAD);
        Meter tenant = meters.update(supply(site).id(), draft -> {
            draft.role = MeterRole.LOAD;
            draft.parentId = board.id();
        });
        draws(board, "2026-04-01", "2026-04-11", 10);
        draws(tenant, "2026-04-01", "2026-04-20", 10);
        draws(tenant, "2026-04-20", "2026-05-01", 19);
        meters.archive(board.id());
        sql.update("UPDATE meter SET archived_at = '2026-04-10T23:50:00Z' WHERE id = ?", board.id());
        meters.archive(board.id());

        assertThat(april(site)).contains("95% of 20 kW contracted", "its bills cannot be added up");
    }

    private String april(Site site) {
        return text(fixtures.as(Role.VIEWER).get("/sites/" + site.id() + "/report/pdf?month=2026-04"));
    }

    @Test
    void aSiteWithoutMetersHasAReportThatSaysSo() {
        assertThat(text(fixtures.as(Role.VIEWER)
                        .get("/sites/" + fixtures.site("Asia/Kolkata").id() + "/report/pdf")))
                .contains("Nothing is known of the site’s consumption")
                .doesNotContain("0 kWh");
    }

    @Test
    void onlyAMonthThatHasEndedAndAWholeSiteHaveOne() {
        Meter meter = fixtures.meter();
        String path = "/sites/" + meter.siteId() + "/report/pdf";

        for (String month : List.of("2999-01", "April", "0001-01", "1971-01")) {
            assertThat(fixtures.as(Role.VIEWER)
                            .get(path + "?month=" + month)
                            .then()
                            .statusCode(400)
                            .extract()
                            .<String>path("field"))
                    .isEqualTo("month");
        }
        fixtures.as(fixtures.limited(Role.VIEWER, List.of(), List.of(meter)))
                .get(path)
                .then()
                .statusCode(404);
        fixtures.as(fixtures.limited(Role.VIEWER, List.of(sites.get(meter.siteId())), List.of()))
                .get(path)
                .then()
                .statusCode(200);
    }

    private Meter supply(Site site) {
        Meter main = fixtures.meter(site, draft -> {
            draft.role = MeterRole.GRID;
            draft.contractPowerW = new BigDecimal(20_000);
        });
        TariffDraft tariff = Paper.draft("""
                'bands': [{'name': 'day', 'when': [{'from': '06:00', 'to': '22:00'}]}, {'name': 'night'}],
                'charges': [{'type': 'energy', 'bands': ['day'], 'price': 0.2}, {'type': 'energy', 'bands': ['night'], 'price': 0.1},
                            {'type': 'demand', 'price': 5}]""");
        tariff.name = Fixtures.name();
        assigned.set(main, tariffs.create(tariff).id());
        return main;
    }

    private void draws(Meter meter, String from, String to, int kw) {
        List<ImportedEnergy.Interval> intervals = new ArrayList<>();
        for (long start = millis(from); start < millis(to); start += Slots.MILLIS) {
            intervals.add(new ImportedEnergy.Interval(start, start + Slots.MILLIS, kw * 250_000L, Quality.MEASURED));
        }
        imported.store(meter.id(), Counter.ACTIVE_IMPORT, 1, intervals);
    }

    private static long millis(String day) {
        return LocalDate.parse(day).toEpochDay() * Slots.PER_DAY * Slots.MILLIS;
    }

    private static String text(Response response) {
        return String.join(
                " ", PdfText.pages(response.then().statusCode(200).extract().asByteArray()));
    }
}

package org.wattledger.ui.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.wattledger.testing.PdfText;
import org.wattledger.testing.Product;

class BillingIT {

    private final YearMonth lastMonth = YearMonth.now(ZoneOffset.UTC).minusMonths(1);
    private final Instant start = lastMonth.atDay(1).atStartOfDay().toInstant(ZoneOffset.UTC);
    private final int hours = 24 * lastMonth.lengthOfMonth();

    @RegisterExtension
    final Visit visit = new Visit();

    /** The meter draws a steady 10 kW, so a third of its energy falls in the night. */
    @Test
    void aContractIsEnteredBilledTracedAndIssued() throws IOException {
        String name = Visit.unique(Visit.MARKUP);
        long site = visit.create("/sites", Map.of("name", Visit.unique("Works"), "timeZone", "UTC"));
        long meter = visit.create("/meters", Map.of("name", name, "siteId", site, "contractPowerW", 15_000));
        push(meter, 10_000L * hours);
        Page page = visit.page();
        visit.signInAsAdmin("/tariffs");

        visit.follow("Day and night");
        visit.field("Name").fill(Visit.unique("Contract"));
        visit.search("On last month’s load of", name);
        visit.field("Price of Energy Day").fill("0,3");
        visit.field("Price of Energy Night").fill("0.15");
        visit.press("Remove Tax");
        visit.press("Add a charge");
        visit.select("Kind", "Demand");
        visit.field("Price").fill("4");
        visit.submit("Apply");
        String total = euros(10 + 2.5 * hours + 40);
        assertThat(page.locator(".tariff-preview .value")).hasText(total);

        visit.press("Edit Day");
        visit.press("Add times");
        visit.submit("Apply");
        assertThat(page.locator(".tariff-preview")).containsText("No band covers Monday from 06:00 to 08:00");
        assertThat(page.locator(".week-grid .uncovered").first()).isVisible();
        visit.press("Edit Day");
        visit.press("Remove these times");
        visit.submit("Apply");
        visit.press("Save");

        visit.press("Give it to a meter");
        visit.search("Meter", name);
        Locator from = visit.dialog().locator("vaadin-date-picker input");
        from.fill("next spring");
        from.press("Enter");
        visit.press("Save");
        assertThat(visit.dialog()).containsText("This is not a date.");
        from.fill("");
        from.press("Enter");
        visit.submit("Save");
        visit.figure("Cost so far").waitFor();
        page.navigate("/meters/" + meter + "/bill?period=" + lastMonth);
        assertThat(visit.figure("Total")).hasText(total);
        visit.press("Intervals");
        assertThat(visit.dialog()).containsText("10 kW comes from the highest of these windows");
        visit.submit("Close");

        visit.press("Issue this bill");
        visit.submit("Issue");
        assertThat(page.locator(".view")).containsText("Nothing has changed");
        Download pdf = page.waitForDownload(() -> visit.follow("PDF"));
        Assertions.assertThat(PdfText.pages(Files.readAllBytes(pdf.path())).get(0))
                .contains(name, total);

        push(meter, 12_000L * hours);
        page.reload();
        assertThat(visit.figure("Total")).hasText(total);
        assertThat(page.locator(".view")).containsText("a difference of +" + euros(0.5 * hours + 8));
        visit.press("Intervals");
        assertThat(visit.dialog())
                .containsText("today’s data, and no longer give the 10 kW and €40.00 that were issued");

        page.navigate("/meters/" + meter + "/demand?shave=2");
        assertThat(visit.figure("Saved, with tax")).hasText("€8.00");
    }

    /** The oven draws 4 kW, and ran at 44 kW for a quarter-hour of last month. All else draws a steady 6 kW. */
    @Test
    void aManagerExplainsLastMonthsBillAndHasItsReportMailed() throws IOException {
        String works = Visit.unique(Visit.MARKUP);
        String oven = Visit.unique(Visit.MARKUP + " oven");
        String name = Visit.unique("Supply");
        long site = visit.create("/sites", Map.of("name", works, "timeZone", "UTC"));
        long tariff = visit.create(
                "/tariffs",
                Map.of("name", Visit.unique("Peaks"), "charges", List.of(Map.of("type", "demand", "price", 5))));
        long main = visit.create("/meters", Map.of("name", name, "siteId", site, "role", "grid", "tariffId", tariff));
        pushWithSpike(main, 10);
        pushWithSpike(visit.create("/meters", Map.of("name", oven, "siteId", site, "parentId", main)), 4);
        Page page = visit.page();

        visit.signInAsAdmin("/bills?period=" + lastMonth);
        page.locator(".view a[href^='meters/" + main + "/bill']").click();
        Locator why = page.locator(".variance");
        assertThat(why.locator("h2")).containsText("Why it is €200.00 more than in");
        assertThat(visit.figure("Total")).hasText("€250.00");
        assertThat(why.locator(".cost-bars").first()).containsText("from 10 kW to 50 kW");
        assertThat(why.locator(".cost-bars").last()).containsText(oven);
        assertThat(why.locator(".cost-bars").last()).containsText("+€200.00");
        assertThat(why).containsText("It was drawn mostly by " + oven + " 44.0 kW");
        visit.follow("See that day");
        assertThat(page.locator(".view")).containsText(oven + " 44.0 kW · unmetered 6.00 kW");

        page.navigate("/reports?site=" + site + "&month=" + lastMonth);
        Download report = page.waitForDownload(() -> visit.follow("Download the PDF"));
        Assertions.assertThat(report.suggestedFilename())
                .matches("report-" + lastMonth + "-img-src-x-[a-z0-9-]+\\.pdf");
        Assertions.assertThat(String.join(" ", PdfText.pages(Files.readAllBytes(report.path()))))
                .contains(works, oven, "€250.00");
        visit.press("Add recipients");
        visit.field("Recipients").fill("facilities@example.com; nobody");
        visit.press("Save");
        assertThat(visit.dialog()).containsText("“nobody”");
        visit.field("Recipients").fill("facilities@example.com");
        visit.submit("Save");
        assertThat(page.locator(".view")).containsText("Day 2 of each month");
    }

    /** The first 50 bills are worked out with the page, and the rest after it. The last is a share of the first. */
    @Test
    void theBillsOfManyMetersFollowInPortionsAndAddUp() {
        long site = visit.create("/sites", Map.of("name", Visit.unique("Flats"), "timeZone", "UTC"));
        long tariff = visit.create(
                "/tariffs",
                Map.of("name", Visit.unique("Rent"), "charges", List.of(Map.of("type", "fixed", "price", 10))));
        String landlord = Visit.unique("landlord").replace(' ', '-');
        visit.create(
                "/users",
                Map.of("username", landlord, "password", Product.PASSWORD, "role", "viewer", "siteIds", List.of(site)));
        List<Long> flats = new ArrayList<>();
        try {
            while (flats.size() < 52) {
                flats.add(visit.create(
                        "/meters", Map.of("name", Visit.unique("Flat"), "siteId", site, "tariffId", tariff)));
            }
            flats.add(visit.create(
                    "/meters",
                    Map.of(
                            "name",
                            Visit.unique("Room"),
                            "siteId",
                            site,
                            "tariffId",
                            tariff,
                            "parentId",
                            flats.get(0))));

            visit.signIn(landlord, "/bills?period=" + lastMonth);

            Locator view = visit.page().locator(".view");
            assertThat(visit.figure("Total")).hasText("€520.00");
            assertThat(view).containsText("of 53 in all");
            assertThat(view).not().containsText("Worked out so far");
            assertThat(view.locator("vaadin-grid")).hasJSProperty("size", 53);
        } finally {
            // The server is shared, and so many rows would push other tests’ meters out of sight.
            for (long flat : flats) {
                visit.api().delete("/meters/" + flat).then().statusCode(204);
                visit.api()
                        .body(Map.of("confirm", true))
                        .post("/meters/" + flat + "/erasure")
                        .then()
                        .statusCode(204);
            }
        }
    }

    /** Over the last two months, with 10 kWh more in one quarter-hour of the later. */
    private void pushWithSpike(long meter, int kw) {
        Instant first = lastMonth.minusMonths(1).atDay(1).atStartOfDay().toInstant(ZoneOffset.UTC);
        Instant spike = start.plus(Duration.ofHours(9 * 24 + 10));
        push(
                meter,
                Stream.of(first, spike, spike.plus(Duration.ofMinutes(15)), start.plus(Duration.ofHours(hours)))
                        .map(time -> reading(
                                time,
                                Duration.between(first, time).toMinutes() * kw * 1000 / 60
                                        + (time.isAfter(spike) ? 10_000 : 0)))
                        .toList());
    }

    private void push(long meter, long wh) {
        push(meter, List.of(reading(start, 0), reading(start.plus(Duration.ofHours(hours)), wh)));
    }

    private void push(long meter, List<Map<String, Object>> readings) {
        visit.api().body(readings).post("/meters/" + meter + "/readings").then().statusCode(200);
    }

    private static Map<String, Object> reading(Instant time, long wh) {
        return Map.of("time", time.toString(), "values", Map.of("energy.active.import", wh));
    }

    private static String euros(double amount) {
        return String.format(Locale.ENGLISH, "€%,.2f", amount);
    }
}

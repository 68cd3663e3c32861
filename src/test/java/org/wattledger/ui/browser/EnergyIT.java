package org.wattledger.ui.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import io.restassured.path.json.JsonPath;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class EnergyIT {

    /** Midnight in Rome before Monday, 3 March 2025. */
    private static final Instant MONDAY = Instant.parse("2025-03-02T23:00:00Z");

    private static final int DAY = 96;

    @RegisterExtension
    final Visit visit = new Visit();

    private long site;

    @BeforeEach
    void addSite() {
        site = visit.create("/sites", Map.of("name", Visit.unique("Plant"), "timeZone", "Europe/Rome"));
    }

    /** Counter readings in Wh, at those quarter-hours of three days that are {@code taken}. */
    private void push(long meter, IntPredicate taken, IntUnaryOperator counter) {
        List<?> readings = IntStream.rangeClosed(0, 3 * DAY)
                .filter(taken)
                .mapToObj(i -> Map.of(
                        "time", MONDAY.plusSeconds(900L * i).toString(),
                        "values", Map.of("energy.active.import", counter.applyAsInt(i))))
                .toList();
        visit.api().body(readings).post("/meters/" + meter + "/readings");
    }

    @Test
    void theExplorerShowsWhatWasUsedAndHowItIsKnown() {
        Page page = visit.page();
        long main = visit.create("/meters", Map.of("name", "Main", "siteId", site, "role", "grid"));
        long child = visit.create("/meters", Map.of("name", Visit.MARKUP, "siteId", site, "parentId", main));
        // 4 kW on Monday and 8 kW after it, with no readings for a part of Wednesday; 1 kW below it.
        push(main, i -> i < 200 || i > 220, i -> 1_000_000 + 1000 * i + 1000 * Math.max(0, i - DAY));
        push(child, i -> true, i -> 250 * i);

        visit.signInAsAdmin("/energy?site=" + site + "&period=2025-W10");
        assertThat(visit.figure("Consumption")).hasText("480.0\u00a0kWh");
        assertThat(visit.figure("Base load")).hasText("4.00\u00a0kW");
        JsonPath bars = visit.plot("Bars");
        Assertions.assertThat(bars.getList("series[0].bars.value"))
                .containsExactly(96_000f, 192_000f, 192_000f, null, null, null, null);
        Assertions.assertThat(bars.getList("series[0].bars.estimated").subList(0, 3))
                .containsExactly(false, false, true);
        assertThat(visit.chart("Bars")).containsText(Pattern.compile("Estimated\\s*Data missing"));
        Assertions.assertThat(visit.plot("HeatMap").getList("cells")).hasSize(7 * 24);
        Assertions.assertThat(visit.plot("Curve").getList("points[-1]")).containsExactly(72f, 4000f);
        Assertions.assertThat(visit.plot("Sankey").getList("links.value")).containsExactly(72_000f, 408_000f);

        BoundingBox box = visit.chart("Bars").boundingBox();
        page.mouse().click(box.x + box.width * 0.24, box.y + box.height * 0.7);
        assertThat(page).hasURL(Pattern.compile("period=2025-03-04"));
        visit.select("No comparison", "Against the period before");
        assertThat(visit.figure("Against 3 Mar 2025")).hasText("+100%");

        page.navigate("/energy?site=" + site + "&period=2025-03-04&meters=" + main + "," + child);
        assertThat(visit.figure(Visit.MARKUP)).hasText("24.0\u00a0kWh");
        visit.chart("Bars").hover();
        assertThat(visit.chart("Bars").locator(".chart-tooltip")).containsText(Visit.MARKUP);

        assertThat(visit.figure("Cost").first()).hasText("–");

        long tariff = visit.create(
                "/tariffs",
                Map.of(
                        "name",
                        Visit.unique("Flat"),
                        "currency",
                        "EUR",
                        "bands",
                        List.of(Map.of("name", "all")),
                        "charges",
                        List.of(Map.of("type", "energy", "price", 0.2), Map.of("type", "tax", "percent", 10))));
        visit.api()
                .body(Map.of("tariffId", tariff))
                .patch("/meters/" + main)
                .then()
                .statusCode(200);
        visit.api()
                .body(Map.of("co2KgPerKwh", 0.25))
                .patch("/sites/" + site)
                .then()
                .statusCode(200);
        page.navigate("/energy?site=" + site + "&period=2025-03-04");
        // 192 kWh at 0.20 with 10 % tax, and at 0.25 kg.
        assertThat(visit.figure("Cost")).hasText("€42.24");
        assertThat(visit.figure("CO₂")).hasText("48.0\u00a0kg");

        long small = visit.create("/meters", Map.of("name", "Small", "siteId", site));
        visit.api().body(Map.of("parentId", small)).patch("/meters/" + child);
        push(small, i -> true, i -> 100 * i);
        page.navigate("/tree?site=" + site + "&period=2025-03-04");
        assertThat(page.locator(".view .notice"))
                .containsText(Pattern.compile("below “Small” counted 14.4\\skWh more"));
    }

    @Test
    void aManagerOverrulesACounterEventAndEntersReadings() {
        Page page = visit.page();
        long meter = visit.create("/meters", Map.of("name", "Tenant", "siteId", site, "maxPowerW", 10_000));
        push(meter, i -> true, i -> 1000 * i + (i > 100 ? 500_000 : 0));

        visit.signInAsAdmin("/data-quality?site=" + site + "&period=2025-03-04");
        assertThat(page.locator(".page-header")).containsText("1 counter event waits");
        visit.press("Review");
        visit.select("Taken for", "Real consumption");
        visit.submit("Confirm");
        assertThat(page.locator(".page-header")).containsText("No counter event waits");
        Assertions.assertThat(total(meter)).isEqualTo(788_000);

        visit.follow("Tenant");
        assertThat(page.locator("h1")).hasText("Tenant");
        visit.press("Add reading");
        visit.field("Reading").fill("700");
        visit.press("Save");
        assertThat(visit.dialog()).containsText("less than the earlier reading");
        visit.field("Reading").fill("800,5");
        visit.submit("Save");
        Assertions.assertThat(total(meter)).isEqualTo(800_500);

        visit.press("Replace meter");
        visit.field("Old meter’s closing reading").fill("801");
        visit.field("New meter’s opening reading").fill("0");
        visit.submit("Save");
        assertThat(page.locator(".view"))
                .containsText(Pattern.compile("closed at 801.000\\skWh, opened at 0.000\\skWh"));
    }

    @Test
    void aVirtualMeterIsMadeInTheFormAndHasEnergy() {
        String whole = Visit.unique("Whole");
        String part = Visit.unique("Part");
        push(visit.create("/meters", Map.of("name", whole, "siteId", site)), i -> true, i -> 1000 * i);
        push(visit.create("/meters", Map.of("name", part, "siteId", site)), i -> true, i -> 500 * i);

        visit.signInAsAdmin("/meters?site=" + site);
        visit.press("Add meter");
        visit.field("Name").fill("Rest");
        visit.select("Readings come from", "Other meters");
        visit.search("Meter 1", whole);
        visit.press("Add term");
        visit.search("Meter 2", part);
        visit.field("Factor").last().fill("-0,5");
        visit.submit("Save");
        assertThat(visit.page().locator("h1")).hasText("Rest");

        visit.page().navigate(visit.page().url() + "/energy?period=2025-03-04");
        assertThat(visit.figure("Rest")).hasText("72.0\u00a0kWh");
    }

    private long total(long meter) {
        return Math.round(visit.api()
                .get("/meters/" + meter + "/energy?from=2025-01-01&to=2050-01-01&step=P1Y")
                .jsonPath()
                .getDouble("total"));
    }
}

package org.wattledger.ui.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.wattledger.testing.Product;

class OverviewIT {

    @RegisterExtension
    final Visit visit = new Visit();

    @Test
    void aManagerSeesTheSiteAndATenantOnlyTheirOwnMeter() {
        // A zone where it is about noon, so that no day or month ends during the test.
        String zone = String.format(
                Locale.ROOT, "Etc/GMT%+d", Instant.now().atZone(ZoneOffset.UTC).getHour() - 12);
        String name = Visit.unique(Visit.MARKUP);
        long site = visit.create("/sites", Map.of("name", name, "timeZone", zone));
        long depot = visit.create("/sites", Map.of("name", Visit.unique("Depot"), "timeZone", "UTC"));
        long tariff = visit.create(
                "/tariffs",
                Map.of("name", Visit.unique("Flat"), "charges", List.of(Map.of("type", "energy", "price", 0.25))));
        long main = visit.create(
                "/meters",
                Map.of("name", "Main", "siteId", site, "role", "grid", "tariffId", tariff, "contractPowerW", 21_000));
        long shop = visit.create("/meters", Map.of("name", Visit.MARKUP, "siteId", site, "parentId", main));
        draws(main, 20);
        draws(shop, 5);
        Page page = visit.page();

        visit.signInAsAdmin("/?site=" + depot);
        assertThat(page.locator(".page-header p")).containsText("Depot");
        assertThat(page.locator(".card:has(vaadin-grid)")).containsText("Cost in EUR");
        visit.follow(name);
        assertThat(visit.figure("Yesterday")).hasText(Pattern.compile("480\\.0\\skWh"));
        assertThat(page.locator(".figures")).containsText("Cost €120.00");
        assertThat(page.locator(".figure").first()).containsText("Near the contract");
        assertThat(page.locator(".consumer").first()).containsText(Visit.MARKUP);
        assertThat(page.locator(".consumer").first()).containsText("25%");
        Locator finding = page.locator(".finding");
        assertThat(finding).containsText("20 kW stay on through nights and weekends");
        finding.getByText("How it is worked out").click();
        assertThat(finding).containsText("The cost is extrapolated");
        visit.follow("See the evidence");
        assertThat(visit.figure("Base load at night")).hasText(Pattern.compile("20\\.0\\skW"));
        assertThat(page.locator("h1")).isInViewport();

        String tenant = Visit.unique("tenant");
        visit.create(
                "/users",
                Map.of("username", tenant, "password", Product.PASSWORD, "role", "viewer", "meterIds", List.of(shop)));
        page.context().clearCookies();
        visit.signIn(tenant, "/");
        assertThat(visit.figure("Yesterday")).hasText(Pattern.compile("120\\.0\\skWh"));
        assertThat(page.locator(".view")).not().containsText(Pattern.compile("Main|€|480\\.0|Worth a look"));
        // Over the morning, which has passed.
        Locator chart = visit.chart("Bars");
        chart.hover(
                new Locator.HoverOptions().setPosition(chart.boundingBox().width / 3, chart.boundingBox().height / 2));
        assertThat(page.locator(".chart-tooltip").first()).containsText(Visit.MARKUP);
    }

    /** A steady load through the last 63 days, which hold a whole month. */
    private void draws(long meter, int kw) {
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        int count = 63 * 80;
        List<?> readings = IntStream.rangeClosed(0, count)
                .mapToObj(i -> Map.of(
                        "time",
                        now.minus(Duration.ofMinutes(18L * (count - i))).toString(),
                        "values",
                        i < count
                                ? Map.of("energy.active.import", 1000 + 300L * kw * i)
                                : Map.of("energy.active.import", 1000 + 300L * kw * i, "power.active", 1000 * kw)))
                .toList();
        visit.api().body(readings).post("/meters/" + meter + "/readings").then().statusCode(200);
    }
}

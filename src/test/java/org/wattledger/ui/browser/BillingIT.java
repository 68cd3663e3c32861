package org.wattledger.ui.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.wattledger.testing.PdfText;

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

        page.navigate("/meters/" + meter + "/demand?shave=2");
        assertThat(visit.figure("Saved, with tax")).hasText("€8.00");
    }

    private void push(long meter, long wh) {
        visit.api()
                .body(List.of(reading(start, 0), reading(start.plus(Duration.ofHours(hours)), wh)))
                .post("/meters/" + meter + "/readings")
                .then()
                .statusCode(200);
    }

    private static Map<String, Object> reading(Instant time, long wh) {
        return Map.of("time", time.toString(), "values", Map.of("energy.active.import", wh));
    }

    private static String euros(double amount) {
        return String.format(Locale.ENGLISH, "€%,.2f", amount);
    }
}

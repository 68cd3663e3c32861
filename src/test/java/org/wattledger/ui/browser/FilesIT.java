package org.wattledger.ui.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class FilesIT {

    @RegisterExtension
    final Visit visit = new Visit();

    @Test
    void theWizardAsksPreviewsImportsAndUndoes() throws IOException {
        Page page = visit.page();
        long site = visit.create("/sites", Map.of("name", Visit.unique("Plant"), "timeZone", "Europe/Rome"));
        long meter = visit.create("/meters", Map.of("name", "Utility", "siteId", site));
        visit.signInAsAdmin("/meters/" + meter + "/files?period=2025-03");

        upload("bad.csv", "Start;kWh\n14/03/2025 00:00;2\n14/03/2025 00:15;" + Visit.MARKUP);
        assertThat(page.locator(".file-wizard .notice.bad")).containsText("Line 3: “" + Visit.MARKUP);
        visit.press("Choose another file");

        upload("=march.csv", "Start;kWh\n02/03/2025 00:00;2,5\n02/03/2025 00:15;0,673\n02/03/2025 00:30;1");
        assertThat(page.locator(".question")).containsText("“02/03/2025 00:00” in line 2");
        visit.search("Date order", "Day, month");
        visit.press("Continue");
        assertThat(page.locator(".file-wizard .figure .value").first()).hasText("4.173 kWh");
        Assertions.assertThat(visit.plot("TimeSeries").getList("series[0].points"))
                .hasSize(3);
        visit.press("Import");
        assertThat(page.locator(".file-wizard .notice.good")).hasText("Rows imported: 3.");

        Assertions.assertThat(download(".toolbar"))
                .contains("2025-03-02T00:15:00+01:00,2025-03-02T00:30:00+01:00,0.673,measured,1");
        Assertions.assertThat(download(".table")).contains(",'=march.csv,");

        visit.press("Undo");
        visit.submit("Undo");
        assertThat(page.locator(".table .badge")).hasText("Undone");
        Assertions.assertThat(download(".toolbar")).doesNotContain("measured");
    }

    @Test
    void aListIsShownBeforeItIsImported() {
        String site = Visit.unique("Depot");
        visit.signInAsAdmin("/meter-list");

        upload("list.csv", "Site,Time zone,Meter\n" + site + ",Europe/Rome,Hall " + site);
        assertThat(visit.page().locator(".file-wizard .notice")).hasText("The file adds 2 and changes 0.");
        visit.press("Import");

        assertThat(visit.page().locator(".file-wizard .notice.good")).hasText("Added: 2. Changed: 0.");
        Assertions.assertThat(visit.api().get("/meters").jsonPath().getList("items.name"))
                .contains("Hall " + site);
    }

    private void upload(String name, String text) {
        visit.page().locator("vaadin-upload").waitFor();
        visit.page()
                .locator("vaadin-upload input[type=file]")
                .setInputFiles(new FilePayload(name, "text/csv", text.getBytes(UTF_8)));
    }

    private String download(String within) throws IOException {
        Locator link =
                visit.page().locator(within + " .download-links a:visible").first();
        Download download = visit.page().waitForDownload(link::click);
        return Files.readString(download.path());
    }
}

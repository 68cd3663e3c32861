package org.wattledger.ui.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AuditIT {

    @RegisterExtension
    final Visit visit = new Visit();

    @Test
    void anAdminFindsWhatTheyChangedInTheBrowserAndDownloadsIt() throws IOException {
        String name = Visit.unique(Visit.MARKUP);
        visit.signInAsAdmin("/tokens");
        visit.press("Add token");
        visit.field("Name").fill(name);
        visit.submit("Save");
        long id = visit.api()
                .get("/tokens")
                .jsonPath()
                .param("wanted", name)
                .getLong("items.find { it.name == wanted }.id");
        visit.api()
                .body(Map.of("name", "Renamed"))
                .patch("/tokens/" + id)
                .then()
                .statusCode(200);

        visit.page().navigate("/audit?subject=tokens/" + id);
        Locator table = visit.page().locator(".view .table");
        assertThat(table).containsText("Name: " + name + " → Renamed");
        assertThat(table).containsText("admin, by API");
        visit.search("All actions", "Created");
        assertThat(visit.page()).hasURL(Pattern.compile("action=create"));
        assertThat(table.getByText("admin, by API")).isHidden();

        String file = Files.readString(
                visit.page().waitForDownload(() -> visit.follow("CSV")).path());
        Assertions.assertThat(file)
                .contains("admin, in the browser", "Token: " + name)
                .doesNotContain("Renamed");
        table.locator("vaadin-button:visible").first().click();
        assertThat(visit.dialog()).containsText("admin, in the browser");
    }
}

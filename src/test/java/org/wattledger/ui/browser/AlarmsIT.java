package org.wattledger.ui.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.wattledger.alarm.AlarmClient;
import org.wattledger.alarm.Receiver;
import org.wattledger.testing.PdfText;

class AlarmsIT {

    @RegisterExtension
    final Visit visit = new Visit();

    @Test
    void fromANewChannelAndRuleToAnAcknowledgedAlarmAndTheWeeklyReport() throws IOException {
        Page page = visit.page();
        String meterName = Visit.unique("Oven");
        long site = visit.create("/sites", Map.of("name", Visit.unique("Bakery"), "timeZone", "Europe/Rome"));
        long meter = visit.create("/meters", Map.of("name", meterName, "siteId", site));
        push(meter, Instant.now().minus(Duration.ofDays(2)), 260);
        push(meter, Instant.now().minusSeconds(60), 230);
        try (Receiver receiver = new Receiver()) {
            visit.signInAsAdmin("/channels");
            visit.press("Add channel");
            visit.field("Name").fill("Building system");
            visit.select("Type", "Webhook");
            visit.field("URL").fill(receiver.url());
            visit.press("Save");
            assertThat(page.locator(".secret")).containsText("whsec_");
            visit.submit("Close");
            visit.press("Test");
            assertThat(page.locator(".view")).containsText("Building system took the test notice.");

            visit.goTo("Alarm rules");
            visit.press("Add rule");
            visit.field("Name").fill(Visit.MARKUP);
            visit.search("Watches", meterName);
            visit.search("Quantity", "Voltage L1");
            visit.field("Limit").fill("253");
            assertThat(page.locator(".rule-preview")).containsText("would have raised one alarm");
            visit.search("Tells", "Building system");
            visit.field("Tells").press("Tab");
            visit.submit("Save");
            assertThat(page.locator(".view")).containsText("Voltage L1 above 253 V");

            push(meter, Instant.now(), 258);
            page.locator(".alarm-badge a").click();
            visit.follow(Visit.MARKUP);
            assertThat(page.locator(".page-header")).containsText("Voltage L1 was 258 V, above 253 V.");
            Assertions.assertThat(visit.plot("TimeSeries").getDouble("levels[0].value"))
                    .isEqualTo(253);
            visit.press("Acknowledge");
            visit.field("Note").fill("Called the supplier");
            visit.submit("Acknowledge");
            assertThat(page.locator(".facts")).containsText("Called the supplier");
            push(meter, Instant.now(), 231);
            assertThat(page.locator(".page-header .badge")).hasText("Cleared");
            AlarmClient.eventually(
                    () -> Assertions.assertThat(receiver.events()).containsExactly("test", "raised", "cleared"));
        }

        page.navigate("/meters/" + meter + "/quality");
        assertThat(visit.figure("Current unbalance")).containsText("20");
        assertThat(page.locator(".phasors line")).hasCount(4);
        assertThat(page.locator(".view")).containsText("There is no verdict");
        byte[] pdf = Files.readAllBytes(
                page.waitForDownload(() -> visit.follow("Download as PDF")).path());
        Assertions.assertThat(PdfText.pages(pdf).get(0)).contains(meterName, "Too little data");
    }

    private void push(long meter, Instant time, int volts) {
        Map<String, Integer> values = Map.of(
                "voltage.l1",
                volts,
                "voltage.l2",
                230,
                "voltage.l3",
                230,
                "current.l1",
                12,
                "current.l2",
                9,
                "current.l3",
                9,
                "phase_angle.l1",
                30);
        visit.api()
                .body(List.of(Map.of("time", time.toString(), "values", values)))
                .post("/meters/" + meter + "/readings")
                .then()
                .statusCode(200);
    }
}

package org.wattledger.ui.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.hamcrest.Matchers.containsString;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.ModbusServer;
import org.wattledger.modbus.Transport;

class ProfileEditorIT {

    private static final byte[] REPLY_2304 = {3, 2, 0x09, 0x00};

    @RegisterExtension
    final Visit visit = new Visit();

    @Test
    void anAdminUploadsAProfileMendsItTriesItAndSavesIt() throws ModbusException {
        Page page = visit.page();
        String id = Visit.unique("own");
        String yaml = """
                id: %s
                name: "%s"
                registers:
                  - {at: 0, type: u16, scale: 0.1, quantity: voltage.l1}
                """.formatted(id, Visit.MARKUP);
        Locator text = page.locator("wattledger-code textarea");
        visit.signInAsAdmin("/profiles");
        visit.press("Add profile");
        assertThat(text).hasValue(Pattern.compile("id: acme-pm3"));

        page.locator("input[type=file]")
                .setInputFiles(new FilePayload(
                        "own.yaml", "text/yaml", yaml.replace("u16", "word").getBytes(UTF_16)));
        assertThat(page.locator(".notice.bad")).containsText("Line 4: “type” cannot be “word”");
        assertThat(page.locator("wattledger-code mark")).isVisible();

        text.fill(yaml);
        var loopback = new Endpoint.Network(Transport.TCP, "127.0.0.1", 0);
        try (ModbusServer meter = ModbusServer.start(loopback, (unit, request) -> REPLY_2304)) {
            long site = visit.create("/sites", Map.of("name", id, "timeZone", "UTC"));
            int port = ((Endpoint.Network) meter.endpoint()).port();
            visit.create(
                    "/buses",
                    Map.of("name", id, "siteId", site, "transport", "tcp", "host", "127.0.0.1", "port", port));
            visit.press("Try on a meter");
            visit.search("Bus", id);
            visit.press("Test connection");
            assertThat(visit.dialog()).containsText("230.4");
            visit.submit("Close");
        }

        visit.press("Save");
        assertThat(page.locator("h1")).hasText(Visit.MARKUP);
        text.fill(yaml.replace("voltage.l1", "current.l2"));
        visit.press("Save");
        assertThat(page.locator(".table")).containsText("Current L2");
        visit.api().get("/profiles/" + id).then().body("yaml", containsString("current.l2"));

        visit.press("Delete");
        visit.submit("Delete");
        visit.follow("Algodue UPM209");
        assertThat(text).not().isEditable();
        visit.press("Extend");
        visit.press("Check");
        assertThat(page.locator(".notice.good")).containsText("No mistakes");
        visit.api().get("/profiles/" + id).then().statusCode(404);
    }
}

package org.wattledger.ui.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.Responder;
import org.wattledger.modbus.TestLine;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.simulator.Circuit;
import org.wattledger.simulator.Panel;
import org.wattledger.simulator.Plant;
import org.wattledger.simulator.StandIn;

class BusToolsIT {

    @RegisterExtension
    final Visit visit = new Visit();

    @Test
    void anAdminScansABusAddsWhatWasFoundAndLooksAtItsFrames() {
        Page page = visit.page();
        Responder stranger = (unit, request) -> new byte[] {(byte) (request[0] | 0x80), 2};
        try (var line = new TestLine(Transport.TCP, new Panel(Map.of(1, upm209(1), 2, stranger, 3, upm209(3))))) {
            long site = visit.create("/sites", Map.of("name", Visit.unique("Plant"), "timeZone", "Europe/Rome"));
            int port = ((Endpoint.Network) line.endpoint()).port();
            long bus = visit.create(
                    "/buses",
                    Map.of("name", "Panel", "siteId", site, "transport", "tcp", "host", "127.0.0.1", "port", port));
            visit.signInAsAdmin("/buses/" + bus + "/scan");

            visit.press("Scan the bus");
            visit.field("To unit id").fill("300");
            visit.press("Start");
            assertThat(visit.dialog()).containsText("Must be from 1 to 255");
            visit.field("To unit id").fill("200");
            visit.submit("Start");
            assertThat(page.locator(".view")).containsText("Not recognised");
            assertThat(page.locator(".view")).containsText("Add 2 meters");
            visit.press("Cancel");
            assertThat(page.locator(".notice.bad")).containsText("Cancelled");

            visit.press("Add 2 meters");
            assertThat(page.locator(".view .badge.good:visible")).hasCount(2);

            visit.follow("Diagnostics");
            assertThat(visit.figure("Line in use")).containsText("%");
            assertThat(page.locator(".view")).containsText("Refused");
            page.getByText("Latest frames").click();
            assertThat(page.locator(".view")).containsText(Pattern.compile("00 00 00 06 0[13] 03"));
            visit.api()
                    .body(Map.of("enabled", false))
                    .patch("/buses/" + bus)
                    .then()
                    .statusCode(200);
        }
    }

    private static Responder upm209(int number) {
        return new StandIn(
                BuiltInProfiles.find("algodue-upm209").orElseThrow(),
                number,
                new Plant(1),
                Circuit.MACHINING,
                Transport.TCP,
                Clock.fixed(Instant.parse("2024-01-02T10:00:00Z"), ZoneOffset.UTC));
    }
}

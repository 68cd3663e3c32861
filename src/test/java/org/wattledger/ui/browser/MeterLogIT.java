package org.wattledger.ui.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import java.time.Clock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.ModbusServer;
import org.wattledger.modbus.Responder;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.simulator.Circuit;
import org.wattledger.simulator.Logbook;
import org.wattledger.simulator.Plant;

class MeterLogIT {

    @RegisterExtension
    final Visit visit = new Visit();

    @Test
    void anAdminDownloadsALogReadsItAndSetsUpRecording() throws ModbusException {
        Responder upm209 = Logbook.around(
                BuiltInProfiles.find("algodue-upm209").orElseThrow(),
                1,
                new Plant(1),
                Circuit.MAIN,
                Transport.TCP,
                Clock.systemUTC());
        try (ModbusServer server = ModbusServer.start(new Endpoint.Network(Transport.TCP, "127.0.0.1", 0), upm209)) {
            long meter = visit.createUpm209(server);
            Page page = visit.page();
            visit.signInAsAdmin("/meters/" + meter + "/log");
            assertThat(page.locator(".view")).containsText("Recording every 5 min");

            visit.press("Download now");
            assertThat(page.locator(".notice.good")).containsText("New records stored");
            page.locator("wattledger-chart canvas").first().waitFor();
            page.locator("vaadin-details-summary").click();
            assertThat(page.locator("vaadin-grid")).containsText("kW");

            visit.press("Set up recording…");
            visit.field("Values every").fill("65");
            visit.press("Send to the meter");
            assertThat(visit.dialog()).containsText("Tick this to go ahead.");
            visit.field("I accept this").check();
            visit.press("Send to the meter");
            assertThat(visit.dialog()).containsText("multiple of 10");
            visit.field("Values every").fill("60");
            visit.submit("Send to the meter");
            assertThat(page.locator(".view")).containsText("Recording every 1 min");

            visit.pauseBusOf(meter);
        }
    }
}

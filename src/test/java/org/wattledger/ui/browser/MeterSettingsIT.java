package org.wattledger.ui.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.ModbusServer;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.simulator.Circuit;
import org.wattledger.simulator.Panel;
import org.wattledger.simulator.Plant;
import org.wattledger.simulator.StandIn;

class MeterSettingsIT {

    @RegisterExtension
    final Visit visit = new Visit();

    @Test
    void anAdminChangesATransformerOnlyAfterAcceptingWhatItErases() throws ModbusException {
        StandIn standIn = new StandIn(
                BuiltInProfiles.find("algodue-upm209").orElseThrow(),
                1,
                new Plant(1),
                Circuit.MAIN,
                Transport.TCP,
                Clock.systemUTC());
        try (ModbusServer server = ModbusServer.start(
                new Endpoint.Network(Transport.TCP, "127.0.0.1", 0), new Panel(Map.of(1, standIn)))) {
            long meter = visit.createUpm209(server);
            Page page = visit.page();
            visit.signInAsAdmin("/meters/" + meter + "/settings");
            Locator card = page.locator(".card").filter(new Locator.FilterOptions().setHasText("Current transformers"));
            assertThat(card).containsText("Primary L21000 A");

            visit.press("Change: Current transformers");
            visit.press("Send to the meter");
            assertThat(visit.dialog()).containsText("Nothing has been changed.");
            visit.field("Primary L2").fill("60000");
            visit.press("Send to the meter");
            assertThat(visit.dialog()).containsText("from 1 to 50000");
            visit.field("Primary L2").fill("600");
            assertThat(visit.dialog().locator(".notice.warning")).containsText(Visit.MARKUP + ": all energy counters");
            visit.press("Send to the meter");
            assertThat(visit.dialog()).containsText("Tick this to go ahead.");
            visit.field("I accept this").check();
            visit.submit("Send to the meter");

            assertThat(page.locator(".notice.good")).containsText("Primary L2 from 1000 A to 600 A");
            assertThat(card).containsText("Primary L2600 A");

            visit.press("Italiano");
            visit.press("Modifica: Trasformatori amperometrici (TA)");
            visit.field("Primario L2").fill("400");
            visit.field("Accetto").check();
            visit.submit("Invia al contatore");
            assertThat(page.locator(".notice.good")).containsText("da 600 A a 400 A");
            visit.pauseBusOf(meter);
        }
    }

    @Test
    void valuesThatBringNewTabsLeaveTheOpenOneAsItIs() {
        long site = visit.create("/sites", Map.of("name", Visit.unique("Plant"), "timeZone", "UTC"));
        long meter = visit.create("/meters", Map.of("name", "Pushed", "siteId", site));
        Page page = visit.page();
        visit.signInAsAdmin("/meters/" + meter + "/history");
        assertThat(page.locator(".view")).containsText("No readings yet");

        push(meter, "power.active");
        var chart = page.locator("wattledger-chart").elementHandle();
        assertThat(page.locator(".tabs")).not().containsText("Counters and extremes");
        push(meter, "energy.active.import");

        assertThat(page.locator(".tabs")).containsText("Counters and extremes");
        Assertions.assertThat(chart.evaluate("chart => chart.isConnected")).isEqualTo(true);
    }

    private void push(long meter, String quantity) {
        visit.api()
                .body(List.of(Map.of("time", Instant.now().toString(), "values", Map.of(quantity, 1000))))
                .post("/meters/" + meter + "/readings")
                .then()
                .statusCode(200);
    }
}

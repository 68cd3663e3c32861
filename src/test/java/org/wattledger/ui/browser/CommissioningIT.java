package org.wattledger.ui.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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

class CommissioningIT {

    private final String name = Visit.unique(Visit.MARKUP);

    @RegisterExtension
    final Visit visit = new Visit();

    @Test
    void theFirstStepsLeadAnAdminFromAnEmptySystemToAReadingATariffAndAnAlarm() throws IOException, ModbusException {
        visit.onEmptySystem();
        Page page = visit.page();
        visit.signInAsAdmin("/");
        assertThat(page.locator(".view")).containsText("0 of 6 done");
        visit.press("Add site");
        visit.field("Name").fill("Plant");
        assertThat(visit.field("Time zone")).hasValue("America/New_York");
        visit.search("Time zone", "Europe/Rome");
        visit.submit("Save");

        assertThat(page.locator(".steps .open")).containsText("Say how your meters are reached");

        try (ModbusServer meter = upm209AtUnit(7)) {
            addBus(((Endpoint.Network) meter.endpoint()).port());
            visit.press("Add meter");
            visit.field("Name").fill(name);
            visit.search("Model", "UPM209");
            visit.field("Read every").fill("1");
            visit.field("Contracted power").fill("312,5");

            visit.field("Unit id").fill("8");
            visit.press("Test connection");
            assertThat(visit.dialog().locator(".notice.bad")).containsText("unit 8");
            visit.field("Unit id").fill("7");
            visit.press("Test connection");
            assertThat(visit.dialog().locator(".notice.good")).containsText("The meter answers");
            assertThat(visit.dialog()).containsText(Pattern.compile("2\\d\\d\\.\\d\\sV"));
            visit.submit("Save");

            assertThat(page.locator(".steps .done")).hasCount(4);
            addTariff();
            addChannel();
            addRule();
            chooseWhoIsTold();

            visit.follow("Overloaded");
            page.locator(".view a[href^='meters/']").first().click();
            assertThat(page.locator("h1")).hasText(name);
            assertThat(page.locator(".page-header .badge")).hasText("Online");
            Locator power = visit.figure("Active power");
            assertThat(power).hasText(Pattern.compile("\\d\\sk?W"));
            assertThat(power).not().hasText(power.textContent());
            assertThat(page.locator(".figure").first()).containsText("312.5 kW");
            for (String tab : List.of("Counters and extremes", "Harmonics", "Details", "Live")) {
                visit.follow(tab);
                assertThat(page.locator(".tabs [aria-current=page]")).hasText(tab);
            }
        }

        assertThat(page.locator(".page-header .badge")).hasText("Offline");
        assertThat(visit.figure("Active power")).containsClass("stale");
        archiveAndErase();
    }

    private void addBus(int port) {
        visit.press("Add bus");
        visit.field("Name").fill("Gateway");

        visit.field("Host").fill("127.0.0.1");
        visit.field("Port").fill("70000");
        visit.press("Save");
        assertThat(visit.dialog().locator("vaadin-text-field[invalid]")).containsText("Must be from 1 to 65535");
        visit.field("Port").fill(Integer.toString(port));
        visit.submit("Save");
        assertThat(visit.page().locator(".steps .open")).containsText("Add your first meter");
    }

    private void addTariff() {
        visit.follow("Enter a tariff");
        visit.follow("Day and night");
        visit.field("Name").fill("Contract");
        visit.press("Save");
        visit.press("Give it to a meter");
        visit.search("Meter", name);
        visit.submit("Save");
        visit.figure("Cost so far").waitFor();
    }

    private void addChannel() {
        visit.goTo("Overview");
        assertThat(visit.page().locator(".steps .done")).hasCount(5);
        visit.follow("Add a channel");
        visit.press("Add channel");
        visit.field("Name").fill("Electricians");
        visit.field("Recipients").fill("duty@example.org");
        visit.submit("Save");
    }

    /** The presets wait for two minutes, so this takes a rule that does not. */
    private void addRule() {
        visit.goTo("Overview");
        visit.follow("Alarm rules");
        visit.press("Add rule");
        visit.field("Name").fill("Overloaded");
        visit.search("Watches", "All meters of Plant");
        visit.search("Quantity", "Active power");
        visit.field("Limit").fill("1");
        visit.field("Delay").fill("0");
        visit.submit("Save");
        assertThat(visit.page().locator(".view")).containsText("Overloaded");
    }

    private void chooseWhoIsTold() {
        visit.goTo("Overview");
        visit.press("Choose who is told");
        assertThat(visit.field("Channel")).hasValue("Electricians");
        visit.submit("Save");
        assertThat(visit.page().locator(".steps")).hasCount(0);
        assertThat(visit.page().locator(".entry").first()).containsText(name);
    }

    private void archiveAndErase() {
        String path = visit.page().url().replaceAll(".*(/meters/\\d+).*", "$1");
        visit.press("Archive");
        visit.dialog().waitFor();
        visit.submit("Archive");
        visit.press("Erase");
        visit.field("Type the name to confirm").fill("another");
        visit.press("Erase");
        assertThat(visit.dialog()).containsText("This is not the name.");
        visit.api().get(path).then().statusCode(200);
        visit.field("Type the name to confirm").fill(name);
        visit.submit("Erase");
        visit.api().get(path).then().statusCode(404);
    }

    @Test
    void theHistoryShowsGapsAndZoomsIntoWhatIsDraggedOver() {
        Page page = visit.page();
        long site = visit.create("/sites", Map.of("name", Visit.unique("Plant"), "timeZone", "Asia/Kolkata"));
        long meter = visit.create("/meters", Map.of("name", "Pushed", "siteId", site));
        Instant midnight = Instant.parse("2025-03-09T18:30:00Z");
        List<?> readings = IntStream.range(0, 288)
                .filter(i -> i < 100 || i >= 124)
                .mapToObj(i -> Map.of(
                        "time", midnight.plusSeconds(300L * i).toString(), "values", Map.of("power.active", 1000 + i)))
                .toList();
        visit.api().body(readings).post("/meters/" + meter + "/readings");

        visit.signInAsAdmin("/meters/" + meter + "/history?period=2025-03-10");
        Assertions.assertThat(visit.plot("TimeSeries").<List<Long>>getList("gaps"))
                .containsExactly(List.of(
                        midnight.plusSeconds(300 * 99).toEpochMilli(),
                        midnight.plusSeconds(300 * 124).toEpochMilli()));

        BoundingBox box = visit.chart("TimeSeries").boundingBox();
        page.mouse().move(box.x + box.width * 0.1, box.y + box.height / 2);
        assertThat(page.locator(".chart-tooltip"))
                .containsText(Pattern.compile("10 Mar 2025, 0[0-2]:\\d[05]:00 GMT\\+5:30"));
        page.mouse().down();
        page.mouse().move(box.x + box.width * 0.25, box.y + box.height / 2);
        page.mouse().up();
        assertThat(page).hasURL(Pattern.compile("period=2025-03-09T(19|20).*2025-03-(09T23|10T00)"));
        assertThat(page.locator(".view")).containsText("the mean of each 1 min");
    }

    private static ModbusServer upm209AtUnit(int unit) throws ModbusException {
        Clock clock = Clock.systemUTC();
        Plant plant = new Plant(1);
        plant.advanceTo(clock.instant());
        StandIn meter = new StandIn(
                BuiltInProfiles.find("algodue-upm209").orElseThrow(),
                1,
                plant,
                Circuit.MACHINING,
                Transport.TCP,
                clock);
        return ModbusServer.start(new Endpoint.Network(Transport.TCP, "127.0.0.1", 0), new Panel(Map.of(unit, meter)));
    }
}

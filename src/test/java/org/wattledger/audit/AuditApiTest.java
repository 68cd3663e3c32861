package org.wattledger.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class AuditApiTest {

    @Inject
    Fixtures fixtures;

    @Inject
    Meters meters;

    @Inject
    Sql sql;

    private Walk walk;
    private Meter meter;

    @BeforeEach
    void addMeter() {
        walk = new Walk(fixtures);
        meter = fixtures.meter();
    }

    @Test
    void anEntrySaysWhoChangedWhatAndKeepsTheNameOfItsTime() {
        String name = Fixtures.name();
        walk.change("PATCH /meters/{id}", "{'name': '" + name + "', 'maxPowerW': 5000.50}", meter.id());
        walk.call("PATCH /meters/{id}", "{'maxPowerW': 5000.5}", meter.id());

        JsonPath log = ofMeter("");
        assertThat(log.getList("items.action")).containsExactly("update", "create");
        assertThat(log.getList("items.subjectName")).containsExactly(name, meter.name());
        assertThat(log.getList("items.username")).containsExactly(walk.username, null);
        assertThat(log.getList("items.via")).containsExactly("api", "automatic");
        assertThat(changes(log)).containsExactly("name " + meter.name() + " " + name, "maxPowerW null 5000.5");
    }

    @Test
    void aChangeThatIsRolledBackLeavesNoEntry() {
        assertThatThrownBy(() -> sql.transaction(() -> {
                    meters.archive(meter.id());
                    throw new IllegalStateException();
                }))
                .isInstanceOf(IllegalStateException.class);
        walk.call(
                "POST /meter-list/imports?dryRun=true&siteId=" + meter.siteId(),
                "Name,Contract power (kW)\n" + meter.name() + ",10");

        assertThat(ofMeter("").getList("items.action")).containsExactly("create");
        assertThat(walk.entries()).isEmpty();
    }

    @Test
    void whatAJobChangesIsInTheNameOfWhoeverStartedIt() {
        walk.change(
                "POST /meter-list/imports?siteId=" + meter.siteId(),
                "Name,Contract power (kW)\n" + meter.name() + ",10");

        assertThat(changes(ofMeter("&username=" + walk.username))).containsExactly("contractPowerW null 10000");
    }

    @Test
    void aPushIsRecordedOnlyWhenItRewritesACounter() {
        push("2026-03-02T00:15:00Z", 500, 230);
        push("2026-03-02T00:00:00Z", 100, 230);
        push("2026-03-02T00:00:00Z", 100, 231);
        assertThat(walk.entries()).isEmpty();

        push("2026-03-02T00:00:00Z", 300, 231);

        assertThat(changes(ofMeter("&action=correct")))
                .containsExactly("energy.active.import@2026-03-02T00:00:00Z 100 300");
    }

    @Test
    void aNewPriceIsNamedByItsVersionAndCharge() {
        String charges = "'charges': [{'type': 'fixed', 'price': 5}, {'type': 'energy', 'price': %s}]}";
        long id = walk.change("POST /tariffs", "{'name': '" + Fixtures.name() + "', " + charges.formatted("0.2"))
                .getLong("id");
        walk.change("PATCH /tariffs/{id}", "{" + charges.formatted("0.25"), id);

        assertThat(changes(walk.get("/audit?subject=tariffs/" + id)))
                .containsExactly("versions.initial.charges[1].price 0.2 0.25");
    }

    @Test
    void whatGoesWithASiteOrAMeterHasAnEntryOfItsOwn() {
        String rule = "{'name': 'Silent', 'condition': 'offline', '%s': %d}";
        long ofMeter = walk.change("POST /alarm-rules", rule.formatted("meterId", meter.id()))
                .getLong("id");
        long ofSite = walk.change("POST /alarm-rules", rule.formatted("siteId", meter.siteId()))
                .getLong("id");
        long schedule = walk.change(
                        "POST /report-schedules",
                        "{'siteId': " + meter.siteId() + ", 'recipients': ['office@example.com']}")
                .getLong("id");
        meters.archive(meter.id());

        walk.change("POST /meters/{id}/erasure", "{'confirm': true}", meter.id());
        walk.change("DELETE /sites/{id}", "", meter.siteId());

        assertThat(walk.get("/audit?action=delete&username=" + walk.username).getList("items.subject"))
                .contains("alarm-rules/" + ofMeter, "alarm-rules/" + ofSite, "report-schedules/" + schedule);
    }

    @Test
    void aUserWhoLosesAMeterOrASiteOrTheirLimitsHasAnEntry() {
        long user = walk.change(
                        "POST /users",
                        "{'username': '%s', 'password': '%s', 'role': 'viewer', 'siteIds': [%d], 'meterIds': [%d]}"
                                .formatted("tenant" + meter.id(), Fixtures.PASSWORD, meter.siteId(), meter.id()))
                .getLong("id");
        String entries = "/audit?subject=users/" + user;
        meters.archive(meter.id());

        walk.change("POST /meters/{id}/erasure", "{'confirm': true}", meter.id());
        assertThat(changes(walk.get(entries))).containsExactly("meterIds [" + meter.id() + "] null");
        assertThat(walk.get(entries).getString("items[0].detail")).contains(meter.name());

        walk.change("DELETE /sites/{id}", "", meter.siteId());
        assertThat(changes(walk.get(entries))).containsExactly("siteIds [" + meter.siteId() + "] null");

        walk.change("PATCH /users/{id}", "{'siteIds': null, 'meterIds': null}", user);
        assertThat(changes(walk.get(entries))).containsExactly("limited true null");
    }

    @Test
    void theLogIsFilteredAndPaged() {
        walk.change("PATCH /meters/{id}", "{'maxPowerW': 1}", meter.id());
        walk.change("PATCH /sites/{id}", "{'currency': 'CHF'}", meter.siteId());
        String own = "/audit?username=" + walk.username;
        String time = walk.get(own).getString("items[1].time");

        assertThat(walk.get(own + "&subject=meters").getList("items.subject")).containsExactly("meters/" + meter.id());
        assertThat(walk.get(own + "&name=" + meter.name().substring(2)).getList("items"))
                .hasSize(1);
        assertThat(walk.get(own + "&from=" + time).getList("items")).hasSize(2);
        assertThat(walk.get(own + "&to=" + time).getList("items")).isEmpty();
        JsonPath second =
                walk.get(own + "&limit=1&cursor=" + walk.get(own + "&limit=1").getString("next"));
        assertThat(second.getList("items.subject")).containsExactly("meters/" + meter.id());
        assertThat(second.getString("next")).isNull();
        fixtures.admin().get("/audit?action=rename").then().statusCode(400);
    }

    private void push(String time, long energy, long voltage) {
        String values = "{'energy.active.import': " + energy + ", 'voltage.l1': " + voltage + "}";
        walk.call("POST /meters/{id}/readings", "[{'time': '" + time + "', 'values': " + values + "}]", meter.id());
    }

    private JsonPath ofMeter(String query) {
        return walk.get("/audit?subject=meters/" + meter.id() + query);
    }

    /** Of the newest entry. */
    private static List<String> changes(JsonPath log) {
        return log.<Map<String, Object>>getList("items[0].changes").stream()
                .map(change -> change.get("field") + " " + change.get("from") + " " + change.get("to"))
                .toList();
    }
}

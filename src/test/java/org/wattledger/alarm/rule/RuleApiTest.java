package org.wattledger.alarm.rule;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.wattledger.access.Role;
import org.wattledger.alarm.AlarmClient;
import org.wattledger.inventory.BusDraft;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterDraft;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;
import org.wattledger.testing.Fixtures;
import org.wattledger.testing.Product;

@QuarkusTest
class RuleApiTest {

    @Inject
    Fixtures fixtures;

    @Inject
    AlarmClient client;

    @Inject
    Buses buses;

    @Inject
    Sites sites;

    @Inject
    Rules rules;

    @Test
    void aSiteGetsItsPresetsOnceAndDeletedOnesStayAway() {
        Meter meter = fixtures.meter();
        String list = "/alarm-rules?siteId=" + meter.siteId();
        assertThat(client.get(list).getList("items.condition")).containsExactly("offline", "flag", "demand-forecast");
        client.send("DELETE", "/alarm-rules/" + client.get(list).getLong("items[1].id"), "", 204);
        Meter contracted = fixtures.meter(sites.get(meter.siteId()), draft -> draft.contractPowerW = BigDecimal.TEN);
        assertThat(client.get(list).getList("items.preset")).containsExactly(true, true);
        assertThat(client.get("/alarm-rules?meterId=" + contracted.id()).getList("items.condition"))
                .containsExactly("demand-forecast");
    }

    @Test
    void aRuleCanBeSentBackAsItCameAndChangedFieldByField() {
        long id = client.rule(
                fixtures.meter(),
                "'condition': 'outside', 'quantity': 'voltage.l1', 'low': 207, 'high': 253.5, 'severity': 'critical', 'schedule': [{'days': ['sat', 'mon'], 'to': '6:00'}]");
        String path = "/alarm-rules/" + id;
        Rule before = rules.get(id);
        fixtures.as(Role.MANAGER)
                .body(fixtures.as(Role.VIEWER).get(path).asString())
                .patch(path)
                .then()
                .statusCode(200);
        assertThat(rules.get(id)).isEqualTo(before);
        fixtures.as(Role.VIEWER).body("{}").patch(path).then().statusCode(403);

        var changed = client.send("PATCH", path, "{'condition': 'below', 'threshold': 200}", 200);
        assertThat(changed.getMap(""))
                .containsEntry("low", null)
                .containsEntry("threshold", 200)
                .containsEntry("severity", "critical");
        assertThat(changed.getList("schedule"))
                .containsExactly(Map.of("days", List.of("mon", "sat"), "from", "00:00", "to", "06:00"));
    }

    @Test
    void aQuantityThatTheMeterLacksIsRefused() {
        Site site = fixtures.site("UTC");
        BusDraft line = new BusDraft();
        line.name = Fixtures.name();
        line.siteId = site.id();
        line.transport = org.wattledger.modbus.Transport.TCP;
        line.host = "127.0.0.1";
        line.port = Product.freePort();
        line.enabled = false;
        long busId = buses.create(line).id();
        Meter polled = fixtures.meter(site, draft -> {
            draft.busId = busId;
            draft.unitId = 1;
            draft.profile = "eastron-sdm120";
        });
        String secondPhase = "'condition': 'above', 'threshold': 1, 'quantity': 'voltage.l2'";
        assertThat(refusal("'meterId': " + polled.id() + ", " + secondPhase)).contains("does not measure voltage.l2");
        assertThat(refusal("'siteId': " + site.id() + ", " + secondPhase)).contains("No meter of this site measures");

        Meter pushed = fixtures.meter(site, draft -> {});
        client.push(pushed, "power.active", 1);
        assertThat(refusal("'meterId': " + pushed.id() + ", " + secondPhase)).contains("does not measure voltage.l2");
        Meter virtual =
                fixtures.meter(site, draft -> draft.terms = List.of(new MeterDraft.TermDraft(pushed.id(), null)));
        assertThat(refusal("'meterId': " + virtual.id() + ", " + secondPhase)).contains("does not measure voltage.l2");
        assertThat(refusal("'meterId': " + virtual.id() + ", 'condition': 'offline'"))
                .contains("is virtual");
    }

    @Test
    void aRuleThatCannotWorkIsRefusedByItsField() {
        String meter = "'meterId': " + fixtures.meter().id() + ", 'condition': ";
        String above = meter + "'above', 'quantity': 'frequency', 'threshold': 51, ";
        Map.ofEntries(
                        Map.entry("'condition': 'offline'", "meterId"),
                        Map.entry(meter + "'sideways'", "condition"),
                        Map.entry(meter + "'above', 'quantity': 'frequency'", "threshold"),
                        Map.entry(meter + "'above', 'quantity': 'speed', 'threshold': 1", "quantity"),
                        Map.entry(meter + "'inside', 'quantity': 'frequency', 'low': 2, 'high': 1", "high"),
                        Map.entry(
                                meter + "'outside', 'quantity': 'frequency', 'low': 49, 'high': 51, 'hysteresis': 1.1",
                                "hysteresis"),
                        Map.entry(meter + "'flag', 'quantity': 'frequency'", "quantity"),
                        Map.entry(meter + "'offline', 'delaySeconds': 0", "delaySeconds"),
                        Map.entry(meter + "'demand-forecast'", "threshold"),
                        Map.entry(meter + "'demand-forecast', 'threshold': 1, 'window': 'PT7M'", "window"),
                        Map.entry(meter + "'energy-budget', 'threshold': 1", "period"),
                        Map.entry(meter + "'cost-budget', 'threshold': 1, 'period': 'day'", "meterId"),
                        Map.entry(above + "'hysteresis': -1", "hysteresis"),
                        Map.entry(above + "'delaySeconds': -1", "delaySeconds"),
                        Map.entry(above + "'channelIds': [0]", "channelIds"),
                        Map.entry(above + "'escalateSeconds': 600", "escalationChannelIds"),
                        Map.entry(above + "'schedule': [null]", "schedule[0]"))
                .forEach((fields, field) ->
                        assertThat(refusal(fields)).as(fields).startsWith(field + ":"));
    }

    private String refusal(String fields) {
        return client.send("POST", "/alarm-rules", "{'name': 'Refused', " + fields + "}", 400)
                .getString("detail");
    }
}

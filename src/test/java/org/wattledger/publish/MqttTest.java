package org.wattledger.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wattledger.alarm.AlarmClient.eventually;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wattledger.access.Role;
import org.wattledger.alarm.AlarmClient;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.testing.Fixtures;
import org.wattledger.testing.Mosquitto;

@QuarkusTest
class MqttTest {

    @Inject
    Fixtures fixtures;

    @Inject
    AlarmClient client;

    @Inject
    Meters meters;

    private Mosquitto broker;
    private Meter meter;

    @BeforeEach
    void start() throws IOException {
        broker = new Mosquitto();
        meter = fixtures.meter();
    }

    @AfterEach
    void stop() throws IOException {
        fixtures.admin().delete("/mqtt-broker").then().statusCode(204);
        broker.close();
        awaitStatus("off", null);
    }

    @Test
    void valuesAndSensorsAreRetainedAndComeBackAfterTheBrokerWasAway() throws IOException {
        client.push(meter, "energy.active.import", 1234.5);
        client.pushAt(meter, Instant.now().minus(Duration.ofHours(1)), "voltage.l1", 230);
        client.push(fixtures.meter(), "power.active", 1);
        set("'password': '" + Mosquitto.PASSWORD + "'", 200);
        awaitStatus("connected", null);

        Map<String, String> late = new ConcurrentHashMap<>();
        broker.subscribe(late);
        eventually(() -> assertThat(late).hasSize(4).containsEntry("wattledger/status", "online"));
        assertThat(values()).containsOnlyKeys("energy.active.import").containsValue(1234.5f);
        JsonPath sensor = JsonPath.from(late.entrySet().stream()
                .filter(topic -> topic.getKey()
                        .matches("homeassistant/sensor/\\w+/" + meter.id() + "_energy_active_import/config"))
                .findAny()
                .orElseThrow()
                .getValue());
        assertThat(sensor.<String, Object>getMap(""))
                .containsAllEntriesOf(Map.of(
                        "device_class",
                        "energy",
                        "state_class",
                        "total_increasing",
                        "unit_of_measurement",
                        "Wh",
                        "enabled_by_default",
                        true,
                        "state_topic",
                        stateTopic(),
                        "value_template",
                        "{{ value_json['values'].get('energy.active.import') }}"));
        assertThat(sensor.getString("device.name")).isEqualTo(meter.name());
        assertThat(sensor.<String>getList("availability.topic")).containsExactly("wattledger/status", stateTopic());

        broker.kill();
        client.push(meter, "power.active", 77);
        eventually(() ->
                assertThat(client.get("/mqtt-broker/status").getString("state")).isEqualTo("failing"));
        broker.start();
        awaitStatus("connected", null);
        broker.subscribe(broker.topics());
        eventually(() -> assertThat(broker.topics()).hasSize(5).containsEntry("wattledger/status", "online"));
        client.push(meter, "power.active", 78);
        eventually(() -> assertThat(values()).containsEntry("power.active", 78));

        meters.archive(meter.id());
        eventually(() -> assertThat(broker.topics()).containsOnlyKeys("wattledger/status"));
    }

    @Test
    void whatIsNoLongerPublishedIsTakenOffTheBroker() {
        client.push(meter, "power.active", 5);
        set("'password': '" + Mosquitto.PASSWORD + "'", 200);
        eventually(() -> assertThat(broker.topics()).hasSize(3));

        set("'topicPrefix': 'plant/energy', 'discovery': false", 200);
        eventually(() -> assertThat(broker.topics())
                .containsOnlyKeys("plant/energy/status", "plant/energy/meters/" + meter.id() + "/state"));

        fixtures.admin().delete("/mqtt-broker").then().statusCode(204);
        eventually(() -> assertThat(broker.topics()).isEmpty());
    }

    @Test
    void thePasswordIsNeitherShownNorSentElsewhereAndFaultsAreNamed() {
        assertThat(set("'password': 'a-wrong-password'", 200).<String, Object>getMap(""))
                .doesNotContainKey("password");
        assertThat(client.get("/mqtt-broker").<String, Object>getMap(""))
                .doesNotContainKey("password")
                .containsEntry("username", Mosquitto.USERNAME);
        awaitStatus("failing", "Check the username and the password");
        fixtures.as(Role.MANAGER).get("/mqtt-broker").then().statusCode(403);

        assertThat(set("'tls': true", 400).getString("field")).isEqualTo("password");
        assertThat(set("'topicPrefix': 'a/#'", 400).getString("field")).isEqualTo("topicPrefix");

        set("'tls': true, 'password': '" + Mosquitto.PASSWORD + "'", 200);
        awaitStatus("failing", "TLS");
        assertThat(broker.topics()).isEmpty();
    }

    private JsonPath set(String fields, int status) {
        return client.send(
                "PUT",
                "/mqtt-broker",
                "{'host': '127.0.0.1', 'port': %d, 'username': '%s', 'intervalSeconds': 1, 'siteId': %d, %s}"
                        .formatted(broker.port(), Mosquitto.USERNAME, meter.siteId(), fields),
                status);
    }

    private void awaitStatus(String state, String error) {
        eventually(() -> {
            JsonPath status = client.get("/mqtt-broker/status");
            assertThat(status.getString("state")).as(status.prettify()).isEqualTo(state);
            if (error != null) {
                assertThat(status.getString("error")).contains(error);
            }
        });
    }

    private String stateTopic() {
        return "wattledger/meters/" + meter.id() + "/state";
    }

    private Map<String, Object> values() {
        eventually(() -> assertThat(broker.topics()).containsKey(stateTopic()));
        return JsonPath.from(broker.topics().get(stateTopic())).getMap("'values'");
    }
}

package org.wattledger.ui.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.wattledger.testing.Mosquitto;

class MqttIT {

    @RegisterExtension
    final Visit visit = new Visit();

    @Test
    void anAdminSetsUpTheBrokerAndNeverSeesItsPasswordAgain() throws IOException {
        try (Mosquitto broker = new Mosquitto()) {
            visit.signInAsAdmin("/mqtt");
            visit.press("Set up MQTT");
            visit.field("Host").fill("127.0.0.1");
            visit.field("Port").fill(Integer.toString(broker.port()));
            visit.field("Username").fill(Mosquitto.USERNAME);
            visit.field("Password").fill(Mosquitto.PASSWORD);
            visit.submit("Save");
            assertThat(visit.page().locator(".view")).containsText("Connected, and publishing");

            visit.press("Edit");
            assertThat(visit.field("Password")).isEmpty();
            visit.submit("Cancel");
            visit.press("Stop publishing");
            visit.dialog().waitFor();
            visit.submit("Stop publishing");
            assertThat(visit.page().locator(".view")).containsText("No MQTT broker is set up");
        } finally {
            visit.api().delete("/mqtt-broker");
        }
    }
}

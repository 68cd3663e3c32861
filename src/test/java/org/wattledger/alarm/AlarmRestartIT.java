package org.wattledger.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wattledger.alarm.AlarmClient.eventually;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.wattledger.testing.Product;

class AlarmRestartIT {

    @Test
    void aKillLosesNoNoticeAndRaisesNoSecondAlarm() throws IOException {
        try (Product product = new Product().start();
                Receiver receiver = new Receiver()) {
            receiver.answerWith(503);
            int site = product.create("/sites", Map.of("name", "Plant", "timeZone", "UTC"));
            int meter = product.create("/meters", Map.of("name", "Main", "siteId", site));
            int channel = product.create("/channels", Map.of("name", "BMS", "type", "webhook", "url", receiver.url()));
            product.create(
                    "/alarm-rules",
                    Map.of(
                            "name",
                            "Overload",
                            "meterId",
                            meter,
                            "condition",
                            "above",
                            "quantity",
                            "power.active",
                            "threshold",
                            50_000,
                            "channelIds",
                            List.of(channel)));
            push(product, meter, 60_000);
            eventually(() -> assertThat(receiver.requests()).isNotEmpty());

            product.kill();
            receiver.answerWith(204);
            product.start();
            push(product, meter, 61_000);
            push(product, meter, 40_000);

            eventually(() -> assertThat(receiver.events()).containsExactly("raised", "cleared"));
            assertThat(product.admin().get("/alarms").jsonPath().getList("items.value"))
                    .containsExactly(60_000);
        }
    }

    private static void push(Product product, int meter, int watts) {
        product.admin()
                .body(List.of(Map.of("time", Instant.now().toString(), "values", Map.of("power.active", watts))))
                .post("/meters/" + meter + "/readings")
                .then()
                .statusCode(200);
    }
}

package org.wattledger.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.is;

import io.restassured.path.json.JsonPath;
import io.restassured.path.json.config.JsonPathConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.wattledger.profile.Quantity;
import org.wattledger.testing.Product;

class DemoIT {

    private static final String POLLED = "items.findAll { it.busId != null }";

    @Test
    void theDemoPollsItsFactoryAndCarriesOnAfterARestartWithItsPortTaken() throws IOException {
        try (Product product = new Product().start("--demo")) {
            awaitFactory(product, Instant.now());
            int port = product.admin().get("/buses").path("items[0].port");
            product.stop();

            try (ServerSocket taken = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                Instant restart = Instant.now();
                product.start("--demo");

                awaitFactory(product, restart);
                assertThat(product.admin().get("/buses").<Integer>path("items[0].port"))
                        .isNotEqualTo(taken.getLocalPort());
            }
        }
    }

    private static void awaitFactory(Product product, Instant since) {
        Plant plant = new Plant(1);
        await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(500))
                .untilAsserted(() -> {
                    product.admin()
                            .get("/meters")
                            .then()
                            .body(POLLED, hasSize(6))
                            .body(POLLED + ".status", everyItem(is("online")))
                            .body(
                                    "items.profile",
                                    hasItems("algodue-upm209", "frer-qubo", "qeed-qe-power-t", "1raem4cs485"));
                    JsonPath main = product.admin()
                            .get("/meters/1/live")
                            .jsonPath(new JsonPathConfig(JsonPathConfig.NumberReturnType.DOUBLE));
                    assertThat(main.getString("times.'energy.active.import'")).isNotNull();
                    Instant read = Instant.parse(main.getString("times.'energy.active.import'"));
                    assertThat(read).isAfter(since);
                    assertThat(main.getDouble("values.'energy.active.import'"))
                            .isCloseTo(plant.sample(Circuit.MAIN, read).value(Quantity.ACTIVE_IMPORT), within(500.0));
                });
    }

    @Test
    void simulateNamesWhatIsWrongWithItsOptions() throws IOException {
        try (Product product = new Product()) {
            Product.Outcome outcome = product.run("simulate", "--profile", "nothing");

            assertThat(outcome.status()).isEqualTo(1);
            assertThat(outcome.output()).contains("--profile", "algodue-upm209").hasLineCount(1);
        }
    }
}

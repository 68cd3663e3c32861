package org.wattledger.cli;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.ModbusServer;
import org.wattledger.modbus.Transport;
import org.wattledger.testing.Product;

/** The database dies under a server that is polling, and then the server is killed too. */
class OutageIT {

    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final String PROFILE = """
            id: ticker
            name: Ticker
            registers: [{at: 0, type: u32, quantity: energy.active.import}]
            """;

    /** The meter's counter goes up by one at each poll, so a lost or doubled reading shows. */
    private final AtomicInteger polls = new AtomicInteger();

    @Test
    void pollingGoesOnIntoTheSpoolWhichSurvivesAKill() throws Exception {
        try (Product product = new Product().start();
                ModbusServer meter =
                        ModbusServer.start(new Endpoint.Network(Transport.TCP, "127.0.0.1", 0), this::answer)) {
            addMeter(product, ((Endpoint.Network) meter.endpoint()).port());
            await().atMost(PATIENCE).until(() -> stored(product).size() >= 2);
            Path cluster = product.data().resolve("database/cluster");

            takeAway(cluster);
            awaitSpooling(product);
            product.admin().get("/sites").then().statusCode(503).body("detail", containsString("database"));
            int beforeReturn = polls.get();
            putBack(cluster);
            await().atMost(PATIENCE)
                    .until(() ->
                            health(product).contains("UP") && !health(product).contains("readings.spooled"));
            assertThat(stored(product)).startsWith(upTo(beforeReturn - 1));

            takeAway(cluster);
            int spooled = awaitSpooling(product);
            product.kill();
            putBack(cluster);
            product.start();

            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(stored(product))
                            .startsWith(upTo(spooled))
                            .doesNotHaveDuplicates());
            assertThat(health(product)).doesNotContain("readings.lost");
        }
    }

    /** Returns a count that has had ample time to reach the spool. */
    private int awaitSpooling(Product product) {
        await().atMost(PATIENCE)
                .until(() ->
                        Stream.of("DOWN", "database.away", "readings.spooled").allMatch(health(product)::contains));
        int count = polls.get();
        await().atMost(PATIENCE).until(() -> polls.get() >= count + 3);
        return count;
    }

    /** Without its version file the server cannot be started again. */
    private static void takeAway(Path cluster) throws IOException {
        long pid = Long.parseLong(
                Files.readAllLines(cluster.resolve("postmaster.pid")).get(0));
        Files.move(cluster.resolve("PG_VERSION"), cluster.resolveSibling("PG_VERSION"));
        ProcessHandle postmaster = ProcessHandle.of(pid).orElseThrow();
        List<ProcessHandle> children = postmaster.children().toList();
        postmaster.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    private static void putBack(Path cluster) throws IOException {
        Files.move(cluster.resolveSibling("PG_VERSION"), cluster.resolve("PG_VERSION"));
    }

    private byte[] answer(int unit, byte[] request) {
        return ByteBuffer.allocate(6)
                .put(request[0])
                .put((byte) 4)
                .putInt(unit == 1 ? polls.incrementAndGet() : 0)
                .array();
    }

    private static void addMeter(Product product, int port) {
        product.admin().body(Map.of("yaml", PROFILE)).post("/profiles").then().statusCode(201);
        product.admin()
                .body(Map.of("name", "Plant", "timeZone", "UTC"))
                .post("/sites")
                .then()
                .statusCode(201);
        product.admin()
                .body(Map.of(
                        "name",
                        "Bus",
                        "siteId",
                        1,
                        "transport",
                        "tcp",
                        "host",
                        "127.0.0.1",
                        "port",
                        port,
                        "timeoutMs",
                        20_000))
                .post("/buses")
                .then()
                .statusCode(201);
        product.admin()
                .body(Map.of(
                        "name", "Main", "siteId", 1, "busId", 1, "unitId", 1, "profile", "ticker", "pollSeconds", 1))
                .post("/meters")
                .then()
                .statusCode(201);
    }

    private static List<Integer> stored(Product product) {
        return product.admin()
                .get("/meters/1/readings?quantity=energy.active.import")
                .then()
                .statusCode(200)
                .extract()
                .path("items.value");
    }

    private static String health(Product product) {
        return given().port(product.port())
                .get(product.url() + "/q/health/ready")
                .asString();
    }

    private static Integer[] upTo(int last) {
        return IntStream.rangeClosed(1, last).boxed().toArray(Integer[]::new);
    }
}

package org.wattledger.meterlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.time.Duration;
import java.util.Map;
import org.wattledger.inventory.BusDraft;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Site;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.Responder;
import org.wattledger.modbus.TestLine;
import org.wattledger.modbus.Transport;
import org.wattledger.testing.Fixtures;

/** For Quarkus tests: polls a UPM209 at the end of a line, and follows its jobs. */
final class LogRig implements AutoCloseable {

    static final Duration PATIENCE = Duration.ofMinutes(2);

    final TestLine line;
    final Meter meter;

    private final Fixtures fixtures;
    private final Buses buses;
    private final long busId;

    /** The bus is paused until {@link #poll}. */
    LogRig(Fixtures fixtures, Buses buses, Responder upm209) {
        this.fixtures = fixtures;
        this.buses = buses;
        line = new TestLine(Transport.TCP, upm209);
        Site site = fixtures.site("Europe/Rome");
        BusDraft bus = new BusDraft();
        bus.name = Fixtures.name();
        bus.siteId = site.id();
        bus.transport = Transport.TCP;
        bus.host = "127.0.0.1";
        bus.port = ((Endpoint.Network) line.endpoint()).port();
        bus.timeoutMs = 5000;
        bus.enabled = false;
        busId = buses.create(bus).id();
        meter = fixtures.meter(site, draft -> {
            draft.busId = busId;
            draft.unitId = 1;
            draft.profile = "algodue-upm209";
            draft.pollSeconds = 1;
        });
    }

    LogRig poll() {
        buses.update(busId, draft -> draft.enabled = true);
        return this;
    }

    Response post(String route, Map<String, ?> body) {
        return fixtures.admin().body(body).post("/meters/" + meter.id() + route);
    }

    JsonPath get(String route) {
        return fixtures.admin()
                .get("/meters/" + meter.id() + route)
                .then()
                .statusCode(200)
                .extract()
                .jsonPath();
    }

    /** Starts a job, and waits for its end. */
    JsonPath job(String route, Map<String, ?> body) {
        return ended(
                post(route, body).then().statusCode(202).extract().jsonPath().getLong("id"));
    }

    JsonPath ended(long jobId) {
        return await().atMost(PATIENCE)
                .until(() -> fixtures.admin().get("/jobs/" + jobId).jsonPath(), job -> job.get("finishedAt") != null);
    }

    /** Answers how many records were new. */
    int download() {
        JsonPath job = job("/log-downloads", Map.of());
        assertThat(job.getString("error")).isNull();
        return job.getInt("result.records");
    }

    @Override
    public void close() {
        buses.update(busId, draft -> draft.enabled = false);
        line.close();
    }
}

package org.wattledger.api;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.wattledger.access.Role;
import org.wattledger.database.Sql;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.ModbusServer;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.Profiles;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class ProfileApiTest {

    @Inject
    Fixtures fixtures;

    @Inject
    Profiles profiles;

    @Inject
    Sql sql;

    private final String id = Fixtures.name();

    private String yaml(int highestRatio) {
        return """
                id: %s
                name: Contatore è
                options:
                  ratio: {label: CT ratio, min: 1, max: %d, default: 1}
                registers:
                  - {at: 0, type: u16, times: ratio, quantity: current.l1}
                """.formatted(id, highestRatio);
    }

    private ValidatableResponse create(String yaml) {
        return fixtures.admin().body(Map.of("yaml", yaml)).post("/profiles").then();
    }

    private ValidatableResponse update(String profile, String yaml) {
        return fixtures.admin()
                .body(Map.of("yaml", yaml))
                .patch("/profiles/" + profile)
                .then();
    }

    @Test
    void aViewerReadsTheBuiltInProfiles() {
        fixtures.as(Role.VIEWER).get("/profiles").then().body("items.id", hasItem("algodue-upm209"));
        fixtures.as(Role.VIEWER)
                .get("/profiles/algodue-upm209")
                .then()
                .body("builtIn", equalTo(true))
                .body("options[0].choices.value", hasItems("total", "separate"))
                .body("quantities.find { it.name == 'energy.active.import' }.unit", equalTo("Wh"))
                .body("yaml", containsString("id: algodue-upm209"));
        fixtures.as(Role.VIEWER).get("/profiles/nothing").then().statusCode(404);
    }

    @Test
    void aFileIsUploadedReplacedAndDeleted() {
        fixtures.admin()
                .contentType("application/yaml")
                .body(yaml(100).getBytes(UTF_16))
                .post("/profiles")
                .then()
                .statusCode(201)
                .body("name", equalTo("Contatore è"))
                .body("builtIn", equalTo(false));
        create(yaml(100)).statusCode(409);
        fixtures.admin()
                .contentType("application/yaml")
                .body(yaml(200).getBytes(UTF_8))
                .put("/profiles/" + id)
                .then()
                .statusCode(200);
        fixtures.admin().get("/profiles/" + id).then().body("options[0].max", equalTo(200));

        fixtures.admin().delete("/profiles/" + id).then().statusCode(204);
        fixtures.admin().get("/profiles/" + id).then().statusCode(404);
    }

    @Test
    void aMistakeIsRefusedWithItsLineAndChangesNothing() {
        create(yaml(100)).statusCode(201);

        update(id, yaml(100).replace("u16", "word"))
                .statusCode(400)
                .body("detail", containsString("yaml: Line 6: “type” cannot be “word”"));
        update(id, yaml(100).replace(id, "other")).statusCode(400).body("detail", containsString("must stay"));
        assertThat(profiles.get(id).yaml()).isEqualTo(yaml(100));
    }

    @Test
    void builtInProfilesCannotBeChanged() {
        String impostor = yaml(100).replace(id, "algodue-upm209");

        create(impostor).statusCode(409);
        update("algodue-upm209", impostor).statusCode(409);
        fixtures.admin().delete("/profiles/algodue-upm209").then().statusCode(409);
    }

    @Test
    void aProfileInUseCannotBeDeletedNorChangedAgainstItsMeters() {
        create(yaml(100)).statusCode(201);
        var site = fixtures.site("UTC");
        int bus = fixtures.admin()
                .body(Map.of(
                        "name", id, "siteId", site.id(), "transport", "tcp", "host", "127.0.0.1", "enabled", false))
                .post("/buses")
                .path("id");
        var meter = fixtures.meter(site, draft -> {
            draft.busId = (long) bus;
            draft.unitId = 1;
            draft.profile = id;
            draft.options = Map.of("ratio", 80);
        });

        fixtures.admin().delete("/profiles/" + id).then().statusCode(409).body("detail", containsString(meter.name()));
        update(id, yaml(50)).statusCode(409).body("detail", containsString("options.ratio"));
        update(id, yaml(80)).statusCode(200);
    }

    @Test
    void aProfileIsTriedOnALiveMeterAndItsPollerPicksUpAChange() throws ModbusException {
        byte[] seven = {3, 2, 0, 7};
        try (var server =
                ModbusServer.start(new Endpoint.Network(Transport.TCP, "127.0.0.1", 0), (unit, pdu) -> seven)) {
            long site = fixtures.site("UTC").id();
            int port = ((Endpoint.Network) server.endpoint()).port();
            int bus = fixtures.admin()
                    .body(Map.of(
                            "name",
                            id,
                            "siteId",
                            site,
                            "transport",
                            "tcp",
                            "host",
                            "127.0.0.1",
                            "port",
                            port,
                            "timeoutMs",
                            10_000))
                    .post("/buses")
                    .path("id");
            fixtures.admin()
                    .body(Map.of("yaml", yaml(100), "busId", bus, "unitId", 1, "options", Map.of("ratio", 20)))
                    .post("/profiles/connection-tests")
                    .then()
                    .body("values.'current.l1'", equalTo(140));
            assertThat(profiles.find(id)).isEmpty();

            create(yaml(100)).statusCode(201);
            int meter = fixtures.admin()
                    .body(Map.of(
                            "name", id, "siteId", site, "busId", bus, "unitId", 1, "profile", id, "pollSeconds", 1))
                    .post("/meters")
                    .path("id");
            awaitCurrent(meter, 7);
            update(id, yaml(100).replace("u16", "u16, scale: 3")).statusCode(200);
            awaitCurrent(meter, 21);
            fixtures.admin()
                    .body(Map.of("enabled", false))
                    .patch("/buses/" + bus)
                    .then()
                    .statusCode(200);
        }
    }

    private void awaitCurrent(int meter, int amperes) {
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> fixtures.admin()
                        .get("/meters/" + meter + "/live")
                        .then()
                        .body("values.'current.l1'", equalTo(amperes)));
    }

    @Test
    void aStoredProfileThatNoLongerReadsIsNamedAndCanBeMended() {
        sql.update("INSERT INTO profile VALUES (?, ?)", id, yaml(100) + "extends: withdrawn\n");
        create(yaml(100).replace(id, Fixtures.name())).statusCode(201);

        fixtures.admin().get("/profiles/" + id).then().statusCode(409).body("detail", containsString("Line 7"));
        update(id, yaml(100)).statusCode(200);
        assertThat(profiles.broken()).isEmpty();
    }
}

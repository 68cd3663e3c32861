package org.wattledger.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class InventoryApiTest {

    @Inject
    Fixtures fixtures;

    private long site;

    @BeforeEach
    void addSite() {
        site = fixtures.site("Europe/Rome").id();
    }

    @Test
    void aSiteIsCreatedChangedAndDeleted() {
        long id = id(post("/sites", "{'name': ' Plant é ', 'timeZone': 'Asia/Kolkata', 'currency': 'inr'}")
                .body("name", equalTo("Plant é"), "currency", equalTo("INR")));

        patch("/sites/" + id, "{'timeZone': 'UTC'}")
                .statusCode(200)
                .body("name", equalTo("Plant é"), "timeZone", equalTo("UTC"));
        fixtures.admin().delete("/sites/" + id).then().statusCode(204);

        fixtures.admin()
                .get("/sites/" + id)
                .then()
                .statusCode(404)
                .body("type", equalTo("urn:wattledger:problem:not-found"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /sites  | {'name': 'x', 'timeZone': 'Europe/Atlantis'}                     | timeZone: “Europe/Atlantis” is not a time zone
            /sites  | {'name': ' ', 'timeZone': 'UTC'}                                 | name: A value is required
            /sites  | {'name': 'a\\u0000b', 'timeZone': 'UTC'}                         | name: Must be one line
            /sites  | {'name': 'x', 'timeZone': 'UTC', 'currency': 'XXX'}              | currency: “XXX” is not a currency
            /sites  | {'name': 'x', 'timezone': 'UTC'}                                 | timezone: There is no such field
            /sites  | {'name': 'x', 'name': 'y'}                                       | Duplicate field 'name'
            /sites  | {'name':                                                         | not valid JSON at line 1
            /sites  | []                                                               | body: Must be one JSON object
            /sites  | null                                                             | body: A value is required
            /sites  | ``                                                               | body: A value is required
            /tokens | {'name': 'x', 'expiresAt': '+300000-01-01T00:00:00Z'}            | expiresAt: Must be an instant
            /buses  | {SITE, 'transport': 'udp'}                                       | transport: Must be one of: tcp, rtu-over-tcp, rtu, ascii
            /buses  | {SITE, 'transport': 'tcp', 'host': 'gateway:502'}                | host: “gateway:502” is not a host name
            /buses  | {SITE, 'transport': 'tcp', 'host': 'a', 'port': 70000}           | port: Must be from 1 to 65535, not 70000
            /buses  | {SITE, 'transport': 'tcp', 'host': 'a', 'port': 1.5}             | port: Must be a whole number
            /buses  | {SITE, 'transport': 'tcp', 'host': 'a', 'port': 99999999999}     | port: This number is too large
            /buses  | {SITE, 'transport': 'rtu'}                                       | device: A value is required
            /buses  | {SITE, 'transport': 'rtu', 'device': '/dev/x', 'dataBits': 7}    | dataBits: RTU needs 8
            /meters | {'name': 'x', 'siteId': 0}                                       | siteId: There is no site 0
            /meters | {SITE, 'unitId': 1}                                              | busId: A meter with a unit id
            /meters | {SITE, 'maxPowerW': 0}                                           | maxPowerW: Must be greater than 0
            /meters | {SITE, 'maxPowerW': 1e999999}                                    | maxPowerW: May have at most 12 digits
            /meters | {SITE, 'terms': [{'meterId': 0}]}                                | terms[0].meterId: There is no meter 0
            /meters | {SITE, 'terms': [null]}                                          | terms[0]: A value is required
            """)
    void badInputIsRefusedWithItsFieldAndCause(String path, String body, String detail) {
        post(path, body)
                .statusCode(400)
                .contentType("application/problem+json")
                .body("type", equalTo("urn:wattledger:problem:invalid"), "detail", containsString(detail));
    }

    @Test
    void aBusKeepsOnlyTheFieldsOfItsTransport() {
        long bus = bus();

        patch("/buses/" + bus, "{'transport': 'ascii', 'device': '/dev/ttyUSB7', 'parity': 'even'}")
                .statusCode(200);

        fixtures.admin()
                .get("/buses/" + bus)
                .then()
                .body(
                        "host",
                        nullValue(),
                        "parity",
                        equalTo("even"),
                        "dataBits",
                        equalTo(8),
                        "timeoutMs",
                        equalTo(1000));
    }

    @Test
    void aSerialLineHasOnlyOneBus() {
        String line = "{SITE, 'transport': 'rtu', 'device': '/dev/wattledger-absent'}";
        long first = id(post("/buses", line));

        post("/buses", line).statusCode(409).body("field", equalTo("device"));
        fixtures.admin().delete("/buses/" + first).then().statusCode(204);
    }

    @Test
    void aUnitIdIsTakenUntilItsMeterIsArchived() {
        String polled = "{SITE, 'busId': " + bus() + ", 'unitId': 7, 'profile': 'algodue-upm209'}";
        long first = id(post("/meters", polled).body("pollSeconds", equalTo(10), "role", equalTo("load")));
        post("/meters", polled).statusCode(409).body("field", equalTo("unitId"));

        fixtures.admin().delete("/meters/" + first).then().statusCode(204);

        post("/meters", polled).statusCode(201);
        patch("/meters/" + first, "{'archived': false}").statusCode(409);
    }

    @Test
    void patchChangesWhatItNamesAndNullClears() {
        long meter = id(post("/meters", "{SITE, 'maxPowerW': 1e5, 'contractPowerW': 80000.5}"));

        patch("/meters/" + meter, "{'contractPowerW': null, 'role': 'grid'}")
                .statusCode(200)
                .body("contractPowerW", nullValue(), "maxPowerW", equalTo(100000), "role", equalTo("grid"));
        patch("/meters/" + meter, "{'role': 'load', 'name': null}").statusCode(400);

        String stored = fixtures.admin()
                .get("/meters/" + meter)
                .then()
                .body("role", equalTo("grid"))
                .extract()
                .asString();
        assertThat(patch("/meters/" + meter, stored).statusCode(200).extract().asString())
                .isEqualTo(stored);
    }

    @Test
    void cyclesAreRefusedWithTheirPath() {
        String at = "'siteId': " + site;
        long real = id(post("/meters", "{'name': 'Real', " + at + "}"));
        long a = id(post(
                "/meters",
                "{'name': 'A', " + at + ", 'parentId': " + real + ", 'terms': [{'meterId': " + real + "}]}"));
        long b = id(post("/meters", "{'name': 'B', " + at + ", 'terms': [{'meterId': " + a + ", 'factor': 0.5}]}"));

        patch("/meters/" + a, "{'terms': [{'meterId': " + b + "}]}")
                .statusCode(400)
                .body("detail", containsString("A → B → A"));
        patch("/meters/" + real, "{'parentId': " + a + "}")
                .statusCode(400)
                .body("detail", containsString("Real → A → Real"));
    }

    @Test
    void erasingNeedsArchivingAndConfirmationAndKeepsTheChildren() {
        long top = id(post("/meters", "{SITE}"));
        long middle = id(post("/meters", "{SITE, 'parentId': " + top + "}"));
        long child = id(post("/meters", "{SITE, 'parentId': " + middle + "}"));
        String erasure = "/meters/" + middle + "/erasure";

        post(erasure, "{'confirm': true}").statusCode(409);
        fixtures.admin().delete("/meters/" + middle).then().statusCode(204);
        fixtures.admin().get("/meters?archived=true&siteId=" + site).then().body("items.id", equalTo(List.of((int)
                middle)));
        post(erasure, "{}").statusCode(409).body("detail", containsString("cannot be undone"));
        post(erasure, "{'confirm': true}").statusCode(204);

        fixtures.admin().get("/meters/" + middle).then().statusCode(404);
        fixtures.admin().get("/meters/" + child).then().body("parentId", equalTo((int) top));
    }

    @Test
    void whatIsInUseCannotBeDeleted() {
        long bus = bus();
        long meter = id(post("/meters", "{SITE, 'busId': " + bus + ", 'unitId': 1, 'profile': 'algodue-upm209'}"));
        fixtures.admin().delete("/sites/" + site).then().statusCode(409);
        fixtures.admin().delete("/buses/" + bus).then().statusCode(409);

        fixtures.admin().delete("/meters/" + meter).then().statusCode(204);

        fixtures.admin().delete("/buses/" + bus).then().statusCode(204);
        fixtures.admin().get("/meters/" + meter).then().body("busId", nullValue(), "archived", equalTo(true));
    }

    @Test
    void listsComeInPages() {
        List<Long> made =
                Stream.generate(() -> id(post("/meters", "{SITE}"))).limit(3).toList();

        var first = fixtures.admin().get("/meters?limit=2&siteId=" + site).jsonPath();
        var second = fixtures.admin()
                .get("/meters?limit=2&siteId=" + site + "&cursor=" + first.getString("next"))
                .jsonPath();

        assertThat(first.getList("items.id", Long.class)).isEqualTo(made.subList(0, 2));
        assertThat(second.getList("items.id", Long.class)).isEqualTo(made.subList(2, 3));
        assertThat(second.getString("next")).isNull();
        fixtures.admin().get("/meters?limit=100001").then().statusCode(400).body("field", equalTo("limit"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/v1/nothing", "/api/v2/meters", "/api", "/api/v1/meters/abc"})
    void anUnknownRouteIsAProblemAndNoPage(String path) {
        fixtures.admin().basePath("").get(path).then().statusCode(404).contentType("application/problem+json");
    }

    @Test
    void aWrongMethodOrMediaTypeIsAProblem() {
        fixtures.admin().put("/sites").then().statusCode(405).contentType("application/problem+json");
        fixtures.admin()
                .contentType("text/plain")
                .body("{}")
                .post("/sites")
                .then()
                .statusCode(415)
                .contentType("application/problem+json");
    }

    @Test
    void aBodyThatIsTooLargeOrTooDeepIsRefused() {
        byte[] large = (" ".repeat(17 << 20) + "{}").getBytes(UTF_8);

        fixtures.admin().body(large).post("/sites").then().statusCode(413).body("detail", containsString("16 MB"));
        fixtures.admin().body(large).patch("/tariffs/1/versions/imports").then().statusCode(413);
        fixtures.admin()
                .body(new ByteArrayInputStream(large))
                .post("/sites")
                .then()
                .statusCode(413);
        post("/meters", "{'options': {'a': " + "[".repeat(100))
                .statusCode(400)
                .body("detail", containsString("nesting depth"));
    }

    @Test
    void aBusKeepsItsTransportWhileAMeterNeedsIt() {
        long bus = bus();
        id(post("/meters", "{SITE, 'busId': " + bus + ", 'unitId': 0, 'profile': 'algodue-upm209'}"));

        patch("/buses/" + bus, "{'transport': 'rtu-over-tcp'}").statusCode(409).body("field", equalTo("transport"));

        fixtures.admin().get("/buses/" + bus).then().body("transport", equalTo("tcp"));
    }

    @Test
    void aPolledMeterTakesNoReadingFromTheFuture() {
        long meter = id(post("/meters", "{SITE, 'busId': " + bus() + ", 'unitId': 1, 'profile': 'algodue-upm209'}"));

        post(
                        "/meters/" + meter + "/readings",
                        "[{'time': '" + Instant.now().plusSeconds(3600) + "', 'values': {'frequency': 50}}]")
                .statusCode(400)
                .body("detail", containsString("in the future"));
    }

    private long bus() {
        return id(post("/buses", "{SITE, 'transport': 'tcp', 'host': '127.0.0.1', 'enabled': false}"));
    }

    private ValidatableResponse post(String path, String body) {
        return fixtures.admin().body(json(body)).post(path).then();
    }

    private ValidatableResponse patch(String path, String body) {
        return fixtures.admin().body(json(body)).patch(path).then();
    }

    private String json(String body) {
        return body.replace("SITE", "'name': '" + Fixtures.name() + "', 'siteId': " + site)
                .replace('\'', '"');
    }

    private static long id(ValidatableResponse created) {
        return created.statusCode(201).extract().jsonPath().getLong("id");
    }
}

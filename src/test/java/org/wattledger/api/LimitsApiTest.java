package org.wattledger.api;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.hamcrest.Matchers.containsString;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import jakarta.inject.Inject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.wattledger.access.Role;
import org.wattledger.access.Tokens;
import org.wattledger.access.User;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Readings;
import org.wattledger.testing.ApiDocument;
import org.wattledger.testing.Fixtures;
import org.wattledger.testing.Series;

@QuarkusTest
class LimitsApiTest {

    @Inject
    Fixtures fixtures;

    @Inject
    Tokens tokens;

    @Inject
    Readings readings;

    @Inject
    Limits limits;

    @Inject
    Sql sql;

    @TestHTTPResource
    URI server;

    @Test
    void everyRouteWithARangeRefusesTenThousandYearsOrGivesOnlyWhatIsStored() {
        Meter meter = fixtures.meter();
        readings.store(Series.of(meter, Quantity.ACTIVE_IMPORT, Instant.parse("2026-03-02T00:00:00Z"), 15, 0, 100));
        JsonNode paths = ApiDocument.served().root().get("paths");
        List<String> refused = new ArrayList<>();
        SoftAssertions softly = new SoftAssertions();

        for (Map.Entry<String, JsonNode> route : paths.properties()) {
            List<String> parameters =
                    route.getValue().path("get").path("parameters").findValuesAsText("name");
            if (parameters.containsAll(List.of("from", "to"))) {
                String path = route.getKey()
                        .replace("/api/v1", "")
                        .replace("/meters/{id}", "/meters/" + meter.id())
                        .replace("/sites/{id}", "/sites/" + meter.siteId())
                        .replaceAll("\\{\\w+}", "1");
                String query = "?from=0001-01-01&to=9999-12-31"
                        + (parameters.contains("quantity") ? "&quantity=energy.active.import" : "")
                        + (parameters.contains("meterId") ? "&meterId=" + meter.id() : "");
                for (String step : parameters.contains("step") ? List.of("&step=PT15M", "&step=P1Y") : List.of("")) {
                    Response answer = fixtures.admin().get(path + query + step);
                    softly.assertThat(answer.statusCode()).as(path + step).isIn(200, 400, 404, 409);
                    softly.assertThat(answer.asByteArray().length)
                            .as(path + step)
                            .isLessThan(2 << 20);
                    if (answer.statusCode() == 400) {
                        refused.add(route.getKey().replace("/api/v1", ""));
                    }
                }
            }
        }

        softly.assertAll();
        assertThat(refused)
                .contains(
                        "/meters/{id}/energy",
                        "/meters/{id}/energy/export",
                        "/meters/{id}/demand",
                        "/meters/{id}/coverage",
                        "/meters/{id}/cost",
                        "/sites/{id}/energy",
                        "/sites/{id}/tree",
                        "/sites/{id}/coverage");
    }

    @Test
    void aDatabaseThatGoesAwayAtTheCommitIsNoInternalError() {
        Throwable failure = catchThrowable(() -> sql.transaction(() -> {
            int own = sql.first("SELECT pg_backend_pid()", row -> row.getInt(1)).orElseThrow();
            QuarkusTransaction.suspendingExisting().run(() -> sql.update("SELECT pg_terminate_backend(?, 60000)", own));
        }));

        assertThat(Problems.of(failure).response().getStatus()).isEqualTo(503);
    }

    @Test
    void aFileThatIsTooLargeIsRefusedBeforeItIsSent() throws IOException {
        try (Socket socket = new Socket(server.getHost(), server.getPort())) {
            socket.setSoTimeout(60_000);
            String head =
                    "POST /api/v1/meters/%d/imports HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\nContent-Length: %d\r\n\r\n";
            String token = tokens.create(fixtures.user(Role.MANAGER), Fixtures.name(), null)
                    .secret();
            socket.getOutputStream()
                    .write(head.formatted(fixtures.meter().id(), token, (256 << 20) + 1)
                            .getBytes(US_ASCII));

            assertThat(new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII)).readLine())
                    .contains(" 413 ");
        }
    }

    @Test
    void aUserWhoHasUsedUpTheirRequestsIsToldToWaitAndHoldsUpNoOther() {
        User user = fixtures.user(Role.VIEWER);
        String token = tokens.create(user, Fixtures.name(), null).secret();
        limits.allowances.put(user.id(), new Allowance(0, 1));

        Fixtures.anonymous()
                .header("Authorization", "Bearer " + token)
                .get("/troubles")
                .then()
                .statusCode(200);
        Fixtures.anonymous()
                .header("Authorization", "Bearer " + token)
                .get("/troubles")
                .then()
                .statusCode(429)
                .header("Retry-After", "1")
                .body("detail", containsString("500"));
        fixtures.as(Role.VIEWER).get("/troubles").then().statusCode(200);
    }
}

package org.wattledger.api;

import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasKey;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.notNullValue;
import static org.hamcrest.Matchers.startsWith;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wattledger.access.Role;
import org.wattledger.access.User;
import org.wattledger.database.Sql;
import org.wattledger.testing.ApiDocument;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class AccessApiTest {

    @Inject
    Fixtures fixtures;

    @Inject
    Sql sql;

    private record Route(String method, String path, String mediaType) {

        int status(RequestSpecification request) {
            return request.basePath("")
                    .contentType(mediaType)
                    .body("{}".getBytes(UTF_8))
                    .request(method, path.replaceAll("\\{[^}]*}", "0"))
                    .statusCode();
        }

        boolean under(String... prefixes) {
            return Stream.of(prefixes).anyMatch(prefix -> path.matches("/api/v1/" + prefix));
        }
    }

    @Test
    void noRouteAnswersWithoutSignIn() {
        assertThat(routes())
                .hasSizeGreaterThan(25)
                .allSatisfy(
                        route -> assertThat(route.status(Fixtures.anonymous())).isEqualTo(401));
        given().get("/q/metrics").then().statusCode(401).contentType("application/problem+json");
        fixtures.as(Role.VIEWER).basePath("").get("/q/metrics").then().statusCode(200);
        given().get("/q/health/ready").then().statusCode(200);
    }

    /** A bill's preview is a POST only because it takes a tariff. */
    @Test
    void viewersChangeNothingButTheirOwnCredentials() {
        assertThat(routes())
                .filteredOn(route ->
                        !route.method().equals("GET") && !route.under("tokens.*", "users/me.*", ".*/bill/preview"))
                .allSatisfy(route ->
                        assertThat(route.status(fixtures.as(Role.VIEWER))).isEqualTo(403));
    }

    @Test
    void managersHandleNeitherUsersNorTheInventory() {
        assertThat(routes())
                .filteredOn(route -> route.under("users", "users/\\{id}", "audit")
                        || (!route.method().equals("GET")
                                && route.under(
                                        "(sites|meters)(/\\{id})?", "buses.*", "profiles.*", ".*/(commands|erasure)")))
                .hasSizeGreaterThan(15)
                .allSatisfy(route ->
                        assertThat(route.status(fixtures.as(Role.MANAGER))).isEqualTo(403));
    }

    @Test
    void everyRouteIsOpenToAnAdminAndTakesEmptyInputCalmly() {
        assertThat(routes())
                .allSatisfy(route -> assertThat(route.status(fixtures.admin()))
                        .isNotIn(401, 403)
                        .isLessThan(500));
    }

    @Test
    void aTokenActsWithItsUsersPresentRoleUntilItIsRevoked() {
        User user = fixtures.user(Role.ADMIN);
        var made = basic(user, Fixtures.PASSWORD)
                .body(Map.of("name", "script"))
                .post("/tokens")
                .then()
                .statusCode(201)
                .extract()
                .jsonPath();
        Supplier<RequestSpecification> bearer =
                () -> Fixtures.anonymous().header("Authorization", "Bearer " + made.getString("token"));
        bearer.get().get("/users").then().statusCode(200);
        bearer.get()
                .get("/tokens/" + made.getLong("id"))
                .then()
                .body("$", not(hasKey("token")), "lastUsedAt", notNullValue());

        fixtures.admin()
                .body(Map.of("role", "viewer"))
                .patch("/users/" + user.id())
                .then()
                .statusCode(200);
        bearer.get().get("/users").then().statusCode(403).contentType("application/problem+json");
        fixtures.as(Role.MANAGER).delete("/tokens/" + made.getLong("id")).then().statusCode(404);

        bearer.get().delete("/tokens/" + made.getLong("id")).then().statusCode(204);
        bearer.get().get("/sites").then().statusCode(401);
    }

    @Test
    void anExpiredTokenIsRefused() {
        var made = fixtures.admin()
                .body(Map.of("name", "brief", "expiresAt", "2999-01-01T00:00:00+01:00"))
                .post("/tokens")
                .jsonPath();
        sql.update("UPDATE token SET expires_at = now() - interval '1 second' WHERE id = ?", made.getLong("id"));

        Fixtures.anonymous()
                .header("Authorization", "Bearer " + made.getString("token"))
                .get("/sites")
                .then()
                .statusCode(401);
    }

    @Test
    void neitherPasswordsNorTokensAreStored() {
        User user = fixtures.user(Role.VIEWER);
        String secret = basic(user, Fixtures.PASSWORD)
                .body(Map.of("name", "x"))
                .post("/tokens")
                .path("token");

        assertThat(sql.list(
                        "SELECT a::text || t::text FROM account a JOIN token t ON t.account_id = a.id WHERE a.id = ?",
                        row -> row.getString(1),
                        user.id()))
                .singleElement()
                .asString()
                .contains("$2a$")
                .doesNotContain(Fixtures.PASSWORD, secret);
    }

    @Test
    void aChangedPasswordReplacesTheOldOneAtOnce() {
        User user = fixtures.user(Role.VIEWER);
        String next = "città: a new password";
        basic(user, Fixtures.PASSWORD)
                .body(Map.of("currentPassword", "not the right one", "newPassword", next))
                .put("/users/me/password")
                .then()
                .statusCode(400)
                .body("field", equalTo("currentPassword"));
        basic(user, Fixtures.PASSWORD)
                .body(Map.of("currentPassword", Fixtures.PASSWORD, "newPassword", next))
                .put("/users/me/password")
                .then()
                .statusCode(204);

        basic(user, Fixtures.PASSWORD)
                .get("/sites")
                .then()
                .statusCode(401)
                .header("WWW-Authenticate", startsWith("Basic"));
        basic(user, next).get("/users/me").then().body("username", equalTo(user.username()));
    }

    @Test
    void guessingIsThrottled() {
        User user = fixtures.user(Role.VIEWER);

        List<Integer> statuses = IntStream.range(0, 9)
                .mapToObj(n -> basic(user, "guess " + n).get("/sites").statusCode())
                .toList();

        assertThat(statuses).startsWith(401, 401, 401, 401, 401).contains(429);
        basic(fixtures.user(Role.VIEWER), Fixtures.PASSWORD)
                .get("/sites")
                .then()
                .statusCode(200);
    }

    @Test
    void anotherSitesPageCannotWriteWithRememberedCredentials() {
        User user = fixtures.user(Role.VIEWER);
        Map<String, String> body = Map.of("name", "x");

        basic(user, Fixtures.PASSWORD)
                .header("Sec-Fetch-Site", "cross-site")
                .body(body)
                .post("/tokens")
                .then()
                .statusCode(403);
        basic(user, Fixtures.PASSWORD)
                .header("Origin", "http://elsewhere.example")
                .body(body)
                .post("/tokens")
                .then()
                .statusCode(403);
        basic(user, Fixtures.PASSWORD)
                .header("Sec-Fetch-Site", "same-origin")
                .body(body)
                .post("/tokens")
                .then()
                .statusCode(201);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Basic", "Basic !!!", "Basic AAA6AA==", "Bearer", "Digest x"})
    void malformedCredentialsAreNoSignIn(String header) {
        Fixtures.anonymous()
                .header("Authorization", header)
                .get("/sites")
                .then()
                .statusCode(401)
                .contentType("application/problem+json");
    }

    @Test
    void weakPasswordsAndTakenNamesAreRefused() {
        String taken = fixtures.user(Role.VIEWER).username().toUpperCase(Locale.ROOT);

        fixtures.admin()
                .body(Map.of("username", "x", "password", "short", "role", "viewer"))
                .post("/users")
                .then()
                .statusCode(400)
                .body("field", equalTo("password"));
        fixtures.admin()
                .body(Map.of("username", taken, "password", Fixtures.PASSWORD, "role", "viewer"))
                .post("/users")
                .then()
                .statusCode(409);
    }

    private static RequestSpecification basic(User user, String password) {
        return Fixtures.anonymous()
                .header(
                        "Authorization",
                        "Basic "
                                + Base64.getEncoder()
                                        .encodeToString((user.username() + ":" + password).getBytes(UTF_8)));
    }

    private static List<Route> routes() {
        JsonNode paths = ApiDocument.served().root().path("paths");
        List<Route> routes = new ArrayList<>();
        paths.forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> {
            String mediaType = operation
                    .at("/requestBody/content")
                    .propertyStream()
                    .map(Map.Entry::getKey)
                    .filter(type -> !type.contains("*"))
                    .findFirst()
                    .orElse("application/json");
            routes.add(new Route(method.toUpperCase(Locale.ROOT), path, mediaType));
        }));
        return routes;
    }
}

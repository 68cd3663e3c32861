package org.wattledger.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.wattledger.access.Role;
import org.wattledger.testing.ApiDocument;
import org.wattledger.testing.Fixtures;

/** Calls routes as an admin of its own, and holds each to the OpenAPI document and to leaving an entry in that admin's name. */
final class Walk {

    final String username;
    final Set<String> walked = new HashSet<>();

    private final Fixtures fixtures;
    private final ApiDocument document = ApiDocument.served();

    Walk(Fixtures fixtures) {
        this.fixtures = fixtures;
        username = fixtures.user(Role.ADMIN).username();
    }

    /**
     * The route is written as {@code PATCH /sites/{id}}, and JSON with ' for quotes. Returns the answer, or the job once
     * it is done.
     */
    JsonPath change(String route, String body, Object... pathValues) {
        Set<Map<String, Object>> before = Set.copyOf(entries());
        JsonPath answer = call(route, body, pathValues);
        assertThat(entries())
                .as(route)
                .filteredOn(entry -> !before.contains(entry))
                .isNotEmpty()
                .allSatisfy(entry -> assertThat(entry).containsEntry("via", "api"));
        walked.add(route.replaceFirst("\\?.*", ""));
        return answer;
    }

    /** As {@link #change}, with no entry expected. */
    JsonPath call(String route, String body, Object... pathValues) {
        String[] parts = route.split(" ", 2);
        String type = body.startsWith("id:")
                ? "application/yaml"
                : body.matches("(?s)[A-Z].*") ? "text/csv" : "application/json";
        Response response = request()
                .contentType(type)
                .body(body.replace('\'', '"').getBytes(UTF_8))
                .request(parts[0], parts[1], pathValues);
        assertThat(response.statusCode()).as(route + ": " + response.asString()).isBetween(200, 204);
        assertThat(document.misfits(route.replaceFirst("\\?.*", ""), response)).isEmpty();
        if (response.statusCode() != 202) {
            return JsonPath.from(response.asString().isEmpty() ? "{}" : response.asString());
        }
        JsonPath job = await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(20))
                .pollInSameThread()
                .until(() -> get("/jobs/" + response.path("id")), one -> one.get("finishedAt") != null);
        ApiDocument.assertJobFits(request().get("/jobs/{id}", job.getLong("id")));
        assertThat(job.getString("error")).as(route).isEqualTo(route.endsWith("/cancellation") ? "Cancelled." : null);
        return job;
    }

    JsonPath get(String path) {
        return fixtures.admin().get(path).then().statusCode(200).extract().jsonPath();
    }

    RequestSpecification request() {
        return Fixtures.anonymous().auth().preemptive().basic(username, Fixtures.PASSWORD);
    }

    /** Newest first. */
    List<Map<String, Object>> entries() {
        return get("/audit?username=" + username).getList("items");
    }
}

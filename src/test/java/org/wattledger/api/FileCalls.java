package org.wattledger.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.time.Duration;
import org.wattledger.access.Role;
import org.wattledger.testing.ApiDocument;
import org.wattledger.testing.Fixtures;

/** Sends files to the API, and waits for their jobs. */
record FileCalls(Fixtures fixtures) {

    /** A slash between blanks stands for a line break. */
    static byte[] csv(String text) {
        return text.replace(" / ", "\n").getBytes(UTF_8);
    }

    Response post(Role role, String path, byte[] file) {
        return fixtures.as(role)
                .contentType("application/octet-stream")
                .body(file)
                .post(path);
    }

    /** The job, once it has ended. */
    JsonPath ended(Response started) {
        long id = started.then().statusCode(202).extract().jsonPath().getLong("id");
        Response job = await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(20))
                .pollInSameThread()
                .until(() -> get("/jobs/" + id), now -> now.path("finishedAt") != null);
        ApiDocument.assertJobFits(job);
        return job.jsonPath();
    }

    JsonPath result(String path, byte[] file) {
        JsonPath job = ended(post(Role.ADMIN, path, file));
        assertThat(job.getString("error")).isNull();
        return job.setRootPath("result");
    }

    String error(String path, byte[] file) {
        return ended(post(Role.ADMIN, path, file)).getString("error");
    }

    Response get(String path) {
        return fixtures.admin().get(path).then().statusCode(200).extract().response();
    }
}

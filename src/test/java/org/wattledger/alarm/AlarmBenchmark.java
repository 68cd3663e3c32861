package org.wattledger.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.wattledger.testing.Product;

/**
 * Times the way from a pushed reading to its stored alarm, with 1,000 rules on the one meter. Its name keeps it out of
 * the tests; docs/alarms.md has the command.
 */
class AlarmBenchmark {

    private static final int RULES = 1000;

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final ObjectMapper json = new ObjectMapper();
    private String api;
    private String token;
    private long meter;

    @Test
    void fromReadingToAlarm() throws Exception {
        try (Product product = new Product().start()) {
            api = product.url() + "/api/v1";
            token = product.admin()
                    .body(Map.of("name", "benchmark"))
                    .post("/tokens")
                    .path("token");
            long site = call("/sites", Map.of("name", "Plant", "timeZone", "UTC"))
                    .get("id")
                    .asLong();
            meter = call("/meters", Map.of("name", "Main", "siteId", site))
                    .get("id")
                    .asLong();
            for (int i = 0; i < RULES; i++) {
                call(
                        "/alarm-rules",
                        Map.of(
                                "name",
                                "Rule " + i,
                                "meterId",
                                meter,
                                "condition",
                                "above",
                                "quantity",
                                "power.active",
                                "threshold",
                                1000 + i));
            }
            report("one of the rules fires", 1001, 1, 100);
            report("all of the rules fire", 9000, RULES, 10);
            System.out.printf(
                    Locale.ROOT,
                    "%d processors, load %.1f%n",
                    Runtime.getRuntime().availableProcessors(),
                    ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
        }
    }

    private void report(String name, int watts, int alarms, int rounds) throws Exception {
        long[] millis = new long[rounds];
        for (int round = 0; round < rounds; round++) {
            long start = System.nanoTime();
            pushAndAwait(watts, true);
            millis[round] = (System.nanoTime() - start) / 1_000_000;
            assertThat(call("/alarms?state=active", null).get("items")).hasSize(alarms);
            pushAndAwait(0, false);
        }
        Arrays.sort(millis);
        System.out.printf(
                Locale.ROOT,
                "%s, %d times: median %d ms, slowest %d ms%n",
                name,
                rounds,
                millis[rounds / 2],
                millis[rounds - 1]);
    }

    /** The alarms of one reading are stored in one transaction, so the first to show stands for all. */
    private void pushAndAwait(int watts, boolean active) throws Exception {
        call(
                "/meters/" + meter + "/readings",
                List.of(Map.of("time", Instant.now().toString(), "values", Map.of("power.active", watts))));
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofMinutes(1))
                .until(() ->
                        call("/alarms?state=active&limit=1", null).get("items").isEmpty() != active);
    }

    private JsonNode call(String path, @Nullable Object body) throws IOException, InterruptedException {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(api + path)).header("Authorization", "Bearer " + token);
        if (body != null) {
            request.header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofString(json.writeValueAsString(body)));
        }
        HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isLessThan(300);
        return json.readTree(response.body());
    }
}

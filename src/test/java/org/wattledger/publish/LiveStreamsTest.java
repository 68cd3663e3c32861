package org.wattledger.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.wattledger.alarm.AlarmClient.eventually;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import io.restassured.path.json.JsonPath;
import io.smallrye.mutiny.helpers.test.AssertSubscriber;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.access.Role;
import org.wattledger.access.Tokens;
import org.wattledger.access.User;
import org.wattledger.alarm.AlarmClient;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterDraft;
import org.wattledger.inventory.Site;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class LiveStreamsTest {

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @Inject
    Fixtures fixtures;

    @Inject
    AlarmClient client;

    @Inject
    Tokens tokens;

    @Inject
    Feeds feeds;

    @Inject
    EventStreams streams;

    @Test
    void aStreamCarriesItsMetersValuesAndAlarmsUntilItsTokenIsRevoked() throws Exception {
        Meter meter = fixtures.meter();
        client.rule(meter, "'condition': 'above', 'quantity': 'power.active', 'threshold': 1000");
        client.push(meter, "power.active", 12.5);
        client.push(fixtures.meter(), "power.active", 7);
        User user = fixtures.user(Role.VIEWER);
        Tokens.Issued token = tokens.create(user, "stream", null);
        HttpResponse<Stream<String>> response = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + RestAssured.port
                                        + "/api/v1/events?types=live,alarm&meterIds=" + meter.id()))
                                .version(HttpClient.Version.HTTP_1_1)
                                .timeout(PATIENCE)
                                .header("Authorization", "Bearer " + token.secret())
                                .build(),
                        HttpResponse.BodyHandlers.ofLines());
        assertThat(response.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/event-stream");
        List<String> lines = new CopyOnWriteArrayList<>();
        CompletableFuture<Void> reading =
                CompletableFuture.runAsync(() -> response.body().forEach(lines::add));

        eventually(() -> assertThat(data(lines, "live")).hasSize(1));
        client.push(meter, "power.active", 2000);
        eventually(() -> assertThat(data(lines, "alarm")).hasSize(1));
        client.push(meter, "power.active", 3);
        eventually(() -> assertThat(data(lines, "alarm"))
                .map(alarm -> alarm.get("clearedAt") == null)
                .containsExactly(true, false));
        eventually(() -> assertThat(data(lines, "live"))
                .map(live -> live.getDouble("values.'power.active'"))
                .containsExactly(12.5, 2000.0, 3.0));

        tokens.revoke(user, token.token().id());
        assertThat(reading).succeedsWithin(PATIENCE);
    }

    @Test
    void aSlowClientSkipsToTheNewestValue() {
        Meter meter = fixtures.meter();
        client.push(meter, "power.active", 1);
        AssertSubscriber<EventStreams.Event> slow =
                open(fixtures.user(Role.VIEWER), meter).awaitNextItems(2, PATIENCE);

        for (int watts = 2; watts <= 9; watts++) {
            client.push(meter, "power.active", watts);
        }
        slow.request(Long.MAX_VALUE);

        eventually(() -> assertThat(List.copyOf(slow.getItems()))
                .filteredOn(EventStreams.Data.class::isInstance)
                .map(event -> ((Values) ((EventStreams.Data) event).content())
                        .values()
                        .get("power.active")
                        .intValue())
                .hasSizeLessThanOrEqualTo(3)
                .endsWith(9));
        slow.cancel();
    }

    @Test
    void aUserHasOnlySoManyStreamsAtATime() {
        User user = fixtures.user(Role.VIEWER);
        Meter meter = fixtures.meter();
        var open = Stream.generate(() -> open(user, meter))
                .limit(EventStreams.MOST_PER_USER)
                .toList();

        assertThatThrownBy(() -> open(user, meter)).hasMessageContaining("32 event streams");
        open.forEach(AssertSubscriber::cancel);
        open(user, meter).cancel();
    }

    @Test
    void aValueThatGoesStaleIsToldOnceAsNull() {
        Meter meter = fixtures.meter();
        client.push(meter, "power.active", 5);
        Feeds.Feed feed = feeds.open(Selection.ofSite(meter.siteId()));
        Instant now = Instant.now();

        assertThat(feed.next(now)).hasSize(1);
        assertThat(feed.next(now.plusSeconds(60))).isEmpty();
        assertThat(feed.next(now.plus(Duration.ofMinutes(21))))
                .map(update -> Values.changed(update).values())
                .containsExactly(Collections.singletonMap("power.active", null));
        assertThat(feed.next(now.plus(Duration.ofMinutes(22)))).isEmpty();
    }

    @Test
    void aScrapeHasFreshValuesOnlyAndKeepsNamesAsText() {
        Site site = fixtures.site("UTC");
        Meter meter = fixtures.meter(site, draft -> draft.name = "Süd \"A\" \\ 1");
        fixtures.meter(site, draft -> {
            draft.name = "Twice";
            draft.terms = List.of(new MeterDraft.TermDraft(meter.id(), BigDecimal.valueOf(2)));
        });
        client.push(meter, "power.active", -12.5);
        client.push(meter, "energy.active.import", 123456789012345L);
        client.pushAt(meter, Instant.now().minus(Duration.ofHours(1)), "power.reactive", 40);
        String labels = "meter_id=\"" + meter.id() + "\",meter=\"Süd \\\"A\\\" \\\\ 1\",site_id=\"" + site.id()
                + "\",site=\"" + site.name() + "\"";

        assertThat(scrape("siteId=" + site.id()))
                .hasSize(3)
                .contains(
                        "wattledger_meter_value{" + labels + ",quantity=\"power.active\",unit=\"W\"} -12.5",
                        "wattledger_meter_counter_total{" + labels
                                + ",quantity=\"energy.active.import\",unit=\"Wh\"} 123456789012345")
                .anyMatch(line -> line.contains("Twice") && line.endsWith("} -25"));
        assertThat(scrape("meterIds=" + meter.id() + "&quantities=power.active,frequency"))
                .hasSize(1);
    }

    @Test
    void aBadChoiceIsNamed() {
        Map.of(
                        "/events",
                        "types",
                        "/events?types=all",
                        "types",
                        "/events?types=live&meterIds=1;2",
                        "meterIds",
                        "/meter-metrics?quantities=watts",
                        "quantities")
                .forEach((path, field) -> fixtures.admin()
                        .get(path)
                        .then()
                        .statusCode(400)
                        .contentType("application/problem+json")
                        .body("field", equalTo(field)));
        fixtures.admin().get("/meter-metrics?siteId=0").then().statusCode(404);
    }

    private AssertSubscriber<EventStreams.Event> open(User user, Meter meter) {
        return streams.open(user, () -> true, Set.of(EventStreams.Type.LIVE), Selection.ofSite(meter.siteId()))
                .subscribe()
                .withSubscriber(AssertSubscriber.create());
    }

    private List<String> scrape(String query) {
        return fixtures.as(Role.VIEWER)
                .header("Accept", "application/openmetrics-text;version=1.0.0,text/plain;version=0.0.4;q=0.5,*/*;q=0.1")
                .get("/meter-metrics?" + query)
                .then()
                .statusCode(200)
                .header("Content-Type", containsString("text/plain"))
                .extract()
                .asString()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .toList();
    }

    private static List<JsonPath> data(List<String> lines, String event) {
        return Pattern.compile("event: ?" + event + "\ndata: ?(.*)")
                .matcher(String.join("\n", lines))
                .results()
                .map(found -> JsonPath.from(found.group(1)))
                .toList();
    }
}

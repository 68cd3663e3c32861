package org.wattledger.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wattledger.access.Role;
import org.wattledger.access.Tokens;
import org.wattledger.access.Users;
import org.wattledger.database.Sql;
import org.wattledger.testing.ApiDocument;
import org.wattledger.testing.Fixtures;
import org.wattledger.testing.PdfText;
import org.wattledger.testing.Tenancy;
import org.wattledger.testing.Tenancy.Owner;
import org.wattledger.testing.Tenancy.Person;

/** Walks the routes of the OpenAPI document, so that a new one which is open to limited users is tried too. */
@QuarkusTest
class ReachApiTest {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Pattern PARAMETER = Pattern.compile("([^/]+)/\\{(\\w+)}");

    /** The values of parameters that are no ids. */
    private static final Map<String, String> USUAL = Map.of(
            "from", "2026-04-01",
            "to", "2026-04-03",
            "month", "2026-04",
            "year", "2026",
            "quantity", "energy.active.import",
            "shavedW", "100",
            "line", "0",
            "validFrom", "initial",
            "validTo", "2026-01-01");

    /** The collection that a field or a query parameter refers to. */
    private static final Map<String, String> REFERENCES = Map.ofEntries(
            Map.entry("meterId", "meters"),
            Map.entry("meterIds", "meters"),
            Map.entry("parentId", "meters"),
            Map.entry("pricedByMeterId", "meters"),
            Map.entry("part", "meters"),
            Map.entry("siteId", "sites"),
            Map.entry("siteIds", "sites"),
            Map.entry("busId", "buses"),
            Map.entry("tariffId", "tariffs"),
            Map.entry("tariffIds", "tariffs"),
            Map.entry("priceSeriesId", "price-series"),
            Map.entry("channelId", "channels"),
            Map.entry("channelIds", "channels"),
            Map.entry("escalationChannelIds", "channels"),
            Map.entry("alarmId", "alarms"));

    /** What needs a whole site, where the tenant has only meters. */
    private static final String WHOLE_SITE = "/sites/\\{id}/(?!coverage).*|.*/bill/split|/buses/\\{id}";

    private static Tenancy world;
    private static final Map<Person, String> SECRETS = new HashMap<>();
    private static final Map<Person, List<Route>> OPEN = new HashMap<>();

    @Inject
    Fixtures fixtures;

    @Inject
    Users users;

    @Inject
    Tokens tokens;

    @Inject
    Sql sql;

    private record Route(String method, String path, List<String> parameters) {
        /** With the value that {@code value} gives for the collection before each parameter. */
        String address(Function<String, Long> value) {
            String filled = PARAMETER
                    .matcher(path)
                    .replaceAll(found -> found.group(1) + "/"
                            + (USUAL.containsKey(found.group(2))
                                    ? USUAL.get(found.group(2))
                                    : value.apply(found.group(1))));
            return parameters.stream()
                    .filter(name ->
                            USUAL.containsKey(name) && !(parameters.contains("month") && name.matches("from|to")))
                    .filter(name -> !(path.matches("/(alarms|counter-events)") && name.matches("from|to")))
                    .map(name -> name + "=" + USUAL.get(name))
                    .collect(Collectors.joining("&", filled + "?", ""));
        }

        List<String> collections() {
            return PARAMETER
                    .matcher(path)
                    .results()
                    .filter(found -> !USUAL.containsKey(found.group(2)))
                    .map(found -> found.group(1))
                    .toList();
        }
    }

    @BeforeEach
    void build() {
        if (world != null) {
            return;
        }
        Tenancy made = new Tenancy(fixtures::admin);
        for (Owner owner : Owner.values()) {
            made.note(
                    "deliveries",
                    owner,
                    sql.first("""
                    INSERT INTO notice (event_id, channel_id, occasion, event, alarm_id, subject, text, json, state, created_at, give_up_at)
                    SELECT gen_random_uuid(), ?, 'reach', 'raised', id, name, '', '{}', 'FAILED', now(), now() FROM alarm WHERE id = ?
                    RETURNING id
                    """, row -> row.getLong(1), made.id("channels", owner), made.id("alarms", owner))
                            .orElseThrow());
        }
        for (Person person : List.of(made.tenant, made.caretaker)) {
            SECRETS.put(
                    person,
                    tokens.create(users.get(person.id()), "script", null).secret());
        }
        made.note(
                "tokens",
                Owner.ABROAD,
                made.send("POST", "/tokens", "{'name': 'Abroad'}").getLong("id"));
        world = made;
    }

    @Test
    void aTenantReadsTheirOwnAndNothingElse() {
        readsTheirOwn(world.tenant);
    }

    @Test
    void aSitesManagerReadsTheirOwnAndNothingElse() {
        readsTheirOwn(world.caretaker);
    }

    private void readsTheirOwn(Person person) {
        int answered = 0;
        for (Route route : openTo(person)) {
            if (!route.method().equals("GET")
                    || route.path().equals("/events")
                    || route.collections().stream()
                            .anyMatch(collection -> own(collection, person).isEmpty())) {
                continue;
            }
            String address = route.address(collection -> own(collection, person).get(0));
            int status = read(person, address).statusCode();
            if (person.equals(world.tenant) && route.path().matches(WHOLE_SITE)) {
                assertThat(status).as(address).isIn(403, 404);
            } else if (status != 200) {
                assertThat(status)
                        .as(address)
                        .isEqualTo(fixtures.admin()
                                .get(address.replaceFirst("\\?$", ""))
                                .statusCode());
            }
            answered += status == 200 ? 1 : 0;

            for (String varied : route.collections().stream().limit(1).toList()) {
                for (long id :
                        world.ids(varied, List.of(Owner.OWN)).stream().skip(1).toList()) {
                    read(
                            person,
                            route.address(collection -> collection.equals(varied)
                                    ? id
                                    : own(collection, person).get(0)));
                }
            }
            for (String name : route.parameters()) {
                for (long id : world.foreign(REFERENCES.getOrDefault(name, ""), person)) {
                    Response response = read(person, address + "&" + name + "=" + id);
                    if (response.statusCode() == 200) {
                        assertThat(response.jsonPath().getList("items"))
                                .as("%s with %s", address, name)
                                .isEmpty();
                    }
                }
            }
        }
        assertThat(answered).isGreaterThan(60);
    }

    @Test
    void whatIsOutOfReachCanBeNeitherReadNorChangedAndLooksLikeWhatDoesNotExist() {
        int tried = 0;
        for (Person person : List.of(world.tenant, world.caretaker)) {
            for (Route route : openTo(person)) {
                for (String varied : route.collections()) {
                    assertThat(world.foreign(varied, person))
                            .as("Tenancy has foreign %s, for %s", varied, route)
                            .isNotEmpty();
                    LongFunction<Response> call = id -> send(
                            person,
                            route.method(),
                            route.address(collection -> collection.equals(varied)
                                    ? id
                                    : own(collection, person).get(0)),
                            bodyFor(route));
                    String absent = call.apply(0).asString().replaceAll("\\d+", "N");
                    for (long id : world.foreign(varied, person)) {
                        Response response = call.apply(id);
                        assertThat(response.statusCode())
                                .as("%s with %s %d", route, varied, id)
                                .isEqualTo(404);
                        assertThat(response.asString().replaceAll("\\d+", "N")).isEqualTo(absent);
                        tried++;
                    }
                }
            }
        }
        assertThat(tried).isGreaterThan(250);
    }

    @Test
    void aMetersRoutesAreAsOpenAsWithoutLimitsAndTheInstallationsAreClosed() {
        List<Route> open = openTo(world.tenant);
        assertThat(routes())
                .filteredOn(route -> route.path().startsWith("/meters/{id}") && !open.contains(route))
                .allSatisfy(route ->
                        assertThat(probe(fixtures.as(Role.MANAGER), route)).isEqualTo(403));
        assertThat(open)
                .map(route -> route.method() + " " + route.path())
                .doesNotContain("POST /tariffs", "POST /price-series", "GET /profiles", "GET /users");
    }

    @Test
    void listsHoldTheirOwnAndAreFilteredBeforeTheyArePaged() {
        for (Person person : List.of(world.tenant, world.caretaker)) {
            for (String collection : List.of(
                    "sites",
                    "buses",
                    "meters",
                    "tariffs",
                    "price-series",
                    "channels",
                    "deliveries",
                    "issued-bills",
                    "alarms",
                    "counter-events")) {
                List<Long> found = new ArrayList<>();
                for (String cursor = ""; cursor != null; ) {
                    JsonPath page =
                            read(person, "/" + collection + "?limit=1" + cursor).jsonPath();
                    found.addAll(page.getList("items.id", Long.class));
                    assertThat(found.isEmpty() && page.get("next") != null)
                            .as("an empty page of %s", collection)
                            .isFalse();
                    cursor = page.get("next") == null ? null : "&cursor=" + page.getString("next");
                }
                assertThat(found)
                        .as(collection)
                        .containsAll(own(collection, person))
                        .doesNotContain(world.id(collection, Owner.ABROAD));
            }
        }
        assertThat(read(world.tenant, "/meter-metrics").asString()).contains("Own flat");
        assertThat(read(world.tenant, "/meter-list/export").asString()).contains("Own flat", "Own sum", "Own polled");
        assertThat(read(world.caretaker, "/meter-list/export").asString()).contains("Neighbour line", "Neighbour main");
    }

    /** The shop draws 2 kW of the main meter's 10, and a ninth of the unmetered 1 kW for each of its own: 720 h at 0.25. */
    @Test
    void aTenantGetsTheirShareOfABillAndNotTheBill() {
        String path = "/meters/" + world.shop + "/bill-shares/" + world.mainBill;
        JsonPath share = read(world.tenant, path).jsonPath();
        assertThat(share.getDouble("total")).isEqualTo(400);
        assertThat(share.getDouble("energyKwh")).isEqualTo(1440);
        assertThat(share.getList("lines.amount", Double.class)).containsExactly(400.0, 0.0);
        assertThat(text(read(world.tenant, path + "/pdf")))
                .contains("Own shop", "400.00")
                .doesNotContain("1,800", "7,200");
        assertThat(text(read(world.tenant, path + "/export")))
                .contains("Own shop", ",400")
                .doesNotContain(",1800", ",7200");
        assertThat(read(world.tenant, "/issued-bills/" + world.mainBill).statusCode())
                .isEqualTo(404);
        assertThat(read(world.caretaker, "/issued-bills/" + world.mainBill)
                        .jsonPath()
                        .getList("split.parts"))
                .hasSize(3);

        JsonPath cost = read(world.tenant, "/meters/" + world.shop + "/cost?from=2026-04-01&to=2026-05-01")
                .jsonPath();
        assertThat(cost.getDouble("total")).isEqualTo(360);
        JsonPath peaks = read(world.tenant, "/meters/" + world.flat + "/demand/peaks?from=2026-04-01&to=2026-04-02")
                .jsonPath();
        assertThat(peaks.getDouble("items[0].window.value")).isEqualTo(3000);
        assertThat(peaks.getString("items[0].unmeteredW")).isNull();
    }

    @Test
    void aBodyCannotNameWhatIsOutOfReach() {
        String rule = "{'name': 'x', 'condition': 'above', 'quantity': 'power.active', 'threshold': 1e9, ";
        String ownRule = "/alarm-rules/" + world.id("alarm-rules", Owner.OWN);
        String flat = "/meters/" + world.flat;
        for (Person person : List.of(world.tenant, world.caretaker)) {
            for (long id : world.foreign("meters", person)) {
                refused(person, "POST", "/alarm-rules", rule + "'meterId': " + id + "}", "meterId");
                refused(person, "POST", "/alarm-rules/preview", rule + "'meterId': " + id + "}", "meterId");
                refused(person, "PATCH", ownRule, "{'meterId': " + id + "}", "meterId");
                refused(
                        person,
                        "POST",
                        "/issued-bills",
                        "{'month': '2026-03', 'confirm': true, 'meterId': " + id + "}",
                        "meterId");
            }
            refused(
                    person,
                    "POST",
                    "/alarm-rules",
                    rule + "'siteId': " + world.id("sites", Owner.ABROAD) + "}",
                    "siteId");
            for (long id : world.foreign("channels", person)) {
                refused(person, "PATCH", ownRule, "{'channelIds': [" + id + "]}", "channelIds");
                refused(
                        person,
                        "PATCH",
                        ownRule,
                        "{'escalateSeconds': 60, 'escalationChannelIds': [" + id + "]}",
                        "escalationChannelIds");
            }
            for (long id : world.foreign("tariffs", person)) {
                refused(
                        person,
                        "POST",
                        flat + "/tariffs",
                        "{'validFrom': '2030-01-01', 'tariffId': " + id + "}",
                        "tariffId");
                refused(person, "PATCH", flat + "/tariffs/initial", "{'tariffId': " + id + "}", "tariffId");
            }
            for (long id : world.foreign("price-series", person)) {
                String charges = "'charges': [{'type': 'energy', 'priceSeriesId': " + id + "}]";
                String tariff = "/tariffs/" + world.ownTariff;
                refused(
                        person,
                        "POST",
                        flat + "/bill/preview?month=2026-04",
                        "{'name': 'x', " + charges + "}",
                        "priceSeriesId");
                refused(person, "PATCH", tariff, "{'versions': [{" + charges + "}]}", "priceSeriesId");
                refused(person, "PATCH", tariff + "/versions/initial", "{" + charges + "}", "priceSeriesId");
                refused(
                        person,
                        "POST",
                        tariff + "/versions",
                        "{'validFrom': '2030-01-01', " + charges + "}",
                        "priceSeriesId");
            }
        }
        refused(world.tenant, "POST", "/alarm-rules", rule + "'siteId': " + world.home + "}", "siteId");
        String schedule = "{'recipients': ['somebody@example.com'], 'siteId': ";
        assertThat(send(world.tenant, "POST", "/report-schedules", schedule + world.home + "}")
                        .statusCode())
                .isIn(400, 404);
        assertThat(send(world.caretaker, "POST", "/report-schedules", schedule + world.id("sites", Owner.ABROAD) + "}")
                        .statusCode())
                .isIn(400, 404);
    }

    @Test
    void aManagerChangesTheirOwnButNotWhatOthersUseToo() {
        Person tenant = world.tenant;
        String version = "{'validFrom': '2031-01-01'}";
        String prices = "[{'start': '2031-01-01T00:00:00Z', 'price': 1}]";
        expect(201, tenant, "POST", "/tariffs/" + world.ownTariff + "/versions", version);
        expect(204, tenant, "DELETE", "/tariffs/" + world.ownTariff + "/versions/2031-01-01", "");
        expect(200, tenant, "POST", "/price-series/" + world.id("price-series", Owner.OWN) + "/prices", prices);
        expect(200, tenant, "POST", "/alarms/" + world.id("alarms", Owner.OWN) + "/acknowledgement", "");
        expect(200, tenant, "POST", "/counter-events/" + world.id("counter-events", Owner.OWN) + "/review", "");
        expect(
                200,
                tenant,
                "POST",
                "/meters/" + world.shop + "/readings",
                "[{'time': '2026-04-01T00:00:00Z', 'values': {'frequency': 50}}]");
        long rule = expect(
                        201,
                        tenant,
                        "POST",
                        "/alarm-rules",
                        "{'name': 'Own', 'condition': 'above', 'quantity': 'power.active', 'threshold': 1e9, 'meterId': "
                                + world.flat + ", 'channelIds': [" + world.id("channels", Owner.OWN) + "]}")
                .getLong("id");
        expect(204, tenant, "DELETE", "/alarm-rules/" + rule, "");
        expect(200, world.caretaker, "PATCH", "/alarm-rules/" + world.siteRule, "{'severity': 'info'}");

        for (Person person : List.of(tenant, world.caretaker)) {
            for (Route route : openTo(person)) {
                if (!route.method().equals("GET") && route.path().matches("/(tariffs|price-series)/.*")) {
                    String address = route.address(
                            collection -> collection.equals("tariffs") ? world.sharedTariff : world.sharedSeries);
                    expect(403, person, route.method(), address, bodyFor(route));
                }
            }
        }
        expect(
                403,
                tenant,
                "PATCH",
                "/alarm-rules/" + world.siteRule,
                "{'meterId': " + world.flat + ", 'channelIds': []}");
        expect(403, tenant, "DELETE", "/alarm-rules/" + world.siteRule, "");
        expect(403, tenant, "DELETE", "/issued-bills/" + world.id("issued-bills", Owner.OWN), "");
        expect(
                403,
                tenant,
                "POST",
                "/issued-bills",
                "{'month': '2026-03', 'confirm': true, 'split': {}, 'meterId': " + world.flat + "}");
        expect(409, tenant, "POST", "/meters/" + world.polled + "/log-downloads", "");
    }

    @Test
    void aFileAboutSeveralMetersGoesOnlyToTheOneThatItIsSentTo() {
        String energy = "/meters/" + world.neighbour + "/energy?from=2026-02-02&to=2026-02-03";
        long job = as(world.tenant)
                .contentType("text/csv")
                .body("end,Shop (kWh),Flat (kWh)\n2026-02-02T00:15Z,1,2\n2026-02-02T00:30Z,1,2\n"
                        .getBytes(StandardCharsets.UTF_8))
                .post("/meters/" + world.shop + "/imports?kind=interval&stamp=end&column=2")
                .jsonPath()
                .getLong("id");

        await().atMost(PATIENCE)
                .pollInSameThread()
                .untilAsserted(() -> assertThat(
                                read(world.tenant, "/jobs/" + job).jsonPath().getString("state"))
                        .isEqualTo("done"));
        assertThat(read(world.tenant, "/jobs?limit=1").jsonPath().getList("items.id", Long.class))
                .containsExactly(job);
        assertThat(read(world.caretaker, "/jobs/" + job).statusCode()).isEqualTo(404);
        assertThat(world.send("GET", energy, "").getString("total")).isNull();
    }

    @Test
    void aStreamCarriesOnlyTheirOwnAndEndsWhenTheLimitsChange() throws Exception {
        var user = fixtures.user(Role.VIEWER);
        users.update(user.id(), draft -> draft.meterIds = List.of(world.flat));
        HttpResponse<Stream<String>> response = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create(
                                        "http://127.0.0.1:" + RestAssured.port + "/api/v1/events?types=live,alarm"))
                                .version(HttpClient.Version.HTTP_1_1)
                                .timeout(PATIENCE)
                                .header(
                                        "Authorization",
                                        "Bearer "
                                                + tokens.create(user, "stream", null)
                                                        .secret())
                                .build(),
                        HttpResponse.BodyHandlers.ofLines());
        List<String> lines = new CopyOnWriteArrayList<>();
        CompletableFuture<Void> reading =
                CompletableFuture.runAsync(() -> response.body().forEach(lines::add));

        world.pushPower(world.neighbour, 777);
        world.pushPower(world.flat, 888);
        await().atMost(PATIENCE)
                .untilAsserted(
                        () -> assertThat(String.join("", lines)).contains("\"power.active\":888", "Own overload"));
        users.update(user.id(), draft -> draft.meterIds = List.of(world.shop));

        assertThat(reading).succeedsWithin(PATIENCE);
        assertThat(lines)
                .filteredOn(line -> line.startsWith("data:"))
                .allSatisfy(line -> assertThat(
                                JsonPath.from(line.substring("data:".length())).getLong("meterId"))
                        .isEqualTo(world.flat));
    }

    private static List<Long> own(String collection, Person person) {
        return world.ids(collection, person.sees());
    }

    /** One that gets past the checks which come before the search for the thing. */
    private static String bodyFor(Route route) {
        if (route.path().matches(".*/(readings|prices)")) {
            return "[]";
        }
        return route.path().endsWith("/versions") ? "{'validFrom': '2030-01-01'}" : "{}";
    }

    private void refused(Person person, String method, String address, String json, String field) {
        assertThat(expect(400, person, method, address, json).getString("field"))
                .as(json)
                .isEqualTo(field);
    }

    private JsonPath expect(int status, Person person, String method, String address, String json) {
        Response response = send(person, method, address, json);
        assertThat(response.statusCode())
                .as("%s %s %s: %s", method, address, json, response.asString())
                .isEqualTo(status);
        return response.jsonPath();
    }

    private Response read(Person person, String address) {
        return send(person, "GET", address, "");
    }

    /** Whatever is answered must hold no foreign name and no foreign id. */
    private Response send(Person person, String method, String address, String json) {
        Response response = as(person)
                .body(json.replace('\'', '"'))
                .request(method, address.replaceFirst("\\?$", "").replace("?&", "?"));
        String call = person.username() + ": " + method + " " + address;
        assertThat(response.statusCode()).as(call).isLessThan(500);
        assertThat(text(response) + response.headers()).as(call).doesNotContainPattern(person.secrets());
        if (response.statusCode() < 300 && response.contentType().contains("json")) {
            JsonNode answer = response.as(JsonNode.class);
            REFERENCES.forEach((field, collection) -> answer.findValues(field).stream()
                    .flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
                    .filter(JsonNode::isNumber)
                    .forEach(id ->
                            assertThat(id.asLong()).as("%s in %s", field, call).isIn(own(collection, person))));
            Matcher list = Pattern.compile("/(sites|buses|meters|tariffs|price-series|channels|issued-bills)\\?.*")
                    .matcher(address);
            if (list.matches()) {
                answer.path("items")
                        .forEach(item ->
                                assertThat(item.path("id").asLong()).as(call).isIn(own(list.group(1), person)));
            }
        }
        return response;
    }

    private static String text(Response response) {
        return response.contentType().contains("pdf")
                ? String.join(" ", PdfText.pages(response.asByteArray()))
                : response.asString();
    }

    private static RequestSpecification as(Person person) {
        return Fixtures.anonymous().header("Authorization", "Bearer " + SECRETS.get(person));
    }

    private static List<Route> openTo(Person person) {
        return OPEN.computeIfAbsent(
                person,
                key -> routes().stream()
                        .filter(route -> probe(as(person), route) != 403)
                        .toList());
    }

    /** With ids that do not exist. */
    private static int probe(RequestSpecification request, Route route) {
        int status = request.body("{}")
                .request(route.method(), route.path().replaceAll("\\{[^}]*}", "0"))
                .statusCode();
        return status == 415
                ? request.contentType("application/yaml")
                        .body(new byte[1])
                        .request(route.method(), route.path().replaceAll("\\{[^}]*}", "0"))
                        .statusCode()
                : status;
    }

    private static List<Route> routes() {
        List<Route> routes = new ArrayList<>();
        ApiDocument.served()
                .root()
                .path("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> routes.add(new Route(
                        method.toUpperCase(Locale.ROOT),
                        path.replace("/api/v1", ""),
                        operation
                                .path("parameters")
                                .valueStream()
                                .filter(parameter ->
                                        parameter.path("in").asText().equals("query"))
                                .map(parameter -> parameter.path("name").asText())
                                .toList()))));
        return routes;
    }
}

package org.wattledger.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wattledger.alarm.Receiver;
import org.wattledger.modbus.Transport;
import org.wattledger.testing.Mosquitto;
import org.wattledger.testing.Pauses;
import org.wattledger.testing.Product;
import org.wattledger.testing.ReplicatedDatabase;

/** Two real servers on a primary with a replica. Starts are slow, so the steps share them. It prints each takeover's time. */
class TwoNodesIT {

    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final String NORTH = "north";

    /** The name that a node gives itself. */
    private static final String OTHER = "node-1";

    private final Receiver receiver = new Receiver();
    private final List<Field> tcp =
            List.of(new Field(Transport.TCP), new Field(Transport.TCP), new Field(Transport.TCP));
    private final Field gateway = new Field(Transport.RTU_OVER_TCP);
    private final Field serial = new Field(Transport.RTU);
    private final List<Field> fields = List.of(tcp.get(0), tcp.get(1), tcp.get(2), gateway, serial);
    private final Map<String, Product> nodes = new HashMap<>();
    private ReplicatedDatabase database;
    private Mosquitto broker;
    private int pushedMeter;

    @BeforeEach
    void startBothAtOnceOnAnEmptyDatabase() throws Exception {
        database = new ReplicatedDatabase();
        broker = new Mosquitto();
        nodes.put(NORTH, database.newNode().with("WATTLEDGER_NODE", NORTH));
        nodes.put(OTHER, database.newNode());
        Future<Product> other = meanwhile(nodes.get(OTHER)::start);
        nodes.get(NORTH).start();
        other.get();
    }

    @AfterEach
    void remove() throws IOException {
        for (Product node : nodes.values()) {
            node.kill();
            node.close();
        }
        fields.forEach(Field::close);
        receiver.close();
        broker.close();
        database.close();
    }

    /** Each step builds on the one before, so they are one test. */
    @Test
    void twoNodesWorkAsOneAndTakeOverFromEachOther() throws Exception {
        networkBusesAreSharedOutAndASerialOneStaysWhereItWasSaved();
        aMeterIsTestedCommandedAndReadOutFromTheNodeThatDoesNotHaveItsBus();
        aJobIsFollowedQueuedBehindAndCancelledFromAnotherNode();
        whatOneNodeIsToldTheOtherKnowsAtOnce();
        aFrozenLeaderIsReplacedAndFindsItsPlaceAgain();
        aKilledNodeLosesItsBusesAndItsJobsAndNothingElse();
        aNameThatIsRunningIsRefused();
        bothCarryOnWithAPromotedReplicaAndLoseNoPoll();
        aNodeThatIsStoppedHandsOverAndOneThatIsOutdatedStops();
    }

    private void networkBusesAreSharedOutAndASerialOneStaysWhereItWasSaved() throws Exception {
        create(NORTH, "/sites", Map.of("name", "Plant", "timeZone", "UTC"));
        send(OTHER, "POST", "/profiles", Map.of("yaml", Field.PROFILE), 201);
        for (Field field : fields) {
            field.busId = create(NORTH, "/buses", field.bus());
            field.meterId = create(OTHER, "/meters", polled(field, 1, "ticker", 1));
        }

        awaitEvenShares();
        assertThat(get(OTHER, "/buses/" + serial.busId).getMap(""))
                .containsEntry("node", NORTH)
                .containsEntry("owner", NORTH);
        assertThat(get(OTHER, "/nodes").getList("items.findAll { it.leading }")).hasSize(1);
        for (String node : nodes.keySet()) {
            fields.forEach(field -> awaitLive(node, field));
        }
        assertThat(liveEvents(OTHER, serial, 3)).doesNotHaveDuplicates().hasSize(3);
    }

    private void aMeterIsTestedCommandedAndReadOutFromTheNodeThatDoesNotHaveItsBus() {
        Map<String, Object> draft = polled(serial, 2, "algodue-upm209", 86_400);
        eventually(() -> assertThat(send(OTHER, "POST", "/meters/connection-tests", draft, 200)
                        .getString("device.serial"))
                .isEqualTo("90000002"));
        String meter = "/meters/" + create(OTHER, "/meters", draft);
        eventually(() -> assertThat(get(OTHER, meter).getString("status")).isEqualTo("online"));

        Map<String, Object> command =
                Map.of("command", "set-demand", "arguments", Map.of("minutes", 30), "confirm", true);
        eventually(() -> assertThat(
                        ended(NORTH, start(OTHER, meter + "/commands", command)).getString("error"))
                .isNull());
        eventually(() -> assertThat(ended(NORTH, start(OTHER, meter + "/log-downloads", Map.of()))
                        .getString("error"))
                .isNull());

        assertThat(get(NORTH, meter + "/settings").getInt("values.'set-demand'.minutes"))
                .isEqualTo(30);
        eventually(() -> assertThat(
                        get(OTHER, "/buses/" + serial.busId + "/diagnostics").getList("units.unitId"))
                .contains(1, 2));
    }

    private void aJobIsFollowedQueuedBehindAndCancelledFromAnotherNode() {
        String scan = startScan(OTHER, serial);
        eventually(() ->
                assertThat(get(NORTH, scan).getList("result.found.profile")).containsExactly("algodue-upm209"));
        String behind = start(NORTH, "/buses/" + serial.busId + "/scans", Map.of("fromUnit", 2, "toUnit", 2));
        eventually(() -> assertThat(get(NORTH, scan).getFloat("progress")).isPositive());
        assertThat(get(OTHER, behind).getString("state")).isEqualTo("queued");

        eventually(() -> send(NORTH, "POST", scan + "/cancellation", Map.of(), 202));

        assertThat(ended(NORTH, scan).getString("error")).isEqualTo("Cancelled.");
        assertThat(ended(OTHER, behind).getString("state")).isEqualTo("done");
        assertThat(Instant.parse(get(OTHER, behind).getString("startedAt")))
                .isAfterOrEqualTo(Instant.parse(get(OTHER, scan).getString("finishedAt")));
    }

    private void whatOneNodeIsToldTheOtherKnowsAtOnce() {
        String leader = leader(NORTH);
        String follower = peerOf(leader);
        pushedMeter = create(follower, "/meters", Map.of("name", "Pushed", "siteId", 1));
        for (int round = 0; round < 10; round++) {
            send(follower, "PATCH", "/meters/" + pushedMeter, Map.of("name", "Pushed " + round), 200);
            assertThat(get(leader, "/meters/" + pushedMeter).getString("name")).isEqualTo("Pushed " + round);
        }
        String counted = "/meters/" + create(follower, "/meters", Map.of("name", "Counted", "siteId", 1));
        send(
                follower,
                "POST",
                counted + "/readings",
                List.of(
                        Map.of("time", "2026-03-02T00:00:00Z", "values", Map.of(Field.COUNTER, 1000)),
                        Map.of("time", "2026-03-02T00:15:00Z", "values", Map.of(Field.COUNTER, 2500))),
                200);
        eventually(() -> assertThat(get(leader, counted + "/energy?from=2026-03-02&to=2026-03-03&step=P1D")
                        .getString("total"))
                .startsWith("1500"));
        int channel = create(leader, "/channels", Map.of("name", "BMS", "type", "webhook", "url", receiver.url()));
        create(
                follower,
                "/alarm-rules",
                Map.of(
                        "name",
                        "Overload",
                        "meterId",
                        pushedMeter,
                        "condition",
                        "above",
                        "quantity",
                        "power.active",
                        "threshold",
                        50_000,
                        "channelIds",
                        List.of(channel)));
        send(
                follower,
                "PUT",
                "/mqtt-broker",
                Map.of(
                        "host",
                        "127.0.0.1",
                        "port",
                        broker.port(),
                        "username",
                        Mosquitto.USERNAME,
                        "password",
                        Mosquitto.PASSWORD),
                200);

        eventually(() -> {
            push(follower, 60_000);
            assertThat(receiver.events()).containsExactly("raised");
        });
        eventually(() ->
                assertThat(get(leader, "/deliveries").getList("items.state")).containsExactly("delivered"));
        eventually(() -> assertThat(get(follower, "/mqtt-broker/status").getString("state"))
                .isEqualTo("connected"));
    }

    private void aFrozenLeaderIsReplacedAndFindsItsPlaceAgain() throws Exception {
        String frozen = leader(NORTH);
        String survivor = peerOf(frozen);
        String lostJob = startScan(frozen, tcp.get(0));
        String application = database.query("SELECT application FROM node WHERE name = '" + frozen + "'");

        nodes.get(frozen).signal("STOP");
        try {
            awaitTakeover("SIGSTOP", survivor);
            assertThat(ended(survivor, lostJob).getString("error")).contains("server stopped");
            eventually(() -> assertThat(database.query(
                            "SELECT count(*) FROM pg_stat_activity WHERE application_name = '" + application + "'"))
                    .isEqualTo("0"));
            push(survivor, 61_000);
            send(survivor, "PATCH", "/sites/1", Map.of("name", "Renamed"), 200);
        } finally {
            nodes.get(frozen).signal("CONT");
        }

        awaitEvenShares();
        eventually(() -> assertThat(get(frozen, "/sites/1").getString("name")).isEqualTo("Renamed"));
        eventually(
                () -> assertThat(get(frozen, "/meters/" + pushedMeter + "/live").getInt("values.'power.active'"))
                        .isEqualTo(61_000));
        awaitLive(peerOf(NORTH), serial);
        assertThat(leader(frozen)).isEqualTo(survivor);
    }

    private void aKilledNodeLosesItsBusesAndItsJobsAndNothingElse() throws Exception {
        String ownJob = startScan(
                OTHER,
                tcp.stream()
                        .filter(field -> owner(field).equals(OTHER))
                        .findAny()
                        .orElseThrow());
        String lostJob = startScan(NORTH, serial);

        nodes.get(NORTH).kill();

        awaitTakeover("SIGKILL", OTHER);
        assertThat(ended(OTHER, lostJob).getString("error")).contains("server stopped");
        assertThat(get(OTHER, ownJob).getString("state")).isEqualTo("running");
        send(OTHER, "POST", ownJob + "/cancellation", Map.of(), 202);
        eventually(() -> nodes.get(OTHER)
                .admin()
                .get("/meters/" + serial.meterId)
                .then()
                .body("status", equalTo("offline"), "lastError", containsString("north, which is not running")));
        assertThat(owner(serial)).isNull();

        nodes.get(NORTH).start();

        awaitEvenShares();
        awaitLive(OTHER, serial);
        eventually(() -> {
            push(NORTH, 40_000);
            assertThat(receiver.events()).containsExactly("raised", "cleared");
        });
        assertThat(get(NORTH, "/alarms?meterId=" + pushedMeter)
                        .getList("items.findAll { it.name == 'Overload' }.value"))
                .containsExactly(60_000);
        eventually(() -> assertThat(broker.topics()).containsEntry("wattledger/status", "online"));
    }

    private void aNameThatIsRunningIsRefused() throws Exception {
        try (Product twin = database.newNode().with("WATTLEDGER_NODE", NORTH)) {
            Product.Outcome outcome = twin.run(
                    "serve",
                    "--port",
                    Integer.toString(twin.port()),
                    "--data",
                    twin.data().toString());

            assertThat(outcome.output()).contains("A node called north is already running");
            assertThat(outcome.status()).isEqualTo(1);
        }
    }

    private void bothCarryOnWithAPromotedReplicaAndLoseNoPoll() throws Exception {
        awaitEvenShares();
        List<Field> goingOn = List.of(tcp.get(0), tcp.get(1), tcp.get(2), serial);
        List<Integer> before = goingOn.stream().map(Field::polls).toList();

        database.stopPrimary();
        eventually(() -> {
            int stoppedAt = gateway.polls();
            awaitPolls(goingOn, 2);
            assertThat(gateway.polls()).as("the polls of RTU over TCP").isEqualTo(stoppedAt);
        });
        List<Integer> after = goingOn.stream().map(Field::polls).toList();
        database.promoteReplica();

        for (int i = 0; i < goingOn.size(); i++) {
            Field field = goingOn.get(i);
            List<Integer> polled = IntStream.rangeClosed(before.get(i) + 1, after.get(i))
                    .boxed()
                    .toList();
            eventually(() -> assertThat(get(OTHER, "/meters/" + field.meterId + "/readings?quantity=" + Field.COUNTER)
                            .<Integer>getList("items.value"))
                    .containsAll(polled)
                    .doesNotHaveDuplicates());
        }
        awaitEvenShares();
        for (String node : nodes.keySet()) {
            fields.forEach(field -> awaitLive(node, field));
        }
        assertThat(receiver.events()).containsExactly("raised", "cleared");
    }

    private void aNodeThatIsStoppedHandsOverAndOneThatIsOutdatedStops() throws Exception {
        String stopped = leader(NORTH);
        String survivor = peerOf(stopped);

        nodes.get(stopped).signal("TERM");
        awaitTakeover("SIGTERM", survivor);
        database.query(
                "INSERT INTO flyway_schema_history VALUES (999, '999', 'later', 'SQL', 'V999__later.sql', 0, 'plant', now(), 0, true)");

        assertThat(nodes.get(survivor).awaitExit()).isEqualTo(1);
        assertThat(nodes.get(survivor).output()).contains("newer Wattledger");
    }

    private void awaitTakeover(String cause, String survivor) {
        long start = System.nanoTime();
        List<Field> movable = fields.subList(0, 4);
        eventually(() -> assertThat(database.query("""
                SELECT count(*) FROM pg_locks JOIN pg_stat_activity USING (pid) JOIN node ON application = application_name
                WHERE locktype = 'advisory' AND name = '%s' AND (classid = 'bus'::regclass AND objid <> %d OR classid = 'node'::regclass AND objid = 0)
                """.formatted(survivor, serial.busId)))
                .isEqualTo("5"));
        System.out.printf("Takeover after %s: %.1f s%n", cause, (System.nanoTime() - start) / 1e9);
        movable.forEach(field -> awaitLive(survivor, field));
    }

    private void awaitEvenShares() {
        eventually(() -> {
            JsonPath list = get(OTHER, "/nodes");
            assertThat(list.getList("items.name")).containsExactly(OTHER, NORTH);
            assertThat(list.getList("items[0].busIds")).hasSize(2);
            assertThat(list.getList("items[1].busIds")).hasSize(3).contains(serial.busId);
            for (String node : nodes.keySet()) {
                assertThat(get(node, "/buses").getList("items.findAll { it.owner == 'north' }.id"))
                        .isEqualTo(list.getList("items[1].busIds"));
                assertThat(get(node, "/buses").getList("items.owner")).doesNotContainNull();
            }
        });
    }

    /** Until the node shows a poll that is yet to be made. */
    private void awaitLive(String node, Field field) {
        int polls = field.polls();
        eventually(() -> {
            assertThat(get(node, "/meters/" + field.meterId + "/live").<Integer>get("values.'" + Field.COUNTER + "'"))
                    .isGreaterThan(polls);
            assertThat(get(node, "/meters/" + field.meterId).getString("status"))
                    .isEqualTo("online");
        });
    }

    private List<String> liveEvents(String node, Field field, int count) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create(nodes.get(node).url() + "/api/v1/events?types=live&meterIds=" + field.meterId))
                .header(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString(("admin:" + Product.PASSWORD).getBytes(UTF_8)))
                .build();
        try (Stream<String> lines = HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofLines())
                .body()) {
            return meanwhile(() -> lines.filter(line -> line.contains(Field.COUNTER))
                            .limit(count)
                            .toList())
                    .get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        }
    }

    private static void awaitPolls(List<Field> fields, int more) {
        List<Integer> before = fields.stream().map(Field::polls).toList();
        eventually(() -> assertThat(IntStream.range(0, fields.size()))
                .allMatch(i -> fields.get(i).polls() >= before.get(i) + more));
    }

    private String owner(Field field) {
        return get(OTHER, "/buses/" + field.busId).getString("owner");
    }

    private String leader(String askedAt) {
        return await().atMost(PATIENCE)
                .until(() -> get(askedAt, "/nodes").getString("items.find { it.leading }?.name"), name -> name != null);
    }

    private static String peerOf(String node) {
        return node.equals(NORTH) ? OTHER : NORTH;
    }

    /** One that takes minutes, since all but its first unit are silent. */
    private String startScan(String node, Field field) {
        String job = start(node, "/buses/" + field.busId + "/scans", Map.of("fromUnit", 2, "timeoutMs", 2000));
        eventually(() -> assertThat(get(node, job).getString("state")).isEqualTo("running"));
        return job;
    }

    private String start(String node, String path, Map<String, ?> body) {
        return "/jobs/" + send(node, "POST", path, body, 202).getInt("id");
    }

    private JsonPath ended(String node, String job) {
        eventually(() -> assertThat(get(node, job).getString("state")).isIn("done", "failed"));
        return get(node, job);
    }

    private void push(String node, int watts) {
        send(
                node,
                "POST",
                "/meters/" + pushedMeter + "/readings",
                List.of(Map.of("time", Instant.now().toString(), "values", Map.of("power.active", watts))),
                200);
    }

    private static Map<String, Object> polled(Field field, int unit, String profile, int seconds) {
        return Map.of(
                "name",
                field.busId + "/" + unit,
                "siteId",
                1,
                "busId",
                field.busId,
                "unitId",
                unit,
                "profile",
                profile,
                "pollSeconds",
                seconds);
    }

    private int create(String node, String path, Map<String, ?> body) {
        return send(node, "POST", path, body, 201).getInt("id");
    }

    private JsonPath get(String node, String path) {
        return checked(nodes.get(node).admin().get(path), 200);
    }

    private JsonPath send(String node, String method, String path, Object body, int status) {
        return checked(nodes.get(node).admin().body(body).request(method, path), status);
    }

    private static JsonPath checked(Response response, int status) {
        assertThat(response.statusCode()).as(response.asString()).isEqualTo(status);
        return response.jsonPath();
    }

    private static void eventually(ThrowingRunnable assertion) {
        await().pollInterval(Pauses.GROWING).atMost(PATIENCE).untilAsserted(assertion);
    }

    private static <T> Future<T> meanwhile(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        new Thread(task).start();
        return task;
    }
}

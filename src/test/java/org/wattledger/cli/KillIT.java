package org.wattledger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wattledger.testing.Product.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wattledger.database.DatabaseAddress;
import org.wattledger.database.EmbeddedPostgres;
import org.wattledger.meterlog.upm209.LogRecord;
import org.wattledger.meterlog.upm209.PaperUpm209;
import org.wattledger.meterlog.upm209.Parameters;
import org.wattledger.meterlog.upm209.Transfer;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.ModbusServer;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.Quantity;
import org.wattledger.testing.Product;

/**
 * Kills a server that is polling, taking pushes, compacting, importing and downloading a log, all at once. In each round
 * the last three are seen to reach a random place in their work, and are held there. Even rounds kill them there. Odd
 * rounds let them go and kill a random moment later, around their commits. The database dies too in the second round,
 * and in half of the later ones. {@code -Dkill.rounds=20} makes a longer run, and {@code -Dkill.seed} another.
 */
class KillIT {

    private static final int ROUNDS = Integer.getInteger("kill.rounds", 2);

    /** How many values each round adds. Each is more than one batch of its work. */
    private static final int HISTORY = 4500;

    private static final int FILE = 6000;
    private static final int LOG = 1200;
    private static final int PUSH = 10;

    private static final int SECONDS_APART = 60;
    private static final String COUNTER = "energy.active.import";

    private final Random random = new Random(Long.getLong("kill.seed", 1));
    private final Product product =
            new Product().with("WATTLEDGER_COMPACTION_EVERY", "1s").with("WATTLEDGER_LOG_HOURS", "0");
    private final Instant start = Instant.now().truncatedTo(ChronoUnit.DAYS).minus(Duration.ofDays(5 + 5L * ROUNDS));
    private final PaperUpm209 upm209 =
            new PaperUpm209(0x0A, List.of(Parameters.code(Quantity.ACTIVE_POWER).orElseThrow()), Clock.systemUTC());
    private final AtomicInteger acknowledged = new AtomicInteger();

    /** The meter holds back the block that has this stamp, until it is let go. */
    private volatile long heldStamp = Long.MAX_VALUE;

    private volatile CompletableFuture<Void> held = new CompletableFuture<>();
    private volatile CompletableFuture<Void> letGo = new CompletableFuture<>();

    private int compacted;
    private int imported;
    private int pushed;
    private int logged;

    @Test
    void nothingAcknowledgedIsLostOrDoubledAndTheLedgerEqualsARebuild() throws Exception {
        try (product;
                Ticker ticker = new Ticker(product.start());
                ModbusServer line =
                        ModbusServer.start(new Endpoint.Network(Transport.TCP, "127.0.0.1", 0), this::answer)) {
            compacted = product.create("/meters", Map.of("name", "Compacted", "siteId", 1));
            imported = product.create("/meters", Map.of("name", "Imported", "siteId", 1));
            pushed = product.create("/meters", Map.of("name", "Pushed", "siteId", 1));
            logged = Ticker.poll(product, line, "algodue-upm209", 10);

            for (int round = 0; round < ROUNDS; round++) {
                int polls = ticker.polls();
                List<Integer> seen = patiently()
                        .until(ticker::stored, stored -> stored.stream().anyMatch(n -> n > polls));
                List<Integer> jobs = killAtWork(round);
                product.start();

                assertThat(ticker.stored()).containsSubsequence(seen).isSorted().doesNotHaveDuplicates();
                for (int job : jobs) {
                    assertThat(ended(job).getString("state")).isIn("failed", round % 2 == 0 ? "failed" : "done");
                }
                checkPushes();
                checkImport(round);
                checkLog(round);
                assertThat(counts(compacted)).isEqualTo(upTo((round + 1) * HISTORY));
            }

            checkLedger(ticker);
            assertThat(product.health()).doesNotContain("readings.lost", "readings.spoolDamaged");
        }
    }

    /** Returns the jobs that were running. */
    private List<Integer> killAtWork(int round) throws Exception {
        Instant hour = time(round * HISTORY + random.nextInt(HISTORY - 60) + 60).truncatedTo(ChronoUnit.HOURS);
        Instant row = time(round * FILE + random.nextInt(FILE));
        heldStamp = time(round * LOG + 600 + random.nextInt(LOG - 600)).getEpochSecond();
        held = new CompletableFuture<>();
        letGo = new CompletableFuture<>();
        List<Integer> jobs = new ArrayList<>();
        try (Gate compaction =
                        new Gate(database(), "INSERT INTO reading_block VALUES (?, ?, now(), '')", compacted, hour);
                Gate importing = new Gate(database(), "INSERT INTO reading VALUES (?, ?, '')", imported, row)) {
            push(compacted, round * HISTORY, HISTORY).then().statusCode(200);
            jobs.add(startImport(round));
            patiently().until(() -> compaction.reached() && importing.reached());

            int before = acknowledged.get();
            CompletableFuture<Void> sender =
                    CompletableFuture.runAsync(this::pushUntilRefused, work -> new Thread(work).start());
            upm209.holding(
                    1,
                    IntStream.range(0, (round + 1) * LOG).mapToObj(this::record).toList());
            jobs.add(startDownload());
            patiently().until(() -> held.isDone() && acknowledged.get() > before);
            assertThat(sender).isNotDone();

            if (round % 2 == 1) {
                compaction.close();
                importing.close();
                letGo.complete(null);
                Thread.sleep(random.nextInt(1 << random.nextInt(4, 11)));
            }
            product.kill();
            if (round == 1 || (round > 1 && random.nextBoolean())) {
                product.killDatabase();
            }
            sender.exceptionally(cutOff -> null).join();
        } finally {
            heldStamp = Long.MAX_VALUE;
            letGo.complete(null);
        }
        return jobs;
    }

    private void pushUntilRefused() {
        while (push(pushed, acknowledged.get(), PUSH).statusCode() == 200) {
            acknowledged.addAndGet(PUSH);
        }
    }

    /** The push that the kill cut off is there whole, or not at all. */
    private void checkPushes() {
        assertThat(counts(pushed)).isIn(upTo(acknowledged.get()), upTo(acknowledged.get() + PUSH));
    }

    private void checkImport(int round) {
        int recorded = get("/meters/" + imported + "/imports").getList("items").size();
        assertThat(recorded).isBetween(round, round + round % 2);
        assertThat(counts(imported)).isEqualTo(upTo(recorded * FILE));

        assertThat(finished(startImport(round)).getBoolean("result.changes")).isEqualTo(recorded == round);
        assertThat(counts(imported)).isEqualTo(upTo((round + 1) * FILE));
    }

    private void checkLog(int round) {
        List<String> kept = logTimes();
        assertThat(kept).hasSizeGreaterThan(round * LOG).isEqualTo(times(kept.size()));

        assertThat(finished(startDownload()).getInt("result.records"))
                .isLessThanOrEqualTo((round + 1) * LOG - kept.size());
        assertThat(logTimes()).isEqualTo(times((round + 1) * LOG));
    }

    private void checkLedger(Ticker ticker) throws Exception {
        ticker.close();
        patiently()
                .until(() -> get("/meters/1").getString("status").equals("offline")
                        && !product.health().contains("readings.spooled"));
        List<Integer> polled = ticker.stored();
        patiently().untilAsserted(() -> assertThat(energy(1)).isEqualTo(polled.get(polled.size() - 1) - polled.get(0)));
        assertThat(energy(compacted)).isEqualTo(ROUNDS * HISTORY - 1);
        assertThat(energy(imported)).isEqualTo(ROUNDS * FILE - 1);
        assertThat(energy(pushed)).isEqualTo(counts(pushed).size() - 1);
        assertThat(energy(logged)).isPositive();
        patiently()
                .until(() -> query("SELECT 1 FROM reading WHERE meter_id = " + compacted)
                        .isEmpty());
        assertThat(counts(compacted)).isEqualTo(upTo(ROUNDS * HISTORY));
        List<String> booked = ledger();

        query("""
                DELETE FROM ledger_day; DELETE FROM ledger_digest; DELETE FROM counter_event;
                INSERT INTO stale_span (meter_id, duty, first, last)
                SELECT id, duty, timestamptz '%s' - interval '1 day', now() FROM meter, unnest('{ledger, rebooking}'::text[]) duty
                """.formatted(start));

        assertThat(ledger()).hasSizeGreaterThan(500).isEqualTo(booked);
    }

    /** Once all is booked, and without the days on which the UPM209 is still being polled. */
    private List<String> ledger() throws Exception {
        patiently()
                .until(() -> query("SELECT 1 FROM stale_span WHERE duty IN ('ledger', 'rebooking')")
                        .isEmpty());
        return query("""
                SELECT slot::text FROM quarter_hour_energy slot WHERE meter_id <> %d OR start < '%s'
                UNION ALL SELECT (meter_id, quantity, verdict, time)::text FROM counter_event ORDER BY 1
                """.formatted(logged, time(ROUNDS * LOG + 60)));
    }

    private byte[] answer(int unit, byte[] request) {
        byte[] reply = upm209.answer(unit, request);
        if (ByteBuffer.wrap(request).getChar(1) == Transfer.NEXT && reply.length > 12) {
            long lastStamp = Integer.toUnsignedLong(ByteBuffer.wrap(reply).getInt(reply.length - 10));
            if (lastStamp >= heldStamp) {
                held.complete(null);
                letGo.join();
            }
        }
        return reply;
    }

    private LogRecord record(int number) {
        int power = 1000 + number % 97;
        return new LogRecord(time(number).getEpochSecond(), new int[] {power - 1, power, power + 1});
    }

    private Response push(int meter, int first, int count) {
        // Nothing bounds the number of small pushes, and they must not reach the present.
        long millisApart = meter == pushed ? 200 : 1000L * SECONDS_APART;
        return product.admin()
                .body(IntStream.range(first, first + count)
                        .mapToObj(n -> Map.of(
                                "time", start.plusMillis(millisApart * n).toString(), "values", Map.of(COUNTER, n)))
                        .toList())
                .post("/meters/" + meter + "/readings");
    }

    private int startImport(int round) {
        String file = IntStream.range(round * FILE, (round + 1) * FILE)
                .mapToObj(n -> time(n) + "," + n)
                .collect(Collectors.joining("\n", "time,Wh\n", "\n"));
        return product.admin()
                .body(file)
                .post("/meters/" + imported + "/imports?kind=counter")
                .then()
                .statusCode(202)
                .extract()
                .path("id");
    }

    /** A server that has just started may not have taken up the bus yet. */
    private int startDownload() {
        return patiently()
                .until(
                        () -> product.admin().post("/meters/" + logged + "/log-downloads"),
                        answer -> answer.statusCode() == 202)
                .path("id");
    }

    private JsonPath finished(int job) {
        JsonPath ended = ended(job);
        assertThat(ended.getString("error")).isNull();
        return ended;
    }

    private JsonPath ended(int job) {
        return patiently().until(() -> get("/jobs/" + job), now -> now.get("finishedAt") != null);
    }

    private List<Integer> counts(int meter) {
        return items("/meters/" + meter + "/readings?quantity=" + COUNTER, "value", JsonNode::asInt);
    }

    private List<String> logTimes() {
        return items("/meters/" + logged + "/log?quantity=power.active", "time", JsonNode::asText);
    }

    private <T> List<T> items(String route, String field, Function<JsonNode, T> reader) {
        List<T> items = new ArrayList<>();
        String cursor = "";
        do {
            JsonNode page = product.admin()
                    .get(route + "&limit=100000" + cursor)
                    .then()
                    .statusCode(200)
                    .extract()
                    .as(JsonNode.class);
            page.get("items").forEach(item -> items.add(reader.apply(item.get(field))));
            cursor = page.get("next").isNull()
                    ? ""
                    : "&cursor=" + page.get("next").asText();
        } while (!cursor.isEmpty());
        return items;
    }

    private int energy(int meter) {
        return (int) get("/meters/" + meter + "/energy?step=P1Y&from=" + start + "&to="
                        + Instant.now().plusSeconds(3600))
                .getDouble("total");
    }

    private JsonPath get(String route) {
        return product.admin().get(route).then().statusCode(200).extract().jsonPath();
    }

    private List<String> query(String sql) throws IOException, SQLException {
        List<String> rows = new ArrayList<>();
        try (Connection connection = database().connect();
                Statement statement = connection.createStatement()) {
            if (statement.execute(sql)) {
                for (ResultSet result = statement.getResultSet(); result.next(); ) {
                    rows.add(result.getString(1));
                }
            }
        }
        return rows;
    }

    private DatabaseAddress database() throws IOException {
        return EmbeddedPostgres.addressIn(product.data().resolve("database"));
    }

    private Instant time(int number) {
        return start.plusSeconds((long) SECONDS_APART * number);
    }

    private List<String> times(int count) {
        return IntStream.range(0, count).mapToObj(n -> time(n).toString()).toList();
    }

    private static List<Integer> upTo(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}

package org.wattledger.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.wattledger.alarm.AlarmClient.eventually;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wattledger.access.Role;
import org.wattledger.alarm.rule.Rules;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.message.Message;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class LifeCycleTest {

    private static final String POWER = "power.active";

    @Inject
    Fixtures fixtures;

    @Inject
    AlarmClient client;

    @Inject
    LifeCycle lifeCycle;

    @Inject
    Rules rules;

    @Inject
    Meters meters;

    @Inject
    Sql sql;

    private final Receiver receiver = new Receiver();
    private Meter meter;
    private long channel;
    private long rule;

    @BeforeEach
    void watch() {
        meter = fixtures.meter();
        channel = client.channel(receiver);
        rule = client.rule(
                meter,
                "'condition': 'above', 'quantity': 'power.active', 'threshold': 50000, 'hysteresis': 2000, 'channelIds': ["
                        + channel + "]");
    }

    @AfterEach
    void close() {
        receiver.close();
    }

    @Test
    void aChatteringValueIsOneAlarmToldOnceAtEachEnd() {
        client.push(meter, POWER, 40_000, 51_000, 49_000, 51_000, 49_000, 47_000);

        Alarm alarm = client.awaitAlarms(meter, false).get(0);
        assertThat(alarm.description()).hasToString("Active power was 51 kW, above 50 kW.");
        eventually(() -> assertThat(receiver.events()).containsExactly("raised", "cleared"));
        assertThat(receiver.requests().get(0).json().getMap("alarm"))
                .containsEntry("id", (int) alarm.id())
                .containsEntry("ruleId", (int) rule)
                .containsEntry("value", 51_000)
                .containsEntry("clearedAt", null);
        assertThat(receiver.requests().get(1).json().getString("alarm.clearedAt"))
                .isEqualTo(alarm.clearedAt().toString());
        String list = "/alarms?meterId=" + meter.id();
        assertThat(client.get(list + "&state=cleared&severity=warning&from=2020-01-01")
                        .getList("items"))
                .hasSize(1);
        assertThat(client.get(list + "&state=active").getList("items")).isEmpty();
        assertThat(client.get(list + "&to=2020-01-01").getList("items")).isEmpty();
    }

    @Test
    void theFirstAcknowledgementStandsWithItsUserAndNote() {
        long id = raised();
        String path = "/alarms/" + id + "/acknowledgement";
        fixtures.as(Role.VIEWER).post(path).then().statusCode(403);
        client.send("POST", path, "{'note': 7, 'other': 1}", 400);
        var first = client.send("POST", path, "{'note': ' Press restarted '}", 200);
        assertThat(first.getString("note")).isEqualTo("Press restarted");
        assertThat(first.getString("acknowledgedBy")).startsWith("test-");
        assertThat(first.getString("clearedAt")).isNull();
        fixtures.as(Role.MANAGER)
                .noContentType()
                .post(path)
                .then()
                .statusCode(200)
                .body("acknowledgedBy", equalTo(first.getString("acknowledgedBy")));
        client.send("POST", path, "{'note': 'Another'}", 409);
        client.send("POST", "/alarms/0/acknowledgement", "", 404);
    }

    @Test
    void whileNobodyAcknowledgesItRemindsAndThenEscalates() {
        try (Receiver manager = new Receiver()) {
            client.send(
                    "PATCH",
                    "/alarm-rules/" + rule,
                    "{'remindSeconds': 600, 'escalateSeconds': 900, 'escalationChannelIds': [" + client.channel(manager)
                            + "]}",
                    200);
            long id = raised();
            Instant now = Instant.now();
            IntStream.of(5, 11, 11, 16, 17).forEach(minutes -> lifeCycle.followUp(now.plusSeconds(60L * minutes)));
            client.send("POST", "/alarms/" + id + "/acknowledgement", "", 200);
            lifeCycle.followUp(now.plusSeconds(3600));
            client.push(meter, POWER, 0);

            eventually(() -> assertThat(receiver.events()).containsExactly("raised", "reminder", "cleared"));
            eventually(() -> assertThat(manager.events()).containsExactly("escalated", "cleared"));
        }
    }

    @Test
    void aShelvedProblemIsRecordedButToldOnlyWhenItOutlastsTheShelf() {
        String shelving = "/alarms/" + raised() + "/shelving";
        client.send("POST", shelving, "{'until': '2020-01-01T00:00:00Z'}", 400);
        Instant until = Instant.now().plusSeconds(1800);
        client.send("POST", shelving, "{'until': '" + until + "'}", 200);
        client.push(meter, POWER, 0, 60_000, 0, 60_000);

        List<Alarm> alarms = client.awaitAlarms(meter, false, false, true);
        assertThat(alarms).allMatch(alarm -> alarm.shelvedUntil() != null);
        assertThat(told()).containsExactly("cleared", "raised");
        lifeCycle.followUp(until.plusSeconds(1));
        eventually(() -> assertThat(receiver.events()).containsExactly("raised", "cleared", "raised"));
        assertThat(receiver.requests().get(2).json().getLong("alarm.id"))
                .isEqualTo(alarms.get(2).id());
        client.send("DELETE", shelving, "", 204);
        assertThat(client.alarms(meter)).allMatch(alarm -> alarm.shelvedUntil() == null);
    }

    @Test
    void aMovedLimitKeepsTheAlarmAndADeletedRuleWithdrawsIt() {
        raised();
        client.send("PATCH", "/alarm-rules/" + rule, "{'threshold': 55000}", 200);
        client.push(meter, POWER, 60_000);
        client.settle();
        assertThat(client.alarms(meter)).map(Alarm::active).containsExactly(true);
        client.send("DELETE", "/channels/" + channel, "", 409);
        client.send("DELETE", "/alarm-rules/" + rule, "", 204);

        assertThat(client.awaitAlarms(meter, false).get(0))
                .returns(true, Alarm::withdrawn)
                .returns(null, Alarm::ruleId);
        eventually(() -> assertThat(receiver.events()).containsExactly("raised", "cleared"));
        client.send("DELETE", "/channels/" + channel, "", 204);
    }

    @Test
    void anAlarmThatComesAndGoesWhileTheDatabaseFailsIsStoredAfterwards() {
        // A sequence counts the refusals, since no rollback undoes it.
        sql.update("""
                CREATE SEQUENCE refusals;
                CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS
                    'BEGIN PERFORM nextval(''refusals''); RAISE disk_full; END';
                CREATE TRIGGER refuse BEFORE INSERT ON alarm FOR EACH ROW EXECUTE FUNCTION refuse()
                """);
        try {
            client.push(meter, POWER, 60_000, 0);
            eventually(() -> assertThat(sql.first("SELECT is_called FROM refusals", row -> row.getBoolean(1)))
                    .contains(true));
        } finally {
            sql.update("DROP FUNCTION refuse CASCADE; DROP SEQUENCE refusals");
        }
        client.awaitAlarms(meter, false);
        eventually(() -> assertThat(receiver.events()).containsExactly("raised", "cleared"));
    }

    @Test
    void anErasedMeterTakesItsRulesAndAlarmsAlong() {
        raised();
        meters.archive(meter.id());
        client.awaitAlarms(meter, false);
        meters.erase(meter.id(), true);
        assertThat(client.alarms(meter)).isEmpty();
        assertThat(rules.find(rule)).isEmpty();
    }

    @Test
    void nodesThatSeeTheSameProblemAtAnyPaceMakeOneAlarmAndOneNoticeOfEachEnd() {
        raised();
        String watch = lifeCycle.active().values().stream()
                .filter(key -> key.startsWith("rules/" + rule + "/"))
                .findAny()
                .orElseThrow();
        Instant start = Instant.now().minusSeconds(600);
        IntFunction<List<Change>> story = node -> List.of(
                new Change.Raise(
                        watch + "/other",
                        watch,
                        start.plusSeconds(node),
                        null,
                        rules.get(rule),
                        List.of(channel),
                        new Change.Source(meter.siteId(), meter.id(), null, meter.name()),
                        Change.Evidence.of(Message.of("alarm.found.offline"))),
                new Change.Clear(watch + "/other", start.plusSeconds(60), false));

        CompletableFuture.allOf(IntStream.range(0, 6)
                        .mapToObj(node -> CompletableFuture.runAsync(
                                () -> story.apply(node).forEach(change -> lifeCycle.apply(List.of(change))),
                                work -> new Thread(work).start()))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
        lifeCycle.apply(story.apply(7));

        assertThat(client.alarms(meter)).map(Alarm::active).containsExactly(true, false);
        assertThat(told()).containsExactly("cleared", "raised", "raised");
    }

    private long raised() {
        client.push(meter, POWER, 60_000);
        return client.awaitAlarms(meter, true).get(0).id();
    }

    /** Newest first. */
    private List<String> told() {
        return client.get("/deliveries?channelId=" + channel).getList("items.event");
    }
}

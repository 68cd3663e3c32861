package org.wattledger.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.awaitility.core.ThrowingRunnable;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Site;
import org.wattledger.reach.Reaches;
import org.wattledger.testing.Fixtures;
import org.wattledger.testing.Pauses;

/** An admin's requests, written in JSON with ' for quotes. */
@Singleton
public final class AlarmClient {

    private final Fixtures fixtures;
    private final Alarms alarms;
    private final Clock clock;
    private Instant last = Instant.EPOCH;
    private final Reaches reaches;

    AlarmClient(Fixtures fixtures, Alarms alarms, Clock clock, Reaches reaches) {
        this.fixtures = fixtures;
        this.alarms = alarms;
        this.clock = clock;
        this.reaches = reaches;
    }

    public static void eventually(ThrowingRunnable assertion) {
        await().pollInterval(Pauses.GROWING).atMost(Duration.ofSeconds(60)).untilAsserted(assertion);
    }

    public JsonPath send(String method, String path, String json, int status) {
        Response response = fixtures.admin().body(json.replace('\'', '"')).request(method, path);
        assertThat(response.statusCode()).as(response.asString()).isEqualTo(status);
        return response.jsonPath();
    }

    public JsonPath get(String path) {
        return send("GET", path, "", 200);
    }

    public long create(String path, String fields) {
        return send("POST", path, "{'name': '" + Fixtures.name() + "', " + fields + "}", 201)
                .getLong("id");
    }

    /** In a zone in which it is about noon, so that no day ends during a test. */
    public Site siteAtNoon() {
        int hour = clock.instant().atZone(ZoneOffset.UTC).getHour();
        return fixtures.site(String.format(Locale.ROOT, "Etc/GMT%+d", hour - 12));
    }

    public long rule(Meter meter, String fields) {
        return create("/alarm-rules", "'meterId': " + meter.id() + ", " + fields);
    }

    public long channel(Receiver receiver) {
        return create("/channels", "'type': 'webhook', 'url': '" + receiver.url() + "'");
    }

    /** In one request, at the present time and a millisecond apart. */
    public void push(Meter meter, String quantity, Number... values) {
        List<String> readings = new ArrayList<>();
        for (Number value : values) {
            last = Collections.max(List.of(last.plusMillis(1), clock.instant()));
            readings.add("{'time': '" + last + "', 'values': {'" + quantity + "': " + value + "}}");
        }
        send("POST", "/meters/" + meter.id() + "/readings", readings.toString(), 200);
    }

    public void pushAt(Meter meter, Instant time, String quantity, Number value) {
        send(
                "POST",
                "/meters/" + meter.id() + "/readings",
                "[{'time': '" + time + "', 'values': {'" + quantity + "': " + value + "}}]",
                200);
    }

    /** Those of the meter's site, oldest first. */
    public List<Alarm> alarms(Meter meter) {
        AlarmFilter filter = new AlarmFilter();
        filter.siteId = meter.siteId();
        return alarms.list(reaches.everything(), filter, Long.MAX_VALUE, 100).items().stream()
                .sorted(Comparator.comparing(Alarm::id))
                .toList();
    }

    /** Waits until the site has exactly as many alarms as are given, each active or not. */
    public List<Alarm> awaitAlarms(Meter meter, Boolean... active) {
        eventually(() -> assertThat(alarms(meter)).map(Alarm::active).containsExactly(active));
        return alarms(meter);
    }

    /** Readings are judged in order, so once a new one has raised its alarm, all before it have been judged. */
    public void settle() {
        Meter marker = fixtures.meter();
        rule(marker, "'condition': 'above', 'quantity': 'frequency', 'threshold': 0");
        push(marker, "frequency", 50);
        awaitAlarms(marker, true);
    }
}

package org.wattledger.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.wattledger.api.FileCalls.csv;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wattledger.access.Role;
import org.wattledger.database.Sql;
import org.wattledger.exchange.Inbox;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class ImportApiTest {

    private static final String DAY = "from=2025-03-14&to=2025-03-15";
    private static final byte[] QUARTERS =
            csv("Start;Energia (kWh) / 14/03/2025 00:00;2,5 / 14/03/2025 00:15;0,673 / 14/03/2025 00:30;1");
    private static final byte[] CORRECTION = csv("Start,kWh / 2025-03-14 00:30,7 / 2025-03-14 00:45,4");

    @Inject
    Fixtures fixtures;

    @Inject
    Inbox inbox;

    @Inject
    Sql sql;

    private FileCalls calls;
    private String meter;
    private String imports;

    @BeforeEach
    void addMeter() {
        calls = new FileCalls(fixtures);
        meter = newMeter();
        imports = meter + "/imports";
    }

    @Test
    void aDryRunShowsTheFileAndItsOverlapAndStoresNothing() {
        calls.result(imports, QUARTERS);

        JsonPath preview = calls.result(imports + "?dryRun=true", CORRECTION);

        assertThat(preview.getInt("rows")).isEqualTo(2);
        assertThat(preview.getInt("series[0].total")).isEqualTo(11_000);
        assertThat(preview.getInt("series[0].peak.value")).isEqualTo(28_000);
        assertThat(preview.getList("series[0].chart.avg", Double.class)).containsExactly(28_000.0, 16_000.0);
        assertThat(preview.<String, Object>getMap("series[0].overlap"))
                .containsAllEntriesOf(Map.of("same", 0, "different", 1, "storedEnergy", 1000, "fileEnergy", 7000));
        assertThat(energy(meter)).containsExactly("2500", "673", "1000", null);
    }

    @Test
    void repeatingChangesNothing() {
        JsonPath first = calls.result(imports + "?fileName=march.csv", QUARTERS);
        JsonPath again = calls.result(imports, QUARTERS);

        assertThat(first.getBoolean("changes")).isTrue();
        assertThat(again.getBoolean("changes")).isFalse();
        assertThat(again.getInt("rows")).isEqualTo(3);
        assertThat(calls.get(imports).jsonPath().getList("items.fileName")).containsExactly("march.csv");
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(inbox.folder()).isEmptyDirectory());
    }

    @Test
    void measuredValuesReplaceEstimatesThatTheyConfirm() {
        String file = "Start,kWh,Status / 2025-03-14 00:00,2,GRADE / 2025-03-14 00:15,1,GRADE";
        calls.result(imports, csv(file.replace("GRADE", "estimated")));

        calls.result(imports, csv(file.replace("GRADE", "actual")));

        assertThat(calls.get(meter + "/energy?step=P1D&" + DAY).jsonPath().getList("items.quality"))
                .containsExactly("measured");
    }

    @Test
    void aCounterGoesBeforeAFileWhichStillCountsAsRepeated() {
        push(Map.of("2025-03-14T00:00:00+01:00", 100, "2025-03-14T00:15:00+01:00", 150));
        calls.result(imports, QUARTERS);

        assertThat(energy(meter)).containsExactly("50", "673", "1000", null);
        assertThat(calls.result(imports, QUARTERS).getBoolean("changes")).isFalse();
    }

    @Test
    void undoingBringsBackTheEarlierIntervals() {
        long first = calls.result(imports, QUARTERS).getLong("importId");
        long second = calls.result(imports, CORRECTION).getLong("importId");
        assertThat(energy(meter)).containsExactly("2500", "673", "7000", "4000");

        assertThat(calls.ended(undo(second)).getString("result.undoneAt")).isNotNull();
        assertThat(energy(meter)).containsExactly("2500", "673", "1000", null);
        undo(second).then().statusCode(409);

        calls.ended(undo(first));
        assertThat(energy(meter)).containsOnlyNulls();
        assertThat(calls.result(imports, QUARTERS).getBoolean("changes")).isTrue();
    }

    @Test
    void undoingBringsBackTheReadingsButKeepsLaterPushes() {
        push(Map.of("2025-03-14T00:15:00+01:00", 1111));
        String counter = imports + "?kind=counter";
        long first = calls.result(
                        counter, csv("Time,kWh / 2025-03-14 00:00,1 / 2025-03-14 00:15,1.25 / 2025-03-14 00:30,2"))
                .getLong("importId");
        long second =
                calls.result(counter, csv("Time,kWh / 2025-03-14 00:00,0.5")).getLong("importId");
        push(Map.of("2025-03-14T00:30:00+01:00", 2222));
        assertThat(readings()).containsExactly("500", "1250", "2222");

        undo(first).then().statusCode(409).body("detail", containsString("Undo that one first"));
        calls.ended(undo(second));
        assertThat(readings()).containsExactly("1000", "1250", "2222");
        calls.ended(undo(first));

        assertThat(readings()).containsExactly("1111", "2222");
        assertThat(energy(meter)).containsExactly(null, "1111", null, null);
    }

    @Test
    void anImportWhoseReadingsHaveExpiredCannotBeUndone() {
        long id = calls.result(imports + "?kind=counter", csv("Time,kWh / 2025-03-14 00:00,1 / 2025-03-14 06:00,2"))
                .getLong("importId");
        sql.update(
                "INSERT INTO expired_span VALUES (?, '2025-03-14T05:00Z', '2025-03-14T06:00Z')",
                calls.get(meter).jsonPath().getLong("id"));

        undo(id).then().statusCode(409).body("detail", containsString("retention"));
        assertThat(calls.get(imports + "/" + id).jsonPath().getString("undoneAt"))
                .isNull();
    }

    @Test
    void oneBadRowStopsAll() {
        byte[] file = csv("Start,kWh / 2025-03-14 00:00,2 / 2025-03-14 00:15,1 / 2025-03-14 00:30,oops");

        assertThat(calls.error(imports, file)).startsWith("Line 4: “oops”");
        assertThat(energy(meter)).containsOnlyNulls();
        assertThat(calls.get(imports).jsonPath().getList("items")).isEmpty();
    }

    @Test
    void anOpenQuestionNamesItsParameter() {
        JsonPath job = calls.ended(
                calls.post(Role.MANAGER, imports, csv("Start,kWh / 02/03/2025 00:00,2 / 02/03/2025 00:15,1")));

        assertThat(job.getString("error")).startsWith("dateOrder: ").endsWith("dmy, mdy.");
        assertThat(job.getList("result.question.choices.value")).containsExactly("dmy", "mdy");
    }

    @Test
    void refusesAtOnceWhatNeedsNoReading() {
        calls.post(Role.VIEWER, imports, QUARTERS).then().statusCode(403);
        calls.post(Role.MANAGER, "/meters/0/imports", QUARTERS).then().statusCode(404);
        calls.post(Role.MANAGER, imports, new byte[0]).then().statusCode(400);
        calls.post(Role.MANAGER, imports + "?kind=gas", QUARTERS).then().statusCode(400);
        calls.post(Role.MANAGER, imports + "?dateorder=dmy", QUARTERS).then().statusCode(400);
        calls.post(Role.MANAGER, imports, csv("1,".repeat(1001)))
                .then()
                .statusCode(400)
                .body("detail", containsString("limit of 1000"));
    }

    @Test
    void exportsEnergyWithOffsetsAndQualityInTheLocale() {
        calls.result(imports, QUARTERS);

        Response file = fixtures.admin()
                .header("Accept-Language", "de-DE,en;q=0.5")
                .get(meter + "/energy/export?unit=kWh&" + DAY);

        assertThat(file.header("Content-Disposition")).contains("-energy.csv");
        assertThat(new String(file.asByteArray(), UTF_8).lines())
                .hasSize(97)
                .startsWith(
                        "\uFEFFstart;end;energy.active.import (kWh);quality;coverage",
                        "2025-03-14T00:00:00+01:00;2025-03-14T00:15:00+01:00;2,5;measured;1")
                .endsWith("2025-03-14T23:45:00+01:00;2025-03-15T00:00:00+01:00;;missing;0");
    }

    @ParameterizedTest
    @CsvSource({"csv, en, PT15M", "csv, de-CH, PT1H", "csv, it, PT15M", "xlsx, en, PT1H"})
    void exportThenImportChangesNothing(String format, String locale, String step) {
        push(Map.of(
                "2025-10-26T01:07:00+02:00",
                1000.125,
                "2025-10-26T02:15:00+02:00",
                2234,
                "2025-10-26T02:15:00+01:00",
                3001.5,
                "2025-10-26T02:30:00+01:00",
                3456));
        String query = "/export?from=2025-10-26&to=2025-10-27&format=" + format + "&locale=" + locale;
        byte[] readings = calls.get(meter + "/readings" + query).asByteArray();
        byte[] energy = calls.get(meter + "/energy" + query + "&step=" + step).asByteArray();

        assertThat(calls.result(imports, readings).getBoolean("changes")).isFalse();
        assertThat(calls.result(imports, energy).getBoolean("changes")).isFalse();

        String copy = newMeter();
        calls.result(copy + "/imports", readings);
        assertThat(calls.get(copy + "/readings/export").asString())
                .isEqualTo(calls.get(meter + "/readings/export").asString())
                .contains("2025-10-26T02:15:00+01:00,229.125,3001.5,measured");
    }

    @Test
    void anExportGoesOnPastItsFirstPart() {
        String text = calls.get(meter + "/energy/export?from=2025-01-01&to=2026-01-01")
                .asString();

        assertThat(text.lines().distinct().count()).isEqualTo(1 + 365 * 96);
    }

    private String newMeter() {
        return "/meters/"
                + fixtures.meter(fixtures.site("Europe/Rome"), draft -> {}).id();
    }

    private Response undo(long id) {
        return fixtures.as(Role.MANAGER).delete(imports + "/" + id);
    }

    private void push(Map<String, Number> counts) {
        fixtures.admin()
                .body(counts.entrySet().stream()
                        .map(count -> Map.of(
                                "time",
                                count.getKey(),
                                "values",
                                Map.of("energy.active.import", count.getValue(), "voltage.l1", 229.125)))
                        .toList())
                .post(meter + "/readings")
                .then()
                .statusCode(200);
    }

    private List<String> energy(String path) {
        return calls.get(path + "/energy?step=PT15M&" + DAY).jsonPath().getList("items.value", Object.class).stream()
                .limit(4)
                .map(value -> value == null ? null : value.toString())
                .toList();
    }

    private List<String> readings() {
        return calls.get(meter + "/readings?quantity=energy.active.import")
                .jsonPath()
                .getList("items.value", String.class);
    }
}

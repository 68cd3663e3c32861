package org.wattledger.polling.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.wattledger.access.Role;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.Effect;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Span;
import org.wattledger.testing.Fixtures;

/** The frames are those of the UPM209's Modbus manual, section 4.2 and chapter 6. */
@QuarkusTest
class Upm209CommandsTest {

    private static final String PROFILE = "algodue-upm209";

    @Inject
    Bench bench;

    @Inject
    Fixtures fixtures;

    @Inject
    Meters meters;

    @Inject
    Readings readings;

    private final ManualMeter device = ManualMeter.upm209(1, true);

    @AfterEach
    void dismantle() {
        bench.close();
    }

    @Test
    void theListHasWhatThisModelTakesAndTheSettingsComeFromTheMeter() {
        Meter meter = bench.add(device, PROFILE);

        JsonPath list = fixtures.as(Role.VIEWER)
                .get("/meters/{id}/commands", meter.id())
                .jsonPath();
        JsonPath settings = fixtures.admin()
                .get("/meters/{id}/settings", meter.id())
                .jsonPath()
                .setRootPath("values");

        assertThat(list.getList("items.command"))
                .contains("set-ct", "set-address")
                .doesNotContain("set-current-scale", "reset-ethernet");
        assertThat(list.getList("items[0].effects"))
                .containsExactly("erases-counters", "erases-statistics", "erases-logs", "stops-logs");
        assertThat(list.getMap("items[0].arguments[0]"))
                .containsEntry("name", "primaryL1")
                .containsEntry("max", 50000)
                .containsEntry("kind", "setting");
        assertThat(settings.getMap("set-demand")).isEqualTo(Map.of("window", "fixed", "minutes", "60"));
        assertThat(settings.getString("set-baud.baud")).isEqualTo("9600");
        assertThat(settings.setRootPath("").getMap("values"))
                .doesNotContainKeys("set-pulse-output", "set-alarm-output");
        assertThat(device.writes).isEmpty();
    }

    @Test
    void badRequestsAreRefusedWithTheirCauseAndWriteNothing() {
        Meter meter = bench.add(device, PROFILE);

        fixtures.as(Role.MANAGER)
                .body(Map.of("command", "disable-output", "confirm", true))
                .post("/meters/{id}/commands", meter.id())
                .then()
                .statusCode(403);
        fixtures.as(Role.MANAGER)
                .get("/meters/{id}/settings", meter.id())
                .then()
                .statusCode(403);
        assertThat(bench.refusal(meter, 400, "explode", Map.of())).contains("command", "set-ct");
        assertThat(bench.refusal(meter, 409, "set-current-scale", Map.of("scaleL1", 500)))
                .contains("does not take");
        assertThat(bench.refusal(meter, 400, "set-ct", Map.of("primaryL1", 50_001)))
                .contains("arguments.primaryL1", "50000");
        assertThat(bench.refusal(meter, 400, "reset-counters", Map.of())).contains("arguments.counters", "required");
        assertThat(bench.refusal(fixtures.meter(), 409, "set-ct", Map.of())).contains("poll");
        assertThat(bench.fails(meter, "set-demand", Map.of("window", "sliding")))
                .contains("at most 30 minutes");
        assertThat(bench.fails(meter, "set-vt", Map.of("primary", 20_000))).contains("arguments.secondary");
        assertThat(device.writes).isEmpty();
    }

    @Test
    void newWiringIsConfirmedThenGuardedAndTheCountersAreStoredBeforeTheWrite() {
        Meter meter = bench.add(device, PROFILE);
        List<Object> seen = new CopyOnWriteArrayList<>();
        bench.guardWith((guarded, effects) -> {
            seen.addAll(List.of(guarded.id(), effects.contains(Effect.ERASES_LOGS), device.writes.size()));
            device.put(0x041B, 12_345);
        });

        String question = bench.refusal(meter, 409, "set-wiring", Map.of("wiring", "1p"));
        JsonNode result = bench.succeeds(meter, "set-wiring", Map.of("wiring", "1p"));

        assertThat(question)
                .contains(
                        "all energy counters; all demand values; all maxima; all minima",
                        "logs is erased",
                        "output is switched off");
        assertThat(seen).containsExactly(meter.id(), true, 0);
        assertThat(device.writes).containsExactly("1 10203C00020400000003");
        assertThat(result.at("/changes/0/before").asText()).isEqualTo("3p4w");
        assertThat(result.at("/changes/0/readBack").asBoolean()).isTrue();
        List<BigDecimal> imported = new ArrayList<>();
        readings.scan(
                meter.id(),
                Set.of(Quantity.ACTIVE_IMPORT),
                Span.ALWAYS,
                reading -> imported.add(reading.values().get(Quantity.ACTIVE_IMPORT)));
        assertThat(imported).anySatisfy(value -> assertThat(value).isEqualByComparingTo("1234.5"));
        assertThat(bench.audited(meter))
                .satisfiesExactly(
                        asked -> assertThat(asked).startsWith("command ").contains("Wiring: 1 phase"),
                        done -> assertThat(done)
                                .startsWith("command-done")
                                .contains("from 3 phases, 4 wires, 3 currents to 1 phase"));
    }

    @Test
    void nothingIsWrittenWhenNothingChangesOrAGuardRefusesOrTheCountersCannotBeRead() {
        Meter meter = bench.add(device, PROFILE);
        bench.guardWith((guarded, effects) -> {
            throw Refusal.conflict(null, "profile.text", "The log is not downloaded.");
        });

        assertThat(bench.succeeds(meter, "set-ct", Map.of("primaryL1", 100))
                        .get("summary")
                        .asText())
                .contains("nothing was written");
        assertThat(bench.fails(meter, "set-ct", Map.of("primaryL1", 200))).isEqualTo("The log is not downloaded.");
        bench.guardWith((guarded, effects) -> device.lost.addAll(Collections.nCopies(3, "030418")));
        assertThat(bench.fails(meter, "set-ct", Map.of("primaryL1", 200)))
                .contains("could not be read and stored first");
        device.put(0x200B, 0x77);
        assertThat(bench.fails(meter, "disable-output", Map.of())).contains("does not identify itself");

        assertThat(device.writes).isEmpty();
        assertThat(bench.audited(meter)).last().asString().startsWith("command-failed");
    }

    @Test
    void onlyWhatDiffersIsWrittenOneParameterAtATimeInAnOrderThatTheMeterTakes() {
        Meter meter = bench.add(device, PROFILE);

        bench.succeeds(meter, "set-ct", Map.of("primaryL1", 100, "primaryL2", 50_000, "secondaryL3", 1));
        bench.succeeds(meter, "set-vt", Map.of("primary", 999_999, "secondary", 100));
        bench.succeeds(meter, "set-demand", Map.of("window", "sliding", "minutes", 15));
        bench.succeeds(
                meter,
                "set-alarm-output",
                Map.of("mode", "above", "quantity", "voltage.l2", "threshold", 230, "hysteresis", 5));
        bench.succeeds(
                meter, "set-pulse-output", Map.of("quantity", "energy.active.import", "weight", 2560, "step", "1wh"));

        assertThat(device.writes)
                .containsExactly(
                        "1 1020300002040000C350",
                        "1 10203600020400000001",
                        "1 102038000204000F423F",
                        "1 10203A00020400000064",
                        "1 1020400002040000000F",
                        "1 10203E00020400000001",
                        "1 10204C00020400000001",
                        "1 10204E00020400000002",
                        "1 1020500004080000000000038270",
                        "1 10205400020400000005",
                        "1 10204C00020400000003",
                        "1 10204E000204000000DD",
                        "1 1020500004080000000000000A00",
                        "1 10205400020400000001");
    }

    @Test
    void aWriteIsSentOnceAndReadingBackTellsWhatBecameOfIt() {
        Meter meter = bench.add(device, PROFILE);

        device.unanswered.addAll(List.of("102040", "102048"));
        bench.succeeds(meter, "set-demand", Map.of("minutes", 5));
        bench.succeeds(meter, "reset-counters", Map.of("counters", "active-import"));
        device.ignored.add("102040");
        String ignored = bench.fails(meter, "set-demand", Map.of("minutes", 10));
        device.lost.add("102040");
        String lost = bench.fails(meter, "set-demand", Map.of("minutes", 30));
        device.unanswered.add("102042");
        String unknown = bench.fails(meter, "reset-maxima", Map.of("maxima", "all"));
        String standing = bench.fails(meter, "reset-counters", Map.of("counters", "active-export"));

        assertThat(ignored).contains("does not hold that value");
        assertThat(lost).contains("Period is not 30 min", "not sent again");
        assertThat(unknown).contains("may or may not");
        assertThat(standing).contains("Active energy exported has gone from 50.0 Wh to 50.0 Wh");
        assertThat(device.writes)
                .containsExactly(
                        "1 10204000020400000005",
                        "1 10204800020400000001",
                        "1 1020400002040000000A",
                        "1 10204200020400000016",
                        "1 10204800020400000002");
    }

    @Test
    void oneBroadcastSetsEveryClockUnlessAnotherMakeIsListening() {
        ManualMeter second = ManualMeter.upm209(2, true);
        bench.open(Transport.RTU_OVER_TCP);
        Meter meter = bench.add(device, PROFILE);
        Meter other = bench.add(second, PROFILE);
        List<Long> guarded = new CopyOnWriteArrayList<>();
        bench.guardWith((each, effects) -> guarded.add(each.id()));
        long before = Instant.now().getEpochSecond();

        assertThat(bench.refusal(meter, 409, "set-clock", Map.of("scope", "bus")))
                .contains("stops recording", other.name());
        bench.succeeds(meter, "set-clock", Map.of("scope", "bus"));

        assertThat(device.writes)
                .isEqualTo(second.writes)
                .singleElement()
                .asString()
                .startsWith("0 10204A000204");
        assertThat(((long) second.get(0x204A) << 16) + second.get(0x204B) - 3600)
                .isBetween(before, Instant.now().getEpochSecond() + 1);
        assertThat(guarded).containsExactly(meter.id(), other.id());
        assertThat(bench.audited(other)).hasSize(2);

        Meter stranger = bench.add(ManualMeter.raem4c(3), "1raem4cs485");
        assertThat(bench.refusal(meter, 409, "set-clock", Map.of("scope", "bus")))
                .contains(stranger.name(), "another make");
    }

    @Test
    void aMeterIsPolledAtItsNewAddressAndNeverGivenOneThatIsInUse() {
        Meter meter = bench.add(device, PROFILE);
        Meter other = bench.add(ManualMeter.upm209(2, true), PROFILE);
        bench.wire(ManualMeter.frer(3));

        assertThat(bench.refusal(meter, 409, "set-address", Map.of("address", 2)))
                .contains(other.name());
        assertThat(bench.fails(meter, "set-address", Map.of("address", 3))).contains("already answers at address 3");
        device.unanswered.add("102026");
        bench.succeeds(meter, "set-address", Map.of("address", 247));

        assertThat(device.writes).containsExactly("1 102026000204000000F7");
        assertThat(meters.get(meter.id()).polling().unitId()).isEqualTo(247);
        bench.awaitOnline(meter);
    }

    @Test
    void aSerialBusFollowsItsOnlyMeterButKeepsItsSpeedForOthers() {
        bench.open(Transport.RTU);
        Meter meter = bench.add(ManualMeter.upm209(1, false), PROFILE);

        assertThat(bench.refusal(meter, 409, "set-baud", Map.of("baud", 57_600)))
                .contains("changes to the new line settings too");
        bench.succeeds(meter, "set-baud", Map.of("baud", 57_600));
        assertThat(bench.bus().draft().baud).isEqualTo(57_600);

        bench.add(ManualMeter.upm209(2, false), PROFILE);
        assertThat(bench.refusal(meter, 409, "set-baud", Map.of("baud", 38_400)))
                .contains("keeps its line settings");
        assertThat(bench.succeeds(meter, "set-baud", Map.of("baud", 38_400))
                        .get("summary")
                        .asText())
                .contains("still has its old");
        assertThat(bench.bus().draft().baud).isEqualTo(57_600);
    }

    @Test
    void behindAGatewayNewLineSettingsAreNotCalledVerified() {
        Meter meter = bench.add(device, PROFILE);

        assertThat(bench.refusal(meter, 409, "set-baud", Map.of("baud", 19_200)))
                .contains("give the gateway");
        JsonNode result = bench.succeeds(meter, "set-baud", Map.of("baud", 19_200));

        assertThat(device.writes).containsExactly("1 10202800020400000007");
        assertThat(result.get("summary").asText()).contains("not read back", "Now give the gateway");
    }
}

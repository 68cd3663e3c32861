package org.wattledger.alarm.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.wattledger.alarm.AlarmClient.eventually;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wattledger.access.Role;
import org.wattledger.alarm.Alarm;
import org.wattledger.alarm.AlarmClient;
import org.wattledger.alarm.Receiver;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterDraft;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Site;
import org.wattledger.modbus.TestLine;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.simulator.Circuit;
import org.wattledger.simulator.Plant;
import org.wattledger.simulator.StandIn;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class ConditionsTest {

    private static final String POWER = "power.active";
    private static final String ENERGY = "energy.active.import";
    private static final String ABOVE_10 = "'condition': 'above', 'quantity': 'power.active', 'threshold': 10";

    @Inject
    Fixtures fixtures;

    @Inject
    AlarmClient client;

    @Inject
    Buses buses;

    private final Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private Site site;
    private Meter meter;

    @BeforeEach
    void install() {
        site = client.siteAtNoon();
        meter = fixtures.meter(site, draft -> {});
    }

    @Test
    void aSitesRuleWatchesEachMeterButForReversePowerAtAGenerator() {
        client.create("/alarm-rules", "'siteId': " + site.id() + ", 'condition': 'reverse-power'");
        Meter solar = fixtures.meter(site, draft -> draft.role = MeterRole.GENERATION);
        Meter later = fixtures.meter(site, draft -> {});
        client.push(solar, POWER, -9000);
        client.push(meter, POWER, -100);
        client.push(later, POWER, -2500);
        assertThat(client.awaitAlarms(meter, true).get(0))
                .returns(later.id(), Alarm::meterId)
                .returns(
                        "Active power was flowing back, at 2.5 kW.",
                        alarm -> alarm.description().toString());
    }

    @Test
    void aVirtualMeterIsJudgedOnceAllItsTermsAreKnown() {
        Meter part = fixtures.meter(site, draft -> {});
        Meter rest = fixtures.meter(
                site,
                draft -> draft.terms = List.of(
                        new MeterDraft.TermDraft(meter.id(), BigDecimal.ONE),
                        new MeterDraft.TermDraft(part.id(), BigDecimal.ONE.negate())));
        client.rule(rest, ABOVE_10);
        client.push(meter, POWER, 100);
        client.push(part, POWER, 70);
        assertThat(client.awaitAlarms(meter, true).get(0).value()).isEqualByComparingTo("30");
    }

    @Test
    void aRuleHoldsOnlyInItsSchedule() {
        client.rule(meter, ABOVE_10 + ", 'schedule': [{'from': '22:00', 'to': '06:00'}]");
        long byDay = client.rule(meter, ABOVE_10 + ", 'schedule': [{'from': '06:00', 'to': '22:00'}]");
        client.push(meter, POWER, 99);
        assertThat(client.awaitAlarms(meter, true).get(0).ruleId()).isEqualTo(byDay);
    }

    @Test
    void aCounterThatDropsForOneReadingRaisesNothing() {
        client.rule(meter, "'condition': 'below', 'quantity': 'energy.active.import', 'threshold': 1000");
        int[] counts = {900_000, 900_010, 900_020, 0, 900_040};
        for (int i = 0; i < counts.length; i++) {
            client.pushAt(meter, now.minusSeconds(300 - 60L * i), ENERGY, counts[i]);
        }
        client.settle();
        assertThat(client.alarms(meter)).isEmpty();
    }

    @Test
    void eachFaultOfANewMeterIsAnAlarmUnlessAUsersRuleTakesItOver() {
        long own = client.rule(meter, "'condition': 'flag', 'quantity': 'flag.clock_lost'");
        for (int secondsAgo : new int[] {200, 50}) {
            Stream.of("flag.clock_lost", "flag.wrong_phase_order", "flag.log_full.1", "flag.output.1")
                    .forEach(flag -> client.pushAt(meter, now.minusSeconds(secondsAgo), flag, 1));
        }
        client.pushAt(meter, now, "flag.log_full.1", 0);
        assertThat(client.awaitAlarms(meter, true, true, false))
                .extracting(alarm -> alarm.quantity().name(), alarm -> alarm.ruleId() == own)
                .containsExactly(
                        tuple("flag.clock_lost", true),
                        tuple("flag.wrong_phase_order", false),
                        tuple("flag.log_full.1", false));
    }

    @Test
    void aMeterThatStopsPushingIsOffline() {
        client.rule(meter, "'condition': 'offline', 'delaySeconds': 1");
        client.pushAt(meter, now.minusSeconds(60), POWER, 1);
        client.awaitAlarms(meter, true);
        client.pushAt(meter, now.plusSeconds(500), POWER, 1);
        client.awaitAlarms(meter, false);
    }

    @Test
    void aReadingFromHoursAheadHidesNoTrueOne() {
        client.rule(meter, ABOVE_10);
        client.pushAt(meter, now.plusSeconds(7200), POWER, 1);
        client.pushAt(meter, now, POWER, 99);
        assertThat(client.awaitAlarms(meter, true).get(0).value()).isEqualByComparingTo("99");
    }

    @Test
    void aDeadBusIsOneAlarmThatReachesTheChannelsOfAllItsRules() {
        try (TestLine line = unpluggedLine();
                Receiver first = new Receiver();
                Receiver second = new Receiver()) {
            Bus bus = pausedBus(line);
            List<Receiver> receivers = List.of(first, second, first);
            List<Meter> polled = meters(bus, 3);
            Map<Receiver, Long> channels = Map.of(first, client.channel(first), second, client.channel(second));
            for (int i = 0; i < 3; i++) {
                client.rule(
                        polled.get(i),
                        "'condition': 'offline', 'channelIds': [" + channels.get(receivers.get(i)) + "]");
            }
            buses.update(bus.id(), draft -> draft.enabled = true);

            assertThat(client.awaitAlarms(meter, true).get(0))
                    .returns(bus.id(), Alarm::busId)
                    .returns(null, Alarm::meterId);
            assertThat(client.get("/alarms?meterId=" + polled.get(2).id()).getList("items"))
                    .hasSize(1);
            line.plug();
            eventually(() ->
                    assertThat(List.of(first.events(), second.events())).containsOnly(List.of("raised", "cleared")));
            buses.update(bus.id(), draft -> draft.enabled = false);
            assertThat(client.alarms(meter)).singleElement().returns(false, Alarm::withdrawn);
        }
    }

    @Test
    void aTenantsRuleTellsOfItsOwnMeterAndLeavesTheBusToTheSitesRule() {
        try (TestLine line = unpluggedLine();
                Receiver tenant = new Receiver()) {
            Bus bus = pausedBus(line);
            List<Meter> polled = meters(bus, 2);
            fixtures.limited(Role.MANAGER, List.of(), polled);
            long channel = client.channel(tenant);
            for (Meter own : polled) {
                client.rule(own, "'condition': 'offline', 'severity': 'critical', 'channelIds': [" + channel + "]");
            }
            long preset = client.get("/alarm-rules")
                    .getLong("items.find { it.siteId == " + site.id() + " && it.condition == 'offline' }.id");
            client.send("PATCH", "/alarm-rules/" + preset, "{'delaySeconds': 0}", 200);
            buses.update(bus.id(), draft -> draft.enabled = true);

            List<Alarm> alarms = client.awaitAlarms(meter, true, true, true);

            assertThat(alarms)
                    .filteredOn(alarm -> alarm.busId() != null)
                    .map(Alarm::ruleId)
                    .containsExactly(preset);
            eventually(() -> assertThat(tenant.events()).containsExactly("raised", "raised"));
            assertThat(tenant.requests())
                    .map(Receiver.Request::body)
                    .noneMatch(body -> body.contains(bus.name()) || body.contains("127.0.0.1"));
            buses.update(bus.id(), draft -> draft.enabled = false);
            eventually(() -> assertThat(tenant.events()).hasSize(4));
        }
    }

    private static TestLine unpluggedLine() {
        TestLine line = new TestLine(
                Transport.TCP,
                new StandIn(
                        BuiltInProfiles.find("eastron-sdm120").orElseThrow(),
                        1,
                        new Plant(1),
                        Circuit.OFFICES,
                        Transport.TCP,
                        Clock.fixed(Plant.COMMISSIONED.plusSeconds(9000), ZoneOffset.UTC)));
        line.unplug();
        return line;
    }

    private Bus pausedBus(TestLine line) {
        return buses.create(
                new Bus(0, site.id(), Fixtures.name() + " bus", line.endpoint(), Duration.ofSeconds(5), false, null)
                        .draft());
    }

    private List<Meter> meters(Bus bus, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(unit -> fixtures.meter(site, draft -> {
                    draft.busId = bus.id();
                    draft.unitId = unit;
                    draft.profile = "eastron-sdm120";
                    draft.pollSeconds = 1;
                }))
                .toList();
    }
}

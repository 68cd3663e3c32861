package org.wattledger.meterlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wattledger.meterlog.upm209.PaperUpm209.T0;
import static org.wattledger.meterlog.upm209.PaperUpm209.minutes;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wattledger.access.Role;
import org.wattledger.inventory.Buses;
import org.wattledger.job.Job;
import org.wattledger.job.Jobs;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.Ledger;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.meterlog.upm209.LogRecord;
import org.wattledger.meterlog.upm209.ManualExamples;
import org.wattledger.meterlog.upm209.PaperUpm209;
import org.wattledger.meterlog.upm209.Words;
import org.wattledger.modbus.Responder;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Span;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class LogApiTest {

    private static final String POWER = "/log?quantity=power.active";

    @Inject
    Fixtures fixtures;

    @Inject
    Buses buses;

    @Inject
    Readings readings;

    @Inject
    Ledger ledger;

    @Inject
    AutomaticDownloads automatic;

    @Inject
    Jobs jobs;

    private final PaperUpm209 paper = new PaperUpm209(0x0A, ManualExamples.ENH_CODES, Clock.systemUTC());

    @Test
    void theManualsRecordsAreStoredOnceInUtcAndFeedTheLedger() {
        try (LogRig rig = rig(paper.clock(7230, 1).holding(1, ManualExamples.ENH))) {
            assertThat(rig.download()).isEqualTo(10);
            assertThat(rig.download()).isZero();

            assertThat(paper.written()).containsExactly(0xF000);
            JsonPath log = rig.get(POWER + "&limit=9");
            assertThat(log.getMap("items[0]"))
                    .isEqualTo(Map.of(
                            "time", "2014-08-27T12:39:00Z", "min", 931.5525f, "avg", 939.3825f, "max", 945.4725f));
            assertThat(rig.get(POWER + "&cursor=" + log.getString("next")).getList("items.time"))
                    .containsExactly("2014-08-27T12:48:00Z");
            assertThat(fixtures.as(Role.VIEWER)
                            .get("/meters/" + rig.meter.id() + "/log/export?quantity=power.active")
                            .asString())
                    .hasLineCount(11)
                    .contains("power.active avg (W)", "931.5525,939.3825,945.4725");
            assertThat(rig.get("/log/status").getInt("clock.offsetSeconds")).isEqualTo(7200);
            assertThat(rig.get("/log/status").getInt("clock.driftSeconds")).isBetween(20, 30);
            assertThat(rig.get("/energy?from=2014-08-27T12:30:00Z&to=2014-08-27T13:00:00Z&step=PT15M")
                            .getList("items.quality"))
                    .containsExactly("logged", "logged");
        }
    }

    @Test
    void aCancelledDownloadKeepsItsRecordsAndGoesOnLater() {
        paper.holding(1, minutes(T0, 700, 9));
        try (LogRig rig = rig(paper)) {
            AtomicInteger blocks = new AtomicInteger();
            rig.line.always(reply -> {
                if (reply.request()[1] == (byte) 0xF1 && blocks.incrementAndGet() == 3) {
                    jobs.cancel(jobs.latest(Downloads.JOB_KIND, "meters/" + rig.meter.id())
                            .orElseThrow()
                            .id());
                }
                reply.send(reply.frame());
            });
            JsonPath cancelled = rig.job("/log-downloads", Map.of());
            assertThat(cancelled.getString("state")).isEqualTo("failed");
            assertThat(cancelled.getInt("result.records")).isEqualTo(33);

            assertThat(rig.download()).isEqualTo(667);
            assertThat(rig.get(POWER).getList("items.time")).hasSize(700).doesNotHaveDuplicates();
        }
    }

    @Test
    void aLostClockIsFlaggedAndOnlyAKeptOffsetPlacesItsRecords() {
        paper.clock(3600, 1);
        try (LogRig seen = rig(paper);
                LogRig unseen = new LogRig(fixtures, buses, paper)) {
            assertThat(seen.get("/log/status").getList("warnings")).isEmpty();
            paper.holding(1, minutes(T0 + 3660, 15, 9)).clock(-800_000_000, 0).set(0x201C, 4);
            seen.download();
            unseen.poll().download();

            String quality = "/energy?from=2026-03-02T00:00:00Z&to=2026-03-02T00:15:00Z&step=PT15M";
            assertThat(seen.get(quality).getString("items[0].quality")).isEqualTo("logged");
            assertThat(unseen.get(quality).getString("items[0].quality")).isEqualTo("missing");
            assertThat(unseen.get("/log/status").getString("warnings"))
                    .contains("lost its clock", "has stopped", "times may be off");
        }
    }

    @Test
    void whateverErasesOrStopsALogAsksAndStoresItFirst() {
        try (LogRig rig = rig(paper.holding(1, minutes(T0, 5, 9)))) {
            assertThat(rig.post("/recording", Map.of("recommended", true)).statusCode())
                    .isEqualTo(409);
            assertThat(rig.post("/recording", Map.of("periodSeconds", 7, "confirm", true))
                            .statusCode())
                    .isEqualTo(400);
            assertThat(rig.post("/commands", Map.of("command", "erase-logs", "arguments", Map.of("logs", "all")))
                            .statusCode())
                    .isEqualTo(409);
            assertThat(paper.written()).isEmpty();

            rig.job("/commands", Map.of("command", "erase-logs", "arguments", Map.of("logs", "all"), "confirm", true));
            paper.holding(1, minutes(T0 + 600, 3, 9));
            rig.job("/commands", Map.of("command", "set-clock", "confirm", true));
            paper.holding(1, minutes(T0 + 600, 4, 9));
            JsonPath outcome = rig.job("/recording", Map.of("recommended", true, "confirm", true));

            assertThat(paper.written())
                    .containsExactly(0xF000, 0xF002, 0xF000, 0x204A, 0xF000, 0x2116, 0x2118, 0x211A, 0x214A, 0x210A);
            assertThat(outcome.getMap("result.settings"))
                    .isEqualTo(rig.get("/recording").getMap("recommended"));
            assertThat(rig.get(POWER).getList("items")).hasSize(9);
        }
    }

    @Test
    void aLogThatCannotBeStoredIsNotErased() {
        try (LogRig rig = rig(paper.holding(1, minutes(T0, 5, 8)))) {
            assertThat(rig.job("/recording", Map.of("recommended", true, "confirm", true))
                            .getString("error"))
                    .contains("Nothing was changed");
            assertThat(paper.written()).containsOnly(0xF000);
        }
    }

    @Test
    void anAssumedScaleIsAShareUntilLiveReadingsBearItOut() {
        PaperUpm209 meter = new PaperUpm209(0x0A, List.of(0x01, 0x2E), Clock.systemUTC())
                .holding(
                        1,
                        IntStream.range(1, 6)
                                .mapToObj(i -> new LogRecord(
                                        T0 + 60L * i, new int[] {16_000, 16_000, 16_000, 15_385, 15_385, 15_385}))
                                .toList());
        try (LogRig rig = rig(meter)) {
            rig.download();
            assertThat(firstAverage(rig, "voltage.l1")).isEqualTo("80 % of full scale");

            readings.store(IntStream.range(0, 5)
                    .mapToObj(i -> new Reading(
                            rig.meter.id(),
                            Instant.ofEpochSecond(T0 + 60L * i + 30),
                            Map.of(
                                    Quantity.of("voltage.l1"),
                                    BigDecimal.valueOf(231),
                                    Quantity.of("frequency"),
                                    BigDecimal.valueOf(50))))
                    .toList());
            rig.download();

            assertThat(firstAverage(rig, "voltage.l1")).isEqualTo("232 V");
            assertThat(rig.get("/log?quantity=frequency").getString("unit")).isEqualTo("% of full scale");
        }
    }

    @Test
    void countersThatFitNothingAreKeptUntilTheyDo() {
        paper.set(0x203C, 4)
                .set(0x214A, 1)
                .set(0x041A, 400)
                .holding(2, List.of(counters(T0, 0xFFFFFFF0L), counters(T0 + 60, 700)));
        try (LogRig rig = rig(paper)) {
            assertThat(rig.job("/log-downloads", Map.of()).getString("error"))
                    .contains("does not fit the live counters");
            assertThat(rig.get("/log?quantity=energy.active.import").getList("items"))
                    .isEmpty();

            paper.set(0x0418, 1).set(0x041A, 900);
            assertThat(rig.download()).isZero();
            assertThat(fixtures.admin()
                            .get("/meters/" + rig.meter.id() + "/log?quantity=energy.active.import")
                            .asString())
                    .contains("\"value\":429496728.0", "\"value\":429496799.6");
        }
    }

    @Test
    void aGapOrTheScheduleStartsADownloadAndNothingElseDoes() {
        long start = Span.quarterOf(Instant.now()).getEpochSecond() - 40 * 3600;
        List<LogRecord> log = IntStream.range(0, 1700)
                .mapToObj(i -> new LogRecord(start + 60L * i, new int[] {0, 2000, 4000, 0, 0, 0, 0, 0, 0}))
                .toList();
        paper.holding(1, log.subList(0, 10));
        // Its counters cannot be polled, so that the ledger has only the readings given here.
        Responder withoutCounters =
                (unit, request) -> request[1] == 4 ? new byte[] {(byte) 0x83, 2} : paper.answer(unit, request);
        try (LogRig rig = new LogRig(fixtures, buses, withoutCounters).poll()) {
            assertThat(automatic(rig)).isEqualTo(10);
            paper.holding(1, log.subList(0, 200));
            assertThat(automatic(rig)).isZero();

            paper.holding(1, log.subList(0, 1500));
            assertThat(automatic(rig)).isEqualTo(1490);

            Span gap = new Span(Instant.ofEpochSecond(start + 1500 * 60), Instant.ofEpochSecond(start + 1560 * 60));
            readings.store(List.of(
                    new Reading(rig.meter.id(), gap.from(), Map.of(Quantity.ACTIVE_IMPORT, BigDecimal.valueOf(1000))),
                    new Reading(rig.meter.id(), gap.to(), Map.of(Quantity.ACTIVE_IMPORT, BigDecimal.valueOf(1435)))));
            paper.holding(1, log);
            assertThat(automatic(rig)).isBetween(61, 71);
            assertThat(ledger.slots(rig.meter, Counter.ACTIVE_IMPORT, gap)
                            .total()
                            .quality())
                    .isEqualTo(Quality.LOGGED);
        }
    }

    private static String firstAverage(LogRig rig, String quantity) {
        JsonPath log = rig.get("/log?quantity=" + quantity);
        return log.getString("items[0].avg") + " " + log.getString("unit");
    }

    /** Answers how many records one look brings. */
    private int automatic(LogRig rig) {
        String subject = "meters/" + rig.meter.id();
        Optional<Long> before = jobs.latest(Downloads.JOB_KIND, subject).map(Job::id);
        automatic.look(rig.meter);
        return jobs.latest(Downloads.JOB_KIND, subject)
                .map(Job::id)
                .filter(id -> !before.equals(Optional.of(id)))
                .map(id -> rig.ended(id).getInt("result.records"))
                .orElse(0);
    }

    private LogRig rig(PaperUpm209 meter) {
        return new LogRig(fixtures, buses, meter).poll();
    }

    private static LogRecord counters(long stamp, long imported) {
        return new LogRecord(stamp, Arrays.copyOf(Words.of(imported), 26));
    }
}

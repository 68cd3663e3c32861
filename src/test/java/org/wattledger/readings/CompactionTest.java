package org.wattledger.readings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.database.DatabaseFailure;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.profile.Quantity;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class CompactionTest {

    private static final List<Quantity> QUANTITIES = List.of(Quantity.of("voltage.l1"), Quantity.of("frequency"));
    private static final Quantity VOLTS = QUANTITIES.get(0);
    private static final Instant T0 = Instant.parse("2024-05-06T00:00:00Z");
    private static final Instant END = T0.plus(Duration.ofDays(2));

    @Inject
    Fixtures fixtures;

    @Inject
    Readings readings;

    @Inject
    Compaction compaction;

    @Inject
    Retention retention;

    @Inject
    Partitions partitions;

    @Inject
    Rollups rollups;

    @Inject
    Backlog backlog;

    @Inject
    History history;

    @Inject
    LiveValues live;

    @Inject
    DiskUse diskUse;

    @Inject
    Sql sql;

    @Test
    void compactionChangesNothingThatCanBeSeenWhateverComesLateOrIsRemoved() {
        Random random = new Random(11);
        long meter = fixtures.meter().id();
        TreeMap<Instant, Map<Quantity, BigDecimal>> truth = new TreeMap<>();
        for (int round = 0; round < 20; round++) {
            List<Reading> batch = Stream.generate(() -> new Reading(
                            meter,
                            T0.plusSeconds(300L * random.nextInt(60)),
                            Map.of(
                                    QUANTITIES.get(random.nextInt(2)),
                                    BigDecimal.valueOf(random.nextInt(9999), random.nextInt(3)))))
                    .limit(30)
                    .toList();
            if (round % 4 == 3) {
                rollups.catchUp();
                readings.remove(batch);
                batch.forEach(reading -> truth.getOrDefault(reading.time(), new HashMap<>())
                        .keySet()
                        .removeAll(reading.values().keySet()));
                truth.values().removeIf(Map::isEmpty);
            } else {
                readings.store(batch);
                batch.forEach(reading -> truth.computeIfAbsent(reading.time(), time -> new HashMap<>())
                        .putAll(reading.values()));
            }
            compaction.compact(meter, T0.plus(Duration.ofHours(random.nextInt(7))));

            Span span = new Span(T0.plusSeconds(random.nextInt(4000)), T0.plusSeconds(14_000L + random.nextInt(5000)));
            List<Reading> expected = truth.subMap(span.from(), span.to()).entrySet().stream()
                    .map(row -> new Reading(meter, row.getKey(), row.getValue()))
                    .toList();
            List<Reading> forwards = new ArrayList<>();
            Deque<Reading> backwards = new ArrayDeque<>();
            readings.scan(meter, Set.copyOf(QUANTITIES), span, forwards::add);
            readings.scanBack(meter, Set.copyOf(QUANTITIES), span, backwards::offerFirst);
            assertThat(forwards).isEqualTo(expected);
            assertThat(backwards).containsExactlyElementsOf(expected);
            assertThat(live.of(meter, VOLTS).map(Sample::time))
                    .isEqualTo(truth.descendingKeySet().stream()
                            .filter(time -> truth.get(time).containsKey(VOLTS))
                            .findFirst());
        }
        assertThat(count("reading_block", meter)).isEqualTo(5);
    }

    @Test
    void readingsStayWholeForAReaderWhileTheyAreCompacted() {
        Meter meter = fixtures.meter();
        readings.store(IntStream.range(0, 9000)
                .mapToObj(n -> volts(meter, T0.plusSeconds(2L * n), n))
                .toList());

        readings.store(IntStream.range(0, 6000)
                .mapToObj(n -> volts(meter, T0.plusSeconds(2L * n), -n))
                .toList());
        assertThat(history.raw(meter, VOLTS, Span.ALWAYS, 2).items().get(1).value())
                .isEqualTo("-1");

        CompletableFuture<Void> compacting = CompletableFuture.runAsync(() -> compaction.compact(meter.id(), END));
        do {
            assertThat(history.raw(meter, VOLTS, Span.ALWAYS, 10_000).items()).hasSize(9000);
        } while (!compacting.isDone());

        compacting.join();
        assertThat(count("reading", meter.id())).isZero();
    }

    @Test
    void anEmptiedPartitionIsDroppedAndAFilledOneIsNot() {
        Meter meter = fixtures.meter();
        Instant day = Instant.parse("2002-03-04T00:00:00Z");
        await().atMost(Duration.ofSeconds(60))
                .ignoreException(DatabaseFailure.class)
                .untilAsserted(() -> sql.update("SELECT add_reading_partition('2002-03-04')"));
        readings.store(List.of(volts(meter, day, 230)));
        Supplier<Boolean> exists =
                () -> sql.first("SELECT to_regclass('reading_20020304') IS NOT NULL", row -> row.getBoolean(1))
                        .orElseThrow();

        partitions.tend();
        assertThat(history.raw(meter, VOLTS, Span.ALWAYS, 10).items()).hasSize(1);
        compaction.compact(meter.id(), END);

        await().atMost(Duration.ofSeconds(60)).untilAsserted(() -> {
            partitions.tend();
            assertThat(exists.get()).isFalse();
        });
        assertThat(history.raw(meter, VOLTS, Span.ALWAYS, 10).items()).hasSize(1);
    }

    @Test
    void expiredHoursKeepTheirRollUpsAndTakeNoMoreReadings() {
        Meter meter = fixtures.meter();
        Instant later = T0.plus(Duration.ofHours(2));
        readings.store(List.of(volts(meter, T0, 220), volts(meter, T0.plusSeconds(60), 240), volts(meter, later, 231)));
        compaction.compact(meter.id(), END);
        retention.expire(meter.id(), END);
        assertThat(count("reading_block", meter.id()))
                .as("just stored, however old")
                .isEqualTo(2);

        await().atMost(Duration.ofSeconds(60)).untilAsserted(() -> {
            rollups.catchUp();
            retention.expire(meter.id(), Instant.now());
            assertThat(count("reading_block", meter.id())).isZero();
        });
        assertThatThrownBy(() -> readings.store(List.of(volts(meter, T0.plusSeconds(3599), 1))))
                .hasMessageContaining("have expired");
        readings.store(List.of(volts(meter, T0.plusSeconds(3600), 225)));
        backlog.markStale(Rollups.DUTY, meter.id(), new Span(T0, END));

        for (int run = 0; run < 2; run++) {
            assertThat(history.byStep(meter, VOLTS, new Span(T0, END), Step.HOUR, 10)
                            .items())
                    .extracting(bucket -> bucket.avg().intValueExact())
                    .containsExactly(230, 225, 231);
            rollups.catchUp();
        }
    }

    @Test
    void growthIsProjectedFromTheLastSamples() {
        DiskUse.Report now = diskUse.report();
        sql.update(
                "INSERT INTO disk_sample VALUES (now() - interval '2 days', ?, ?)",
                now.compactedBytes(),
                now.lastingBytes() - 2_000_000_000L);

        DiskUse.Report report = diskUse.report();

        assertThat(report.growthBytesPerDay()).isBetween(990_000_000L, 1_010_000_000L);
        assertThat(report.bytesInAYear()).isBetween(360_000_000_000L, 370_000_000_000L);
        fixtures.admin()
                .body(Map.of("rawDays", 1))
                .patch("/storage")
                .then()
                .statusCode(400)
                .body("field", equalTo("rawDays"));
        fixtures.admin().get("/storage").then().body("rawDays", equalTo(400));
    }

    @Test
    void anHourThatTheDutiesHaveNotPassedStaysInRows() {
        Meter meter = fixtures.meter();
        Instant ahead = Instant.now().plus(Duration.ofHours(2));
        readings.store(List.of(volts(meter, ahead, 230)));

        compaction.compactBefore(ahead.plus(Duration.ofHours(2)));

        assertThat(count("reading", meter.id())).isEqualTo(1);
    }

    @Test
    void anHourOfSeveralReadingsASecondIsCompactedToo() {
        Meter meter = fixtures.meter();
        readings.store(IntStream.range(0, 7200)
                .mapToObj(n -> volts(meter, T0.plusMillis(500L * n), n))
                .toList());

        compaction.compact(meter.id(), END);

        assertThat(count("reading", meter.id())).isZero();
        assertThat(history.raw(meter, VOLTS, Span.ALWAYS, 10_000).items()).hasSize(7200);
    }

    private int count(String table, long meterId) {
        return sql.first("SELECT count(*) FROM " + table + " WHERE meter_id = ?", row -> row.getInt(1), meterId)
                .orElseThrow();
    }

    private static Reading volts(Meter meter, Instant time, int value) {
        return new Reading(meter.id(), time, Map.of(VOLTS, BigDecimal.valueOf(value)));
    }
}

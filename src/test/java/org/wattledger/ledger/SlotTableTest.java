package org.wattledger.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.database.Sql;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class SlotTableTest {

    private static final Instant START = Instant.parse("2025-05-01T00:00:00Z");
    private static final Span DAYS = new Span(START, START.plus(Duration.ofDays(14)));

    @Inject
    Fixtures fixtures;

    @Inject
    SlotTable table;

    @Inject
    SlotWriter writer;

    @Inject
    DayTotals totals;

    @Inject
    Revisions revisions;

    @Inject
    Sql sql;

    private final Random random = new Random(7);

    @Test
    void valuesOfEverySizeAndSignComeBackInJavaAndInSql() {
        long meter = fixtures.meter().id();
        Slots booked = written(meter);

        Slots read = table.read(List.of(meter), Counter.ACTIVE_IMPORT, DAYS).get(meter);

        List<Energy> quarters = booked.by(Step.QUARTER_HOUR, ZoneOffset.UTC);
        assertThat(read.by(Step.QUARTER_HOUR, ZoneOffset.UTC)).isEqualTo(quarters);
        assertThat(sql.list(
                        "SELECT * FROM quarter_hour_energy WHERE meter_id = ? ORDER BY start",
                        row -> Sql.instant(row, "start") + " " + row.getBigDecimal("energy"),
                        meter))
                .isEqualTo(quarters.stream()
                        .filter(quarter -> quarter.value() != null)
                        .map(quarter -> quarter.start() + " " + quarter.value())
                        .toList());
    }

    @Test
    void theTotalOfAnySpanIsTheSumOfItsSlots() {
        long meter = fixtures.meter().id();
        Slots booked = written(meter);

        for (int round = 0; round < 60; round++) {
            int step = round % 3 == 0 ? Slots.PER_DAY : 1;
            int first = step * random.nextInt(booked.size() / step) - Slots.PER_DAY;
            Span span = new Span(booked.start(first), booked.start(first + step * random.nextInt(400 / step)));

            assertThat(DayTotals.energies(totals.of(List.of(meter), Counter.ACTIVE_IMPORT, span), span)
                            .get(meter))
                    .isEqualTo(booked.part(span).total());
        }
    }

    @Test
    void bookingDaysAgainChangesOnlyThoseThatDiffer() {
        long meter = fixtures.meter().id();
        Slots booked = written(meter);
        Revisions.Revision first = revisions.of(List.of(meter)).get(0);

        writer.write(meter, Map.of(Counter.ACTIVE_IMPORT, booked));
        assertThat(revisions.of(List.of(meter))).containsExactly(first);

        booked.book(booked.size() - 1, 1, 0, Quality.MEASURED);
        writer.write(meter, Map.of(Counter.ACTIVE_IMPORT, booked));
        assertThat(revisions.of(List.of(meter)).get(0).sameUntil(first)).isEqualTo(START.plus(Duration.ofDays(12)));
    }

    @Test
    void aDayIsReplacedWhenOnlyItsCoverageOrQualityDiffersAndRemovedWhenNothingIsKnown() {
        long meter = fixtures.meter().id();
        Span day = new Span(START, START.plus(Duration.ofDays(1)));
        List<Slots> versions = Stream.generate(() -> Slots.over(day)).limit(5).toList();
        versions.get(0).book(0, 5, 60_000, Quality.MEASURED);
        versions.get(1).book(0, 5, 120_000, Quality.MEASURED);
        versions.get(2).book(0, 5, Slots.MILLIS, Quality.MEASURED);
        versions.get(3).book(0, 5, Slots.MILLIS, Quality.ESTIMATED);

        for (Slots version : versions) {
            writer.write(meter, Map.of(Counter.ACTIVE_IMPORT, version));
            assertThat(table.read(List.of(meter), Counter.ACTIVE_IMPORT, day)
                            .get(meter)
                            .total())
                    .isEqualTo(version.total());
        }
        assertThat(table.extent(meter)).isEmpty();
    }

    /** Each day's values are four bits wider than those of the day before. Some days have gaps and estimates. */
    private Slots written(long meter) {
        Slots slots = Slots.over(DAYS);
        for (int i = 0; i < slots.size(); i++) {
            int day = i / Slots.PER_DAY;
            boolean rough = day % 4 == 1 && random.nextInt(10) == 0;
            if (!rough || random.nextBoolean()) {
                slots.book(
                        i,
                        random.nextLong() >> (60 - 4 * day),
                        rough ? 1 + random.nextInt(Slots.MILLIS) : Slots.MILLIS,
                        rough ? (day == 5 ? Quality.LOGGED : Quality.ESTIMATED) : Quality.MEASURED);
            }
        }
        writer.write(meter, Map.of(Counter.ACTIVE_IMPORT, slots));
        return slots;
    }
}

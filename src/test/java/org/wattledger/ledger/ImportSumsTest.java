package org.wattledger.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.database.Sql;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.SlotSum;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class ImportSumsTest {

    private static final Instant START = Instant.parse("2025-05-01T00:00:00Z");

    @Inject
    Fixtures fixtures;

    @Inject
    SlotTable table;

    @Inject
    SlotWriter writer;

    @Inject
    ImportSums sums;

    @Inject
    Sql sql;

    private final Random random = new Random(11);

    @Test
    void aKeptSumFollowsEveryBookingWhetherNewLateOrRolledBack() {
        List<Long> meters =
                Stream.generate(() -> fixtures.meter().id()).limit(3).toList();
        meters.forEach(meter -> book(meter, days(0, 4)));

        for (int round = 0; round < 80; round++) {
            int today = 4 + round / 8;
            long meter = meters.get(random.nextInt(meters.size()));
            Span booked = days(random.nextInt(3) == 0 ? random.nextInt(today + 2) : today, 1 + random.nextInt(2));
            Span asked =
                    new Span(START.minusSeconds(3600), days(today, 1).from().plusSeconds(900L * random.nextInt(96)));
            if (round % 10 == 9) {
                QuarkusTransaction.begin();
                try {
                    book(meter, booked);
                    assertCurrent(meters, asked);
                } finally {
                    QuarkusTransaction.rollback();
                }
            } else {
                book(meter, booked);
            }
            if (random.nextInt(3) > 0) {
                assertCurrent(meters, asked);
            }
        }
    }

    @Test
    void aBookingOfTheLastDayHasNoEarlierDayReadAgain() {
        long meter = fixtures.meter().id();
        book(meter, days(0, 10));
        Slots before = sums.of(List.of(meter), days(0, 10)).slots();
        sql.update("DELETE FROM ledger_day WHERE meter_id = ?", meter);

        book(meter, days(9, 1));

        Slots after = sums.of(List.of(meter), days(0, 10)).slots();
        assertThat(after.part(days(0, 8)).total().value())
                .isPositive()
                .isEqualTo(before.part(days(0, 8)).total().value());
        assertThat(after.part(days(8, 1)).total().value()).isNull();
    }

    private void assertCurrent(List<Long> meters, Span span) {
        SlotSum expected = new SlotSum(span);
        table.read(meters, Counter.ACTIVE_IMPORT, span).values().forEach(slots -> expected.add(slots, BigDecimal.ONE));
        assertThat(sums.of(meters, span).slots().by(Step.QUARTER_HOUR, ZoneOffset.UTC))
                .isEqualTo(expected.slots().by(Step.QUARTER_HOUR, ZoneOffset.UTC));
    }

    /** With estimates and partly known slots, and now and then with nothing at all. */
    private void book(long meter, Span days) {
        Slots slots = Slots.over(days);
        boolean erased = slots.size() == Slots.PER_DAY && random.nextInt(8) == 0;
        for (int i = 0; i < slots.size() && !erased; i++) {
            int kind = random.nextInt(12);
            slots.book(
                    i,
                    random.nextInt(1_000_000),
                    kind == 0 ? Slots.MILLIS - random.nextInt(120_000) : Slots.MILLIS,
                    kind == 1 ? Quality.ESTIMATED : Quality.MEASURED);
        }
        sql.transaction(() -> writer.write(meter, Map.of(Counter.ACTIVE_IMPORT, slots)));
    }

    private static Span days(int first, int count) {
        return new Span(START.plus(Duration.ofDays(first)), START.plus(Duration.ofDays(first + count)));
    }
}

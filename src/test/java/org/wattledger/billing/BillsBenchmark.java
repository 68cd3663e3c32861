package org.wattledger.billing;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.access.Role;
import org.wattledger.billing.bill.Period;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.ImportedEnergy;
import org.wattledger.ledger.Ledger;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;
import org.wattledger.testing.Fixtures;

/** Prints how long a month's bills of 1,000 meters take. Its name keeps it out of the tests: {@code mvn test -Dtest=BillsBenchmark}. */
@QuarkusTest
class BillsBenchmark {

    private static final int METERS = 1000;
    private static final Period APRIL = Period.of(YearMonth.of(2026, 4));

    @Inject
    Fixtures fixtures;

    @Inject
    ImportedEnergy imports;

    @Inject
    Ledger ledger;

    @Inject
    Tariffs tariffs;

    @Inject
    Sql sql;

    @Test
    void aMonthOfAThousandMetersByTheItalianTemplate() {
        Site site = fixtures.site("Europe/Rome");
        Meter model = fixtures.meter(site, draft -> {});
        Span span = APRIL.in(site.timeZone());
        Random random = new Random(1);
        for (Counter counter : List.of(Counter.ACTIVE_IMPORT, Counter.REACTIVE_IMPORT, Counter.REACTIVE_EXPORT)) {
            imports.store(
                    model.id(),
                    counter,
                    1,
                    LongStream.iterate(
                                    span.from().toEpochMilli(),
                                    start -> start < span.to().toEpochMilli(),
                                    start -> start + Slots.MILLIS)
                            .mapToObj(start -> new ImportedEnergy.Interval(
                                    start, start + Slots.MILLIS, random.nextInt(50_000_000), Quality.MEASURED))
                            .toList());
        }
        assertThat(ledger.slots(model, Counter.ACTIVE_IMPORT, span).total().coverage())
                .isEqualTo(1);
        Long[] ids = Stream.generate(() -> fixtures.meter(site, draft -> {}).id())
                .limit(METERS)
                .toArray(Long[]::new);
        sql.update("""
                INSERT INTO ledger_day SELECT (jsonb_populate_record(model, jsonb_build_object('meter_id', other))).*
                FROM ledger_day model, unnest(?) AS other WHERE meter_id = ? ORDER BY day
                """, ids, model.id());
        long tariffId = tariffs.create(Template.ITALY.draft(Locale.ENGLISH)).id();
        sql.update("INSERT INTO meter_tariff SELECT unnest(?), NULL, ?", ids, tariffId);
        sql.update("ANALYZE ledger_day");
        var request = fixtures.as(Role.VIEWER);

        for (int run = 1; run <= 3; run++) {
            long start = System.nanoTime();
            String answer =
                    request.get("/bills?month=2026-04&siteId=" + site.id()).asString();
            System.out.printf("BENCHMARK run %d: %.2f s over HTTP%n", run, (System.nanoTime() - start) / 1e9);
            assertThat(Pattern.compile("\"warnings\":\\[]").matcher(answer).results())
                    .hasSize(METERS);
        }
    }
}

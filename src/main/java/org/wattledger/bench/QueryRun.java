package org.wattledger.bench;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wattledger.billing.Tariffs;
import org.wattledger.billing.Template;
import org.wattledger.billing.tariff.Tariff;
import org.wattledger.billing.tariff.TariffDraft;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.Ledger;
import org.wattledger.overview.Overviews;
import org.wattledger.profile.Quantity;
import org.wattledger.reach.Reaches;
import org.wattledger.readings.History;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;

/**
 * Times queries while all meters are polled every ten seconds: first on a small installation, then with ten times the
 * meters beside it and ten times its history. One meter's year is booked from readings, and copied to the others.
 */
@Singleton
final class QueryRun {

    private static final int REPEATS = 9;
    private static final int CHART_POINTS = 1000;

    private final Rig rig;
    private final Readings readings;
    private final History history;
    private final Ledger ledger;
    private final Overviews overviews;
    private final Reaches reaches;
    private final Tariffs tariffs;
    private final Sql sql;

    QueryRun(
            Rig rig,
            Readings readings,
            History history,
            Ledger ledger,
            Overviews overviews,
            Reaches reaches,
            Tariffs tariffs,
            Sql sql) {
        this.rig = rig;
        this.readings = readings;
        this.history = history;
        this.ledger = ledger;
        this.overviews = overviews;
        this.reaches = reaches;
        this.tariffs = tariffs;
        this.sql = sql;
    }

    /** New meters get a while to come online before anything is timed. */
    void run(RemoteBank bank, int count, int chartDays, int settlingSeconds) {
        Instant end = Instant.now().truncatedTo(ChronoUnit.DAYS);
        Span year = new Span(end.minus(Duration.ofDays(365)), end);

        Span charted = new Span(end.minus(Duration.ofDays(chartDays)), end);
        Site small = rig.site();
        Meter main = rig.meter(small, draft -> draft.role = MeterRole.GRID);
        fill(main, new Span(year.from(), charted.from()), 900);
        fill(main, charted, 10);
        rig.awaitDuties();
        TariffDraft italian = Template.ITALY.draft(Locale.ENGLISH);
        italian.name = "For the overview";
        Tariff tariff = tariffs.create(italian);
        rig.assign(tariff, List.of(main));
        List<Meter> few = populate(small, bank, count / 10, main, year);
        Runnable measure = () -> {
            time(
                    "one meter's year by quarter-hour",
                    () -> ledger.energy(main, Counter.ACTIVE_IMPORT, year, Step.QUARTER_HOUR));
            time("one meter's year by day", () -> ledger.energy(main, Counter.ACTIVE_IMPORT, year, Step.Calendar.DAY));
            time(
                    chartDays + " days of 10 s readings as a chart",
                    () -> history.byStep(
                            main,
                            Quantity.ACTIVE_POWER,
                            charted,
                            Step.fitting(charted, CHART_POINTS),
                            2 * CHART_POINTS));
            timeOverview(small, few.size() + " meters and a grid meter");
        };
        Rig.say("Queries: %d meters with a year of ledger, median of %d", few.size(), REPEATS);
        Rig.pause(settlingSeconds);
        measure.run();

        sql.update("""
                INSERT INTO ledger_day SELECT meter_id, quantity, day - n * 365 * interval '24 hours', milli, qualities, covered_millis, flowed, total_milli, known_millis
                FROM ledger_day, generate_series(1, 9) n WHERE meter_id = ANY (?) AND day < ? ON CONFLICT DO NOTHING
                """, Rig.ids(Stream.concat(few.stream(), Stream.of(main)).toList()), end);
        Site large = rig.site();
        rig.assign(tariff, populate(large, bank, count, main, year));
        Rig.say("Queries: the same with ten years, beside %d more meters with a year", count);
        Rig.pause(settlingSeconds);
        measure.run();
        timeOverview(large, count + " meters, each with a tariff, and no grid meter");
        List<Meter> grid = List.of(rig.meter(large, draft -> draft.role = MeterRole.GRID));
        rig.copyLedger(main, grid, year.from());
        rig.assign(tariff, grid);
        timeOverview(large, count + " meters and a grid meter");
        rig.poll(small, false);
        rig.poll(large, false);
    }

    /** The counter and, at 10 s, the powers: a chart reads one family of quantities, whatever else a meter has. */
    private void fill(Meter meter, Span span, int stepSeconds) {
        NoisyMeter source = new NoisyMeter(1);
        List<Reading> batch = new ArrayList<>();
        sql.transaction(() -> {
            for (Instant time = span.from(); time.isBefore(span.to()); time = time.plusSeconds(stepSeconds)) {
                Map<Quantity, BigDecimal> values =
                        new HashMap<>(source.nextReading(meter.id(), time).values());
                values.keySet()
                        .removeIf(quantity ->
                                stepSeconds > 10 || !quantity.family().equals("power"));
                values.put(
                        Quantity.ACTIVE_IMPORT,
                        BigDecimal.valueOf(time.getEpochSecond() * 7 + time.getEpochSecond() / 10 % 11));
                values.put(Quantity.ACTIVE_EXPORT, BigDecimal.ZERO);
                batch.add(new Reading(meter.id(), time, values));
                if (batch.size() == 5000) {
                    readings.store(batch);
                    batch.clear();
                }
            }
            readings.store(batch);
        });
    }

    private List<Meter> populate(Site site, RemoteBank bank, int count, Meter model, Span year) {
        List<Meter> meters = rig.polled(site, bank, count, 10);
        rig.copyLedger(model, meters, year.from());
        rig.poll(site, true);
        return meters;
    }

    private void timeOverview(Site site, String of) {
        time("the overview of a site of " + of, () -> overviews.of(reaches.everything(), site));
    }

    private static void time(String what, Supplier<?> query) {
        double[] millis = IntStream.range(0, 2 * REPEATS)
                .mapToDouble(run -> {
                    long start = System.nanoTime();
                    requireNonNull(query.get());
                    return (System.nanoTime() - start) / 1e6;
                })
                .toArray();
        Rig.say(
                "  %s: %.0f ms; the first time %.0f ms",
                what, Arrays.stream(millis).skip(REPEATS).sorted().toArray()[REPEATS / 2], millis[0]);
    }
}

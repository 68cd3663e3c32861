package org.wattledger.billing.bill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wattledger.billing.Paper.ROME;
import static org.wattledger.billing.Paper.month;
import static org.wattledger.billing.Paper.tariff;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wattledger.billing.Paper;
import org.wattledger.billing.tariff.ChargeType;
import org.wattledger.billing.tariff.Tariff;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

/** What must hold for any load and any prices, in a month whose clocks change. */
class RandomBillsTest {

    private static final Period OCTOBER = month("2026-10");

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aVersionThatChangesNothingChangesNothing(int seed) {
        Random random = new Random(seed);
        Paper meter = load(random, 60);
        String terms = terms(random, 22);

        assertThat(meter.bill(OCTOBER, versions(random, terms, terms))).isEqualTo(meter.bill(OCTOBER, terms));
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 6, 7, 8})
    void eachLineIsWhatItsIntervalsGive(int seed) {
        Random random = new Random(seed);
        Calculation calculation = load(random, 60).calculate(OCTOBER, changing(random));

        List<Line> lines = calculation.bill().lines();
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            List<Trace.Interval> known = Trace.of(calculation, i).stream()
                    .filter(interval -> interval.quantity() != null)
                    .toList();
            if (line.type().perKwh()) {
                assertThat(Decimals.sum(known.stream().map(Trace.Interval::quantity)))
                        .isEqualByComparingTo(line.quantity());
                assertThat(Decimals.money(
                                Decimals.sum(known.stream().map(Trace.Interval::amount)),
                                calculation.bill().currency()))
                        .isEqualTo(line.amount());
            } else if (line.peak() != null) {
                assertThat(known.stream()
                                .map(Trace.Interval::quantity)
                                .max(Comparator.naturalOrder())
                                .orElseThrow())
                        .isEqualByComparingTo(line.peak().kw());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {9, 10})
    void theRatesOfAllQuarterHoursComeToTheChargesPerKwh(int seed) {
        Random random = new Random(seed);
        Calculation calculation =
                load(random, 60).calculate(OCTOBER, tariff(versions(random, terms(random, 22), terms(random, 22))));
        Rates rates =
                new Rates(calculation.plan, calculation.load, calculation.bill().currency());
        Slots slots = calculation.load.slots(Counter.ACTIVE_IMPORT);
        Span span = calculation.plan.span();

        BigDecimal sum = Decimals.sum(IntStream.range(slots.indexOf(span.from()), slots.indexOf(span.to()))
                .mapToObj(i -> rates.at(slots.start(i)).multiply(Decimals.kilo(slots.milli(i)))));

        BigDecimal billed = calculation.bill().sum(type -> type == ChargeType.ENERGY || type == ChargeType.LEVY);
        assertThat(sum).isCloseTo(billed.multiply(new BigDecimal("1.22")), Offset.offset(new BigDecimal("0.05")));
    }

    @ParameterizedTest
    @ValueSource(ints = {11, 12, 13, 14, 15, 16})
    void thePartsOfASplitAddUpToEveryLine(int seed) {
        Random random = new Random(seed);
        Calculation main = load(random, 60).calculate(OCTOBER, changing(random));
        List<Load> subs = Stream.generate(() -> load(random, random.nextInt(30)).load())
                .limit(2 + random.nextInt(5))
                .toList();

        Split split = Splitting.of(main, subs, List.of(Split.Remainder.values()).get(seed % 3));

        List<Line> lines = main.bill().lines();
        assertThat(IntStream.range(0, lines.size())
                        .mapToObj(line -> Decimals.sum(split.parts().stream()
                                .map(part -> part.amounts().get(line)))))
                .containsExactlyElementsOf(lines.stream().map(Line::amount).toList());
        assertThat(Decimals.sum(split.parts().stream().map(Split.Share::total)))
                .isEqualTo(main.bill().total());
    }

    /** With a gap of two days. */
    private static Paper load(Random random, int mostKw) {
        Paper meter =
                new Paper(ROME).priced("2026-10-01", "2026-10-20", "0.11").priced("2026-10-20", "2026-11-01", "-0.013");
        for (Counter counter : List.of(Counter.ACTIVE_IMPORT, Counter.ACTIVE_EXPORT, Counter.REACTIVE_IMPORT)) {
            meter.counts(counter, "2026-09-01", "2026-10-12", Quality.MEASURED, slot -> random.nextDouble() * mostKw)
                    .counts(
                            counter,
                            "2026-10-14",
                            "2026-11-01",
                            Quality.MEASURED,
                            slot -> random.nextDouble() * mostKw);
        }
        return meter;
    }

    private static Tariff changing(Random random) {
        return tariff(versions(random, terms(random, 22), terms(random, random.nextBoolean() ? 22 : 10)));
    }

    private static String versions(Random random, String before, String after) {
        return "'versions': [{%s}, {'validFrom': '2026-10-%02d', %s}]".formatted(before, 2 + random.nextInt(29), after);
    }

    private static String terms(Random random, int taxPercent) {
        String terms = """
                'holidays': 'DE',
                'bands': [{'name': 'high', 'when': [{'days': ['mon', 'tue', 'sat'], 'from': '07:15', 'to': '20:00'}]}, {'name': 'low'}],
                'charges': [
                  {'type': 'fixed', 'price': #},
                  {'type': 'energy', 'bands': ['high'], 'priceSeriesId': 1, 'price': #},
                  {'type': 'energy', 'bands': ['low'], 'tiers': [{'above': 0, 'price': #}, {'above': 7000, 'price': #}]},
                  {'type': 'levy', 'tiers': [{'above': 300, 'price': #}]},
                  {'type': 'export', 'price': #},
                  {'type': 'demand', 'bands': ['high'], 'window': 'PT30M', 'price': #, 'ratchet': {'percent': 90, 'months': 1}},
                  {'type': 'reactive', 'tiers': [{'above': 0.33, 'price': #}, {'above': 0.75, 'price': #}]},
                  {'type': 'tax', 'percent': %d}]
                """.formatted(taxPercent);
        return Pattern.compile("#")
                .matcher(terms)
                .replaceAll(
                        price -> BigDecimal.valueOf(random.nextInt(99_999), 5).toPlainString());
    }
}

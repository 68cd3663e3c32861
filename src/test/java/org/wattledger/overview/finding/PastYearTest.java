package org.wattledger.overview.finding;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.billing.Paper;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.demand.Coarseness;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.overview.finding.Finding.Kind;
import org.wattledger.readings.Span;

/** April 2026 has 720 hours, 22 weekdays and 8 days of weekend, so 368 hours of night or weekend. */
class PastYearTest {

    private static final String APRIL = "2026-04-01";
    private static final String MAY = "2026-05-01";
    private static final String ENERGY =
            "'charges': [{'type': 'energy', 'price': 0.2}, {'type': 'demand', 'price': 5}, {'type': 'tax', 'percent': 10}]";
    private static final String DEMAND = "'charges': [{'type': 'demand', 'price': 5}]";
    private static final String REACTIVE =
            "'charges': [{'type': 'reactive', 'tiers': [{'above': 0.33, 'price': 0.01}]}]";
    private static final String CAPACITY = "'charges': [{'type': 'capacity', 'price': 2}]";

    private final Paper meter = new Paper(Paper.ROME);

    @Test
    void theBaseLoadCostsItsNightsAndWeekendsWithTax() {
        Finding found = find(office(10), ENERGY, Kind.BASE_LOAD).orElseThrow();

        // 10 kW × 368 h × 0.22 = 809.60 a month, and 3,680 of 16,000 kWh.
        assertThat(found.yearlyCost()).isEqualByComparingTo("9715");
        assertThat(found.value()).isEqualByComparingTo("10000");
        assertThat(found.title()).hasToString("10 kW stay on through nights and weekends");
        assertThat(found.advice().toString()).startsWith("That is 23%");
        assertThat(found.extrapolated()).isTrue();
        assertThat(found.method().toString()).contains("twelve times that of one month");
        assertThat(found.evidence()).isEqualTo("/meters/1/energy?period=2026-04");
    }

    @Test
    void theBaseLoadIsPricedInTheTierThatItWouldLeave() {
        String tiered =
                "'charges': [{'type': 'energy', 'tiers': [{'above': 0, 'price': 0.3}, {'above': 10000, 'price': 0.1}]}]";

        assertThat(find(office(10), tiered, Kind.BASE_LOAD).orElseThrow().yearlyCost())
                .isEqualByComparingTo("4416");
    }

    @Test
    void sunshineNeitherHidesTheBaseLoadNorIsPaidFor() {
        office(10);
        april().filter(day -> day.getDayOfWeek().getValue() > 5)
                .forEach(day -> meter.draws(day + "T10:00", day + "T16:00", -10));

        Finding found = find(meter, ENERGY, Kind.BASE_LOAD).orElseThrow();

        // 48 of the 368 hours are free.
        assertThat(found.value()).isEqualByComparingTo("10000");
        assertThat(found.yearlyCost()).isEqualByComparingTo("8448");
    }

    @Test
    void aSmallBaseLoadIsNoFinding() {
        assertThat(find(office(1), ENERGY, Kind.BASE_LOAD)).isEmpty();
    }

    @Test
    void withoutATariffTheCostIsUnknownAndNotZero() {
        List<Finding> found = new PastYear(office(10).load(), Coarseness.NONE, null, YearMonth.of(2026, 4)).findings();

        assertThat(found).singleElement().satisfies(finding -> {
            assertThat(finding.kind()).isEqualTo(Kind.BASE_LOAD);
            assertThat(finding.yearlyCost()).isNull();
            assertThat(finding.currency()).isNull();
        });
    }

    @Test
    void aMonthWithoutItsMarketPricesIsNotPriced() {
        meter.draws("2026-03-01", MAY, 10).priced(APRIL, MAY, "0.1");

        Finding found = find(meter, "'charges': [{'type': 'energy', 'priceSeriesId': 1, 'price': 0}]", Kind.BASE_LOAD)
                .orElseThrow();

        assertThat(found.months()).isEqualTo(1);
        assertThat(found.yearlyCost()).isEqualByComparingTo("4416");
    }

    @Test
    void aSmallGapIsNamedAndALargeOneLeavesNoFinding() {
        meter.draws("2026-04-05", MAY, 10);
        assertThat(year(meter, ENERGY).findings()).isEmpty();

        meter.draws("2026-04-04", "2026-04-05", 10);
        assertThat(find(meter, ENERGY, Kind.BASE_LOAD).orElseThrow().method().toString())
                .contains("10% of the months looked at is estimated or missing");
    }

    @Test
    void gapsAreNamedWithoutAPriceAndInTheReactiveCounterToo() {
        meter.draws(APRIL, MAY, 100).counts(Counter.REACTIVE_IMPORT, "2026-04-04", MAY, 60);
        assertThat(find(meter, REACTIVE, Kind.INDUCTIVE).orElseThrow().method().toString())
                .contains("10% of the months");

        Paper unpriced = new Paper(Paper.ROME).draws("2026-04-04", MAY, 10);
        assertThat(find(unpriced, DEMAND, Kind.BASE_LOAD).orElseThrow().method().toString())
                .contains("cost is unknown", "10% of the months");
    }

    @Test
    void estimatesAndOldDataGiveNoFindings() {
        meter.draws("2025-10-01", "2026-02-01", 10)
                .counts(Counter.ACTIVE_IMPORT, APRIL, MAY, Quality.ESTIMATED, slot -> 10);

        assertThat(year(meter, ENERGY).usableMonths()).isEmpty();
        assertThat(year(meter, ENERGY).findings()).isEmpty();
    }

    @Test
    void aShortPeakCostsWhatItAddsToTheDemandCharge() {
        meter.draws(APRIL, MAY, 100).draws("2026-04-09T10:00", "2026-04-09T12:00", 50);

        Finding found = find(meter, DEMAND, Kind.PEAK).orElseThrow();

        assertThat(found.yearlyCost()).isEqualByComparingTo("3000");
        assertThat(found.time()).isEqualTo(meter.at("2026-04-09T10:00"));
        assertThat(found.title()).hasToString("A short peak of 150 kW set the demand charge");
        assertThat(found.advice().toString()).contains("above 100 kW");
        assertThat(find(meter, "'charges': [{'type': 'energy', 'price': 0.2}]", Kind.PEAK))
                .isEmpty();
    }

    @Test
    void aLongOrSlightPeakIsNoFinding() {
        meter.draws(APRIL, MAY, 100).draws("2026-04-09T10:00", "2026-04-09T12:15", 50);
        assertThat(find(meter, DEMAND, Kind.PEAK)).isEmpty();

        meter.draws("2026-04-09T10:00", "2026-04-09T10:15", 7);
        assertThat(find(meter, DEMAND, Kind.PEAK)).isEmpty();
    }

    @Test
    void aPeakIsTakenInTheChargesOwnBandAndWindow() {
        meter.draws(APRIL, MAY, 100)
                .draws("2026-04-09T02:00", "2026-04-09T06:00", 200)
                .draws("2026-04-09T10:00", "2026-04-09T10:15", 80);

        Finding found = find(meter, """
                'bands': [{'name': 'day', 'when': [{'from': '08:00', 'to': '20:00'}]}, {'name': 'night'}],
                'charges': [{'type': 'demand', 'bands': ['day'], 'window': 'PT1H', 'price': 5}]""", Kind.PEAK).orElseThrow();

        assertThat(found.value()).isEqualByComparingTo("120000");
        assertThat(found.yearlyCost()).isEqualByComparingTo("1200");
    }

    @Test
    void aRatchetCarriesThePeaksCostIntoLaterMonths() {
        meter.draws("2026-03-01", MAY, 100).draws("2026-03-09T10:00", "2026-03-09T10:15", 100);

        Finding found = find(
                        meter,
                        "'charges': [{'type': 'demand', 'price': 5, 'ratchet': {'percent': 80, 'months': 3}}]",
                        Kind.PEAK)
                .orElseThrow();

        // 100 kW too many in March and 60 in April: 800 in two months.
        assertThat(found.yearlyCost()).isEqualByComparingTo("4800");
        assertThat(found.evidence()).isEqualTo("/meters/1/demand?period=2026-03");
    }

    @Test
    void theCapacitorsNeedOnlyBringTheRatioDownToTheFreeTier() {
        meter.draws(APRIL, MAY, 100).counts(Counter.REACTIVE_IMPORT, APRIL, MAY, 60);

        Finding found = find(meter, REACTIVE, Kind.INDUCTIVE).orElseThrow();

        // 60 − 33 kvar × 720 h × 0.01 = 194.40 a month.
        assertThat(found.value() + " " + found.unit()).isEqualTo("27000 var");
        assertThat(found.yearlyCost()).isEqualByComparingTo("2333");
    }

    @Test
    void aBankGivesNothingWhileTheLoadTakesNothing() {
        meter.draws(APRIL, MAY, 100)
                .counts(Counter.REACTIVE_IMPORT, APRIL, MAY, Quality.MEASURED, slot -> slot % 2 * 120);

        assertThat(find(meter, REACTIVE, Kind.INDUCTIVE).orElseThrow().value()).isEqualByComparingTo("54000");
    }

    @Test
    void aReactiveChargeThatHasEndedOrIsUnknownIsNoFinding() {
        meter.draws("2026-03-01", MAY, 100);
        assertThat(find(meter, REACTIVE, Kind.INDUCTIVE)).isEmpty();

        meter.counts(Counter.REACTIVE_IMPORT, "2026-03-01", APRIL, 60).counts(Counter.REACTIVE_IMPORT, APRIL, MAY, 20);
        assertThat(find(meter, REACTIVE, Kind.INDUCTIVE)).isEmpty();
    }

    @Test
    void capacitiveEnergyIsAFindingOfItsOwn() {
        meter.draws(APRIL, MAY, 100).counts(Counter.REACTIVE_EXPORT, APRIL, MAY, 4.5);

        Finding found = find(
                        meter,
                        "'charges': [{'type': 'reactive', 'quantity': 'energy.reactive.export', 'price': 0.1}]",
                        Kind.CAPACITIVE)
                .orElseThrow();

        assertThat(found.value()).isEqualByComparingTo("5000");
        assertThat(found.yearlyCost()).isEqualByComparingTo("3888");
    }

    @Test
    void contractedPowerIsJudgedOnlyOnAWholeYear() {
        meter.contract(200).draws("2025-06-01", MAY, 100);
        assertThat(find(meter, CAPACITY, Kind.CONTRACT_POWER)).isEmpty();

        meter.draws("2025-05-01", "2025-06-01", 100);
        Finding found = find(meter, CAPACITY, Kind.CONTRACT_POWER).orElseThrow();

        assertThat(found.title()).hasToString("200 kW are contracted, and 110 kW would do");
        assertThat(found.yearlyCost()).isEqualByComparingTo("2160");
        assertThat(found.extrapolated()).isFalse();
        assertThat(find(meter, DEMAND, Kind.CONTRACT_POWER).orElseThrow().yearlyCost())
                .isNull();
        assertThat(find(
                                meter,
                                "'charges': [{'type': 'capacity', 'price': 24, 'per': 'year', 'contractKw': 300}]",
                                Kind.CONTRACT_POWER)
                        .orElseThrow()
                        .yearlyCost())
                .isEqualByComparingTo("4560");
    }

    @Test
    void aPeakInTheRunningMonthWithdrawsTheAdviceToLowerTheContract() {
        meter.contract(200).draws("2025-05-01", MAY, 100).draws("2026-05-03T10:00", "2026-05-03T10:15", 150);

        assertThat(find(meter, CAPACITY, Kind.CONTRACT_POWER)).isEmpty();
    }

    @Test
    void anImportedMonthsTotalHasNoNightsAndAnImportedHourNoPeak() {
        meter.contract(200).draws("2025-05-01", MAY, 100);
        Span hour = new Span(meter.at("2026-04-09T10:00"), meter.at("2026-04-09T11:00"));

        assertThat(kindsWithImported(new Span(meter.at("2025-05-01"), meter.at(MAY))))
                .isEmpty();
        assertThat(kindsWithImported(hour)).containsExactly(Kind.BASE_LOAD);
    }

    private List<Kind> kindsWithImported(Span interval) {
        return new PastYear(meter.load(), new Coarseness(List.of(interval)), null, YearMonth.of(2026, 4))
                .findings().stream().map(Finding::kind).toList();
    }

    /** 40 kW more from 08:00 to 18:00 on weekdays. */
    private Paper office(int baseKw) {
        april().filter(day -> day.getDayOfWeek().getValue() <= 5)
                .forEach(day -> meter.draws(day + "T08:00", day + "T18:00", 40));
        return meter.draws(APRIL, MAY, baseKw);
    }

    private static Stream<LocalDate> april() {
        return LocalDate.parse(APRIL).datesUntil(LocalDate.parse(MAY));
    }

    private static PastYear year(Paper paper, String tariff) {
        return new PastYear(paper.load(), Coarseness.NONE, Paper.tariff(tariff), YearMonth.of(2026, 4));
    }

    private static Optional<Finding> find(Paper paper, String tariff, Kind kind) {
        return year(paper, tariff).findings().stream()
                .filter(finding -> finding.kind() == kind)
                .findAny();
    }
}

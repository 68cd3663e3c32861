package org.wattledger.billing.bill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wattledger.billing.Paper.LATER;
import static org.wattledger.billing.Paper.ROME;
import static org.wattledger.billing.Paper.days;
import static org.wattledger.billing.Paper.lines;
import static org.wattledger.billing.Paper.month;
import static org.wattledger.billing.Paper.tariff;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.wattledger.billing.Paper;
import org.wattledger.billing.Template;
import org.wattledger.billing.bill.Warning.Code;
import org.wattledger.billing.tariff.ChargeType;
import org.wattledger.billing.tariff.Tariff;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.slot.Quality;

/** Each kind of charge, under one version. */
class BillTest {

    private static final String NIGHTS =
            "'bands': [{'name': 'night', 'when': [{'from': '22:00', 'to': '06:00'}]}, {'name': 'day'}], ";
    private static final Period APRIL = month("2026-04");

    private final Paper meter = new Paper(ROME);

    /** The figures are those of a test of we3lab/eeco. */
    @Test
    void thePublishedBillComesOut() {
        Bill bill = new Paper(ZoneId.of("America/Los_Angeles"))
                .counts(Counter.ACTIVE_IMPORT, "2024-07-10", "2024-07-11", Quality.MEASURED, slot -> slot)
                .bill(month("2024-07"), """
                        'currency': 'USD',
                        'bands': [
                          {'name': 'peak', 'when': [{'days': ['mon', 'tue', 'wed', 'thu', 'fri'], 'from': '12:00', 'to': '18:00'}]},
                          {'name': 'half', 'when': [
                            {'days': ['mon', 'tue', 'wed', 'thu', 'fri'], 'from': '08:30', 'to': '12:00'},
                            {'days': ['mon', 'tue', 'wed', 'thu', 'fri'], 'from': '18:00', 'to': '21:30'}]},
                          {'name': 'off'}],
                        'charges': [
                          {'type': 'energy', 'bands': ['peak'], 'price': 0.16299},
                          {'type': 'energy', 'bands': ['half'], 'price': 0.1196},
                          {'type': 'energy', 'bands': ['off'], 'price': 0.08981},
                          {'type': 'demand', 'bands': ['peak'], 'price': 21.19},
                          {'type': 'demand', 'bands': ['half'], 'price': 5.88},
                          {'type': 'demand', 'price': 21.30}]
                        """);

        assertThat(Decimals.sum(bill.lines().subList(0, 3).stream()
                        .map(line -> line.quantity().multiply(line.price()))))
                .isEqualByComparingTo("140.916195");
        assertThat(bill.sum(ChargeType::onPeak)).isEqualTo("4027.79");
        assertThat(lines(bill))
                .containsExactly(
                        "energy 357 58.19",
                        "energy 416.5 49.81",
                        "energy 366.5 32.92",
                        "demand 71 1504.49",
                        "demand 85 499.80",
                        "demand 95 2023.50");
        assertThat(bill.missingShare()).isEqualTo(30 / 31.0);
    }

    /** April 2026 has 21 working days, four Sundays, Easter Monday, and four Saturdays, of which the 25th is a holiday. */
    @Test
    void theItalianTemplateBillsItsBandsAndReactiveRule() {
        meter.draws("2026-04-01", "2026-05-01", 40)
                .counts(Counter.REACTIVE_IMPORT, "2026-04-01", "2026-05-01", 32)
                .counts(Counter.REACTIVE_EXPORT, "2026-04-01", "2026-05-01", 1);

        Bill bill = meter.calculate(APRIL, Tariff.check(1, Template.ITALY.draft(Locale.ENGLISH)))
                .bill();

        // F1 has 21 × 11 h = 231 h, F2 21 × 5 h + 3 × 16 h = 153 h, and F3 the other 336 h.
        assertThat(lines(bill))
                .containsExactly(
                        "fixed 1 25.00",
                        "energy 9240 1755.60",
                        "energy 6120 1101.60",
                        "energy 13440 2016.00",
                        "demand 40 180.00",
                        "reactive 3880.8 38.81",
                        "reactive 462 6.93",
                        "reactive 2570.4 25.70",
                        "reactive 306 4.59",
                        "reactive 336 5.04",
                        "levy 28800 360.00",
                        "tax 5519.27 1214.24");
        assertThat(bill.total()).isEqualTo("6733.51");
        assertThat(bill.warnings()).isEmpty();
        assertThat(bill.lines().get(5).label()).hasToString("Reactive energy F1, 33 to 75 %");
    }

    @Test
    void theNightsOnWhichClocksChangeAreAnHourShorterAndLonger() {
        meter.draws("2026-03-01", "2026-11-01", 1);
        String tariff = NIGHTS
                + "'charges': [{'type': 'energy', 'bands': ['night'], 'price': 1}, {'type': 'energy', 'bands': ['day'], 'price': 1}]";

        assertThat(lines(meter.bill(month("2026-03"), tariff)))
                .containsExactly("energy 247 247.00", "energy 496 496.00");
        assertThat(lines(meter.bill(month("2026-10"), tariff)))
                .containsExactly("energy 249 249.00", "energy 496 496.00");
    }

    @Test
    void hourlyWindowsFollowTheLocalClock() {
        Paper india = new Paper(ZoneId.of("Asia/Kolkata"))
                .draws("2026-04-01", "2026-05-01", 10)
                .draws("2026-04-07T10:30", "2026-04-07T11:30", 40);

        Bill bill = india.bill(APRIL, """
                'charges': [{'type': 'demand', 'price': 1, 'window': 'PT30M'}, {'type': 'demand', 'price': 1, 'window': 'PT1H'}]""");

        assertThat(lines(bill)).containsExactly("demand 50 50.00", "demand 30 30.00");
        assertThat(bill.lines().get(1).peak().start()).isEqualTo(india.at("2026-04-07T10:00"));
    }

    @Test
    void eachLineIsRoundedHalfUpToTheCurrencysMinorUnit() {
        meter.draws("2026-04-01T00:00", "2026-04-01T01:00", 1)
                .counts(Counter.ACTIVE_EXPORT, "2026-04-01T00:00", "2026-04-01T01:00", 1);
        String charges =
                "'charges': [{'type': 'energy', 'price': 1.005}, {'type': 'levy', 'price': 2.5}, {'type': 'export', 'price': 0.125}]";

        assertThat(lines(meter.bill(APRIL, charges))).containsExactly("energy 1 1.01", "levy 1 2.50", "export 1 -0.13");
        assertThat(meter.bill(APRIL, "'currency': 'JPY', " + charges).total()).isEqualTo("4");
        assertThat(meter.bill(APRIL, "'currency': 'KWD', " + charges).total()).isEqualTo("3.380");
    }

    @Test
    void aThirdOfAMonthStillRoundsHalfUp() {
        assertThat(meter.bill(days("2026-04-01", "2026-04-11"), "'charges': [{'type': 'fixed', 'price': 0.015}]")
                        .total())
                .isEqualTo("0.01");
    }

    @Test
    void aTaxAppliesToAllLinesAboveItAndNoneBelow() {
        Bill bill = meter.bill(APRIL, """
                'charges': [{'type': 'fixed', 'price': 100}, {'type': 'tax', 'percent': 5}, {'type': 'fixed', 'price': 10},
                            {'type': 'tax', 'percent': 20}, {'type': 'fixed', 'price': 7}]""");

        assertThat(lines(bill))
                .containsExactly(
                        "fixed 1 100.00", "tax 100.00 5.00", "fixed 1 10.00", "tax 115.00 23.00", "fixed 1 7.00");
    }

    @Test
    void eachTierIsALine() {
        meter.draws("2026-04-01", "2026-05-01", 2).draws("2026-04-09T10:00", "2026-04-09T10:15", 148);

        Bill bill = meter.bill(APRIL, """
                'charges': [
                  {'type': 'energy', 'tiers': [{'above': 0, 'price': 0.15}, {'above': 1000, 'price': 0.12}, {'above': 5000, 'price': 0.1}]},
                  {'type': 'demand', 'tiers': [{'above': 50, 'price': 4}, {'above': 120, 'price': 6}]}]""");

        assertThat(lines(bill))
                .containsExactly(
                        "energy 1000 150.00",
                        "energy 477 57.24",
                        "energy 0 0.00",
                        "demand 70 280.00",
                        "demand 30 180.00");
    }

    @Test
    void excessAndCapacityGoByTheContractedPower() {
        meter.draws("2026-04-01", "2026-05-01", 112.5);
        String tariff = """
                'charges': [{'type': 'capacity', 'price': 30, 'per': 'year'}, {'type': 'excess', 'price': 9},
                            {'type': 'excess', 'price': 9, 'contractKw': 120}, {'type': 'fixed', 'price': 0.5, 'per': 'day'}]""";

        assertThat(codes(meter.bill(APRIL, tariff))).containsOnly(Code.NO_CONTRACT_POWER);
        assertThat(lines(meter.contract(100).bill(APRIL, tariff)))
                .containsExactly("capacity 100 250.00", "excess 12.5 112.50", "excess 0 0.00", "fixed 30 15.00");
    }

    @Test
    void aRatchetLooksBackExactlyItsMonthsAndOnlyInItsBands() {
        meter.draws("2026-01-01", "2026-07-01", 50)
                .draws("2026-01-31T12:00", "2026-01-31T12:15", 150)
                .draws("2026-03-03T23:00", "2026-03-03T23:15", 900);
        String tariff = NIGHTS
                + "'charges': [{'type': 'demand', 'bands': ['day'], 'price': 1, 'ratchet': {'percent': 80, 'months': 3}}]";

        Bill april = meter.bill(APRIL, tariff);

        assertThat(lines(april)).containsExactly("demand 160 160.00");
        assertThat(april.lines().get(0).ratchet().start()).isEqualTo(meter.at("2026-01-31T12:00"));
        assertThat(april.warnings()).isEmpty();
        assertThat(lines(meter.bill(month("2026-05"), tariff))).containsExactly("demand 50 50.00");
        assertThat(codes(meter.bill(month("2026-02"), tariff))).containsExactly(Code.SHORT_HISTORY);
    }

    @Test
    void anIndexedChargeFollowsItsSeriesAndNamesItsGaps() {
        meter.draws("2026-04-01", "2026-05-01", 10)
                .priced("2026-04-01", "2026-04-21", "0.1")
                .priced("2026-04-21", "2026-04-30", "-0.02");

        Bill bill =
                meter.bill(APRIL, "'charges': [{'type': 'energy', 'priceSeriesId': 1, 'factor': 1.1, 'price': 0.01}]");

        // 4800 kWh at 0.12 and 2160 kWh at −0.012.
        assertThat(lines(bill)).containsExactly("energy 6960 550.08");
        assertThat(bill.warnings().get(0).message())
                .hasToString(
                        "Energy: the price series lacks 96 of the quarter-hours, so their 240 kWh are not billed.");
    }

    @Test
    void whatIsUnknownIsNamedAndNeverALineOfZero() {
        meter.draws("2026-04-01", "2026-04-22", 10)
                .counts(Counter.ACTIVE_IMPORT, "2026-04-22", "2026-04-25", Quality.ESTIMATED, slot -> 10);

        Bill bill = meter.bill(APRIL, NIGHTS + """
                'charges': [{'type': 'energy', 'bands': ['day'], 'price': 1}, {'type': 'export', 'price': 1}, {'type': 'reactive', 'price': 1}]""");

        assertThat(lines(bill)).containsExactly("energy 3840 3840.00");
        assertThat(bill.estimatedShare()).isEqualTo(0.1);
        assertThat(bill.missingShare()).isEqualTo(0.2);
        assertThat(codes(bill))
                .containsExactly(Code.MISSING_DATA, Code.MISSING_DATA, Code.MISSING_DATA, Code.UNPRICED_BAND);
    }

    @Test
    void aGapInActiveEnergyDoesNotMakeAReactivePenalty() {
        meter.draws("2026-04-01", "2026-04-06", 100).counts(Counter.REACTIVE_IMPORT, "2026-04-01", "2026-05-01", 30);

        assertThat(lines(
                        meter.bill(APRIL, "'charges': [{'type': 'reactive', 'tiers': [{'above': 0.33, 'price': 1}]}]")))
                .containsExactly("reactive 0 0.00");
    }

    @Test
    void timeToComeIsNotMissingAndIsProjectedFromTheWeeksBefore() {
        for (LocalDate day = LocalDate.of(2026, 3, 1); day.isBefore(LocalDate.of(2026, 4, 11)); day = day.plusDays(1)) {
            meter.draws(
                    day.toString(),
                    day.plusDays(1).toString(),
                    day.getDayOfWeek().getValue() <= 5 ? 10 : 1);
        }
        Plan plan = Plan.of(
                APRIL, ROME, tariff("'charges': [{'type': 'fixed', 'price': 5}, {'type': 'energy', 'price': 1}]"));
        Instant now = meter.at("2026-04-11T00:01");

        Bill soFar = new Calculation(plan, meter.load(), now).bill();

        assertThat(soFar.running()).isTrue();
        assertThat(soFar.missingShare()).isZero();
        assertThat(soFar.total()).isEqualTo("1973.00");
        // 22 weekdays of 240 kWh and 8 other days of 24 kWh.
        assertThat(Projection.of(plan, meter.load(), now).orElseThrow().total()).isEqualTo("5477.00");
        assertThat(Projection.of(plan, new Paper(ROME).load(), now)).isEmpty();
    }

    @Test
    void shavingLowersOnlyThePeaksThatReachAboveTheNewTop() {
        meter.draws("2026-04-01", "2026-05-01", 50)
                .draws("2026-04-09T23:00", "2026-04-09T23:15", 50)
                .draws("2026-04-09T12:00", "2026-04-09T12:15", 40);
        Plan plan = Plan.of(
                APRIL,
                ROME,
                tariff(
                        NIGHTS
                                + "'charges': [{'type': 'demand', 'price': 1}, {'type': 'demand', 'bands': ['day'], 'price': 1}]"));

        assertThat(lines(new Calculation(plan, meter.load(), LATER, BigDecimal.valueOf(15)).bill()))
                .containsExactly("demand 85 85.00", "demand 85 85.00");
    }

    private static List<Code> codes(Bill bill) {
        return bill.warnings().stream().map(Warning::code).toList();
    }
}

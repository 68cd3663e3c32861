package org.wattledger.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Site;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Span;
import org.wattledger.testing.PdfText;

class SurveyTest {

    private static final Instant MONDAY = Instant.parse("2026-03-02T00:00:00Z");
    private static final Span WEEK = new Span(MONDAY, MONDAY.plus(Duration.ofDays(7)));
    private static final Map<Quantity, BigDecimal> GOOD = PhasesTest.values("""
            voltage.l1=230 voltage.l2=231 voltage.l3=229 voltage.l1_l2=400 voltage.l2_l3=400 voltage.l3_l1=400
            frequency=50 thd.voltage.l1=2 thd.voltage.l2=2.5 thd.voltage.l3=3""");

    @Test
    void aGoodWeekIsWithinEveryLimit() {
        WeekReport report = week(0, "frequency=50");
        assertThat(report.verdict()).isEqualTo(Verdict.WITHIN);
        assertThat(report.coverage()).isEqualTo(1);
        assertThat(report.criteria()).hasSize(12).allMatch(criterion -> criterion.verdict() == Verdict.WITHIN);
        assertThat(of(report, "voltage.l2"))
                .map(one -> ReportColumn.LIMIT.of(one).toString())
                .containsExactly("207–253 V for 95%", "195.5–253 V always");
        assertThat(of(report, "frequency"))
                .map(one -> ReportColumn.LIMIT.of(one).toString())
                .containsExactly("49.5–50.5 Hz for 99.5%", "47–52 Hz always");
    }

    @Test
    void fiftyOfTheWeeks1008IntervalsMayBeLowButNotFiftyOne() {
        assertThat(week(500, "voltage.l2=200").verdict()).isEqualTo(Verdict.WITHIN);
        WeekReport report = week(510, "voltage.l2=200");
        assertThat(report.verdict()).isEqualTo(Verdict.OUTSIDE);
        assertThat(of(report, "voltage.l2"))
                .extracting(Criterion::meansOutside, Criterion::verdict)
                .containsExactly(tuple(51, Verdict.OUTSIDE), tuple(0, Verdict.WITHIN));
    }

    @Test
    void oneIntervalOverTheAbsoluteLimitFailsButOneOnItDoesNot() {
        assertThat(week(10, "voltage.l1=253").verdict()).isEqualTo(Verdict.WITHIN);
        assertThat(of(week(10, "voltage.l1=253.1"), "voltage.l1"))
                .map(Criterion::verdict)
                .containsExactly(Verdict.WITHIN, Verdict.OUTSIDE);
    }

    @Test
    void aShortSwellIsJudgedByItsRootMeanSquare() {
        // The root of (300² + 9 × 230²) / 10.
        assertThat(of(week(1, "voltage.l1=300"), "voltage.l1").get(0).max()).isEqualByComparingTo("237.929");
    }

    @Test
    void frequencyIsJudgedByTenSeconds() {
        assertThat(of(week(1, "frequency=52.1"), "frequency"))
                .map(Criterion::verdict)
                .containsExactly(Verdict.WITHIN, Verdict.OUTSIDE);
        assertThat(of(week(51, "frequency=49.4"), "frequency"))
                .map(Criterion::verdict)
                .containsExactly(Verdict.OUTSIDE, Verdict.WITHIN);
    }

    @Test
    void unbalanceAndDistortionHaveTheirLimits() {
        WeekReport report = week(600, "voltage.l1_l2=384 thd.voltage.l3=8.1");
        assertThat(report.criteria().stream()
                        .filter(one -> one.verdict() == Verdict.OUTSIDE)
                        .map(one -> one.quantity().name()))
                .containsExactly("unbalance.voltage", "thd.voltage.l3");
    }

    @Test
    void anInterruptionIsLeftOutAndNamed() {
        WeekReport report = week(
                25,
                "voltage.l1=0 voltage.l2=0 voltage.l3=0 voltage.l1_l2=0 voltage.l2_l3=0 voltage.l3_l1=0 frequency=0 thd.voltage.l1=99");
        assertThat(report.verdict()).isEqualTo(Verdict.WITHIN);
        assertThat(report.interruptedIntervals()).isEqualTo(3);
        assertThat(of(report, "thd.voltage.l1").get(0).max()).isEqualByComparingTo("2");
    }

    @Test
    void aPhaseThatIsDeadForMostOfTheWeekGivesNoVerdict() {
        Map<Quantity, BigDecimal> blown = new HashMap<>(GOOD);
        blown.putAll(PhasesTest.values("voltage.l3=0"));

        assertThat(survey(minute -> minute < 60 ? GOOD : blown).verdict()).isEqualTo(Verdict.TOO_LITTLE_DATA);
    }

    @Test
    void sixDaysGiveNoVerdictEvenWhenTheyAreBad() {
        WeekReport report = survey(minute -> minute < 6 * 1440 ? PhasesTest.values("voltage.l1=260") : Map.of());
        assertThat(report.verdict()).isEqualTo(Verdict.TOO_LITTLE_DATA);
        assertThat(report.conclusion())
                .hasToString(
                        "There is no verdict: the data cover 85.71% of the week, and one needs 95% with the supply on.");
    }

    @Test
    void aReadingEveryFiveMinutesMakesNoTenMinuteMean() {
        assertThat(survey(minute -> minute % 5 == 0 ? GOOD : Map.of()).verdict())
                .isEqualTo(Verdict.TOO_LITTLE_DATA);
        assertThat(survey(minute -> Map.of()).verdict()).isEqualTo(Verdict.TOO_LITTLE_DATA);
    }

    @Test
    void whatTheMeterDoesNotMeasureIsSaidSo() {
        Map<Quantity, BigDecimal> values = PhasesTest.values("voltage=230 frequency=50");
        WeekReport report = survey(minute -> values);
        assertThat(report.verdict()).isEqualTo(Verdict.WITHIN);
        assertThat(report.criteria().stream()
                        .filter(one -> one.verdict() == Verdict.NOT_MEASURED)
                        .map(one -> one.quantity().name()))
                .containsExactly("unbalance.voltage", "thd.voltage");
    }

    @Test
    void aThreeWireSupplyIsJudgedBetweenItsPhases() {
        Map<Quantity, BigDecimal> values =
                PhasesTest.values("voltage=400 voltage.l1_l2=400 voltage.l2_l3=401 voltage.l3_l1=399");
        WeekReport report = survey(minute -> values);
        assertThat(report.verdict()).isEqualTo(Verdict.WITHIN);
        assertThat(of(report, "voltage.l1_l2").get(0).high()).isEqualByComparingTo("438.209");
    }

    @Test
    void aSupplyOfAnotherNominalVoltageIsNotFailed() {
        Map<Quantity, BigDecimal> values = PhasesTest.values("voltage.l1=120 frequency=60");
        assertThat(survey(minute -> values).verdict()).isEqualTo(Verdict.OTHER_NOMINAL);
    }

    @Test
    void thePdfSaysThatItIsIndicative() {
        Meter meter = new Meter(7, 1, "Main <b>", MeterRole.GRID, null, null, List.of(), null, null, null);
        ReportPdf pdf = new ReportPdf(
                week(510, "voltage.l2=200"),
                meter,
                new Site(1, "Plant", ZoneOffset.UTC, Currency.getInstance("EUR"), null));
        assertThat(pdf.title()).isEqualTo("power-quality-meter-7-2026-03-02");
        assertThat(PdfText.pages(pdf.bytes(Locale.ENGLISH)))
                .singleElement()
                .asString()
                .contains(
                        "Main <b>",
                        "March 2, 2026 to March 8, 2026",
                        "is indicative",
                        "Outside limits",
                        "200–231 V",
                        "94.94%");
    }

    /** A good week, but for its first minutes. */
    private static WeekReport week(int minutes, String instead) {
        Map<Quantity, BigDecimal> odd = new HashMap<>(GOOD);
        odd.putAll(PhasesTest.values(instead));
        return survey(minute -> minute < minutes ? odd : GOOD);
    }

    private static WeekReport survey(IntFunction<Map<Quantity, BigDecimal>> atMinute) {
        Survey survey = new Survey(WEEK, QualityLimits.STANDARD);
        IntStream.range(0, 7 * 1440)
                .forEach(
                        minute -> survey.add(new Reading(1, MONDAY.plusSeconds(60L * minute), atMinute.apply(minute))));
        return survey.report();
    }

    private static List<Criterion> of(WeekReport report, String quantity) {
        return report.criteria().stream()
                .filter(criterion -> criterion.quantity().name().equals(quantity))
                .toList();
    }
}

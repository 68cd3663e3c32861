package org.wattledger.ledger.booking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wattledger.ledger.booking.PaperLedger.at;
import static org.wattledger.ledger.booking.PaperLedger.stretch;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;

class ApportioningTest {

    private final PaperLedger ledger = new PaperLedger();

    @Test
    void aStepIsDividedByTimeAndAddsUpExactly() {
        assertThat(ledger.count(0, 0).count(45, 1000).book().slots(4)).isEqualTo("333.333e 333.334e 333.333e -");
    }

    @Test
    void twentyMinutesAreMeasuredAndMoreAreEstimated() {
        assertThat(ledger.count(0, 0)
                        .count(20, 200)
                        .count(30, 300)
                        .count(51, 510)
                        .book()
                        .slots(4))
                .isEqualTo("150 150 150e 60e");
        assertThat(ledger.booked.get(at(45)).coveredMillis()).isEqualTo(360_000);
    }

    @Test
    void powerShapesAnHourlyCounterButTheCounterSetsTheSum() {
        for (int minute = 0; minute <= 60; minute++) {
            ledger.power(minute, minute < 30 ? 1000 : 3000);
        }
        ledger.power(30 - 1 / 60_000.0, 1000);

        assertThat(ledger.count(0, 7).count(60, 2007).book().slots(4)).isEqualTo("250 250 750 750");
        assertThat(ledger.count(60, 2207).book().slots(4)).isEqualTo("275 275 825 825");
    }

    @Test
    void powerThatSawAlmostNothingMakesNoPeak() {
        for (int minute = 0; minute <= 60; minute++) {
            ledger.power(minute, minute == 20 ? 60 : -4000);
        }

        ledger.count(0, 7).count(60, 4010).book();

        assertThat(ledger.wattHours(1)).isCloseTo(1000, within(5.0));
        assertThat(ledger.booked.get(at(15)).quality()).isEqualTo(Quality.ESTIMATED);
    }

    @Test
    void aLogShapesAGap() {
        ledger.log = Shape.of(List.of(stretch(0, 30, 200), stretch(30, 45, 1500), stretch(45, 60, 300)));

        assertThat(ledger.count(0, 0).count(60, 2020).book().slots(4)).isEqualTo("101l 101l 1515l 303l");
    }

    @Test
    void aRecordThatAGapCutsGivesItWhatThePollsHaveLeft() {
        ledger.log = Shape.of(List.of(stretch(0, 15, 900), stretch(15, 30, 600), stretch(30, 45, 300)));

        ledger.count(0, 0).count(5, 100).count(40, 1790).count(45, 1800).book();

        assertThat(ledger.slots(3)).isEqualTo("900l 600l 300l");
    }

    @Test
    void pollsThatSawMoreThanTheirRecordLeaveNothingOfIt() {
        ledger.log = Shape.of(List.of(stretch(0, 15, 100), stretch(15, 45, 600)));

        assertThat(ledger.count(0, 0).count(10, 104).count(45, 704).book().slots(3))
                .isEqualTo("104l 300l 300l");
    }

    @Test
    void whereALogEndsTheRestGetsWhatTheCounterSawBeyondIt() {
        ledger.log = Shape.of(List.of(stretch(0, 15, 100), stretch(15, 30, 300)));

        assertThat(ledger.count(0, 0).count(60, 2000).book().slots(4)).isEqualTo("100l 300l 800e 800e");
        assertThat(ledger.count(60, 200).book().slots(4)).isEqualTo("50l 150l 0e 0e");
    }

    @Test
    void aDayOfSmallDisagreementDoesNotPileUpInTheMinutesLeftOver() {
        ledger.log = Shape.of(List.of(stretch(0, 1425, 95_000)));

        ledger.count(0, 0).count(1440, 97_920).book();

        assertThat(ledger.wattHours(95)).isEqualTo(1000);
        assertThat(ledger.totalMilli()).isEqualTo(97_920_000);
    }

    @Test
    void aLogFillsTheTimeBeforeTheFirstReading() {
        ledger.log = Shape.of(List.of(stretch(0, 60, 400)));

        assertThat(ledger.count(30, 0).count(45, 130).book().slots(5)).isEqualTo("90l 90l 130 90l -");
    }

    @Test
    void loggedCountersSayHowMuchAndTheirFaultsAreLeftOut() {
        long[] logged = {9000, 9400, 9800, 0, 10_600, 11_000};
        List<Count> counts = IntStream.range(0, 6)
                .mapToObj(i -> new Count(at(30.0 * i), logged[i] * 1000))
                .toList();
        ledger.log = LogShape.of(counts, Shape.of(List.of(stretch(0, 15, 90), stretch(15, 30, 270))), Limits.NONE);

        assertThat(ledger.book().slots(10)).isEqualTo("100l 300l 200l 200l - - - - 200l 200l");
    }

    @Test
    void powerAloneIsIntegratedAndItsGapsStayGaps() {
        ledger.power(0, 1000)
                .power(10, 1000)
                .power(20, 3000)
                .power(30, -1000)
                .power(60, 1000)
                .power(75, 1000);

        assertThat(ledger.book().slots(5)).isEqualTo("291.667 395.833 - - 250");
    }

    @Test
    void aPowerReadingFarOverTheLimitIsLeftOut() {
        for (int second = 0; second <= 900; second++) {
            ledger.power(second / 60.0, second == 300 || second == 500 ? 6e7 : 3600);
        }

        assertThat(ledger.maxPowerW(10_000).book().slots(1)).isEqualTo("900");
    }

    @Test
    void importsCountOnlyWhereNoCounterDoes() {
        ledger.imported = Shape.of(List.of(stretch(0, 60, 1200)));

        assertThat(ledger.count(20, 0).count(30, 50).count(45, 125).book().slots(5))
                .isEqualTo("300 150 75 300 -");
        assertThat(ledger.booked.get(at(15)).coveredMillis()).isEqualTo(Slots.MILLIS);
    }

    @Test
    void anImportAddsUpExactlyHoweverItIsCut() {
        ledger.imported = Shape.of(List.of(stretch(50, 57, 7))).over(Shape.of(List.of(stretch(1, 701, 1000))));

        assertThat(ledger.book().totalMilli()).isEqualTo(1_000_000 - 10_000 + 7000);
    }

    @Test
    void anImportThatAgreesShapesAGapAndKeepsItsOwnQuality() {
        ledger.imported =
                Shape.of(List.of(stretch(0, 15, 100), new Stretch(at(15), at(30), 900_000, Quality.ESTIMATED)));

        assertThat(ledger.count(0, 0).count(30, 1010).book().slots(2)).isEqualTo("101 909e");
        assertThat(ledger.count(30, 4000).book().slots(2)).isEqualTo("2000e 2000e");
    }
}

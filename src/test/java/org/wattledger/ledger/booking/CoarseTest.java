package org.wattledger.ledger.booking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wattledger.ledger.slot.Quality;

class CoarseTest {

    @ParameterizedTest
    @CsvSource({
        "2000, 15, 0",
        "2000, 1, 300",
        "2000, 0.1, 950",
        "3000, 15, 0",
        "6000, 15, 500",
        "2300, 5, 100",
        "40500, 1, 700"
    })
    void powerMakesASteadyLoadSteadyOnAWholeKilowattHourCounter(int watts, double pollMinutes, int phase) {
        PaperLedger ledger = steady(watts, pollMinutes, phase, 1000, 48, true);

        for (int slot = 0; slot < 190; slot++) {
            assertThat(ledger.wattHours(slot) * 4).as("slot %d", slot).isCloseTo(watts, within(45.0));
        }
        assertThat(ledger.totalMilli())
                .isEqualTo(ledger.rawCounts.lastEntry().getValue()
                        - ledger.rawCounts.firstEntry().getValue());
    }

    @ParameterizedTest
    @CsvSource({"2000, 15", "2000, 1", "500, 5", "5000, 0.1"})
    void withoutPowerTheTicksAreSpreadOverTheirOwnRhythm(int watts, double pollMinutes) {
        PaperLedger ledger = steady(watts, pollMinutes, 0, 1000, 12, false);

        for (int slot = 0; slot < 48; slot++) {
            assertThat(ledger.wattHours(slot) * 4).as("slot %d", slot).isCloseTo(watts, within(watts * 0.02));
        }
    }

    @ParameterizedTest
    @CsvSource({"20, 1000", "5000, 10000"})
    void aStepIsSpreadOverAsManySlotsAsItNeeds(int watts, int unit) {
        PaperLedger ledger = steady(watts, 5, 0, unit, 100, true);

        for (int slot = 0; slot < 400; slot++) {
            assertThat(ledger.wattHours(slot) * 4).as("slot %d", slot).isCloseTo(watts, within(0.01));
            assertThat(ledger.booked.get(PaperLedger.at(15.0 * slot)).quality()).isEqualTo(Quality.MEASURED);
        }
    }

    @Test
    void theLedgerNeverStraysTwoStepsFromTheCounterEvenWhenPowerMisleads() {
        Random random = new Random(5);
        PaperLedger ledger = new PaperLedger();
        double total = 0;
        for (int slot = 0; slot <= 300; slot++) {
            ledger.count(slot * 15.0, Math.floor(total / 1000) * 1000).power(slot * 15.0, random.nextInt(9000));
            total += random.nextInt(2200);
        }
        ledger.book();

        double running = 0;
        for (int slot = 0; slot < 300; slot++) {
            running += ledger.wattHours(slot);
            assertThat(running)
                    .isCloseTo(ledger.rawCounts.get(PaperLedger.at(15.0 * (slot + 1))) / 1000.0, within(1999.0));
        }
    }

    @Test
    void roundNumbersThatAgreeWithThePowerStayAsCounted() {
        PaperLedger ledger = new PaperLedger();
        for (int minute = 0; minute <= 120; minute++) {
            ledger.count(minute, 1000.0 * minute + 1000.0 * Math.max(0, minute - 60))
                    .power(minute, minute < 60 ? 60_000 : 120_000);
        }

        assertThat(ledger.book().slots(6)).isEqualTo("15000 15000 15000 15000 30000 30000");
    }

    private static PaperLedger steady(
            int watts, double pollMinutes, int phase, int unit, int hours, boolean withPower) {
        PaperLedger ledger = new PaperLedger();
        for (int poll = 0; poll <= Math.round(hours * 60 / pollMinutes); poll++) {
            double minute = poll * pollMinutes;
            ledger.count(minute, Math.floor((700_000 + phase + watts * minute / 60) / unit + 1e-9) * unit);
            if (withPower) {
                ledger.power(minute, watts);
            }
        }
        return ledger.book();
    }
}

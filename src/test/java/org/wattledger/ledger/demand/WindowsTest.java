package org.wattledger.ledger.demand;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;

/** Windows from readings, and the forecast. */
class WindowsTest {

    private static final Instant START = Instant.parse("2026-03-02T10:00:00Z");
    private static final Span QUARTER = new Span(START, START.plus(Span.QUARTER_HOUR));

    private final Evidence evidence = new Evidence(QUARTER, List.of());

    @Test
    void aFineCounterSharesOutItsQuarterHour() {
        read(Quantity.ACTIVE_IMPORT, 15, minute -> 1000L * minute + (minute > 7 ? 5001 : 0));
        read(Quantity.ACTIVE_POWER, 15, minute -> 60_000);

        assertThat(fiveMinutes(20_001)).containsExactly("60000 MEASURED", "120012 MEASURED", "60000 MEASURED");
    }

    @Test
    void powerSharesOutACoarseCounter() {
        read(Quantity.ACTIVE_IMPORT, 15, minute -> minute < 8 ? 0 : 1000);
        read(Quantity.ACTIVE_POWER, 15, minute -> 3900);

        assertThat(fiveMinutes(1000)).containsOnly("4000 MEASURED");
    }

    @Test
    void aLeapThatTheLedgerDidNotBookMakesNoPeak() {
        read(Quantity.ACTIVE_IMPORT, 15, minute -> 1000L * minute + (minute > 7 ? 9_000_000 : 0));

        assertThat(fiveMinutes(15_000)).containsOnly("60000 ESTIMATED");
    }

    @Test
    void withoutALedgerPowerStandsAloneAndEndsWhereItsReadingsDo() {
        read(Quantity.ACTIVE_POWER, 12, minute -> 1000L * minute);
        Minutes minutes = new Minutes(QUARTER);
        minutes.add(Slots.over(QUARTER), evidence, 1);

        assertThat(windows(minutes)).containsExactly("2500 MEASURED", "7500 MEASURED", "null MISSING");
    }

    @Test
    void aWindowThatIsOnlyPartlyKnownHasNoValue() {
        Slots slots = Slots.over(QUARTER);
        slots.book(0, 1_000_000, 60_000, Quality.MEASURED);

        assertThat(Demand.of(slots, 0, 1).value()).isNull();
    }

    @Test
    void theDayOnWhichClocksGoBackHasTwentyFiveHourlyWindows() {
        ZoneId rome = ZoneId.of("Europe/Rome");
        Span day = Step.Calendar.DAY.around(Instant.parse("2026-10-25T12:00:00Z"), rome);

        assertThat(DemandWindow.parse("", "PT60M").startingIn(day, rome)).hasSize(25);
        assertThat(new DemandWindow(Duration.ofMinutes(10), true).startingIn(day, rome))
                .hasSize(1500);
    }

    /** 20 kWh in ten minutes and 10 kWh in the last five would make 120 kW; 25 kWh in all make 100 kW. */
    @Test
    void theForecastSaysHowMuchToShed() {
        read(Quantity.ACTIVE_POWER, 10, minute -> 120_000);

        Forecast forecast = forecast(10).orElseThrow();

        assertThat(forecast.energyWh()).isEqualByComparingTo("20000");
        assertThat(forecast.forecastW()).isEqualByComparingTo("120000");
        assertThat(forecast.shedW()).isEqualByComparingTo("60000");
    }

    @Test
    void aCounterAloneGivesAForecastFromItsLastStep() {
        read(Quantity.ACTIVE_IMPORT, 5, minute -> minute < 5 ? 500L * minute : 3000);

        Forecast forecast = forecast(5).orElseThrow();

        assertThat(forecast.forecastW()).isEqualByComparingTo("52000");
        assertThat(forecast.shedW()).isZero();
    }

    @Test
    void oneStepOfACoarseCounterIsNoBurstOfLoad() {
        read(Quantity.ACTIVE_IMPORT, 5, minute -> minute < 5 ? 0 : 1000);

        assertThat(forecast(5).orElseThrow().presentW()).isEqualByComparingTo("12000");
    }

    @Test
    void oldReadingsGiveNoForecast() {
        read(Quantity.ACTIVE_POWER, 5, minute -> 120_000);

        assertThat(forecast(10)).isEmpty();
    }

    private void read(Quantity quantity, int lastMinute, IntToLongFunction value) {
        for (int minute = 0; minute <= lastMinute; minute++) {
            evidence.add(new Reading(
                    1,
                    START.plusSeconds(60L * minute),
                    Map.of(quantity, BigDecimal.valueOf(value.applyAsLong(minute)))));
        }
    }

    private List<String> fiveMinutes(long bookedWh) {
        Slots slots = Slots.over(QUARTER);
        slots.book(0, bookedWh * 1000, Slots.MILLIS, Quality.MEASURED);
        Minutes minutes = new Minutes(QUARTER);
        minutes.add(slots, evidence, 1);
        assertThat(minutes.over(QUARTER)).isEqualTo(Demand.of(slots, 0, 1));
        return windows(minutes);
    }

    private static List<String> windows(Minutes minutes) {
        return DemandWindow.parse("", "PT5M")
                .startingIn(QUARTER, ZoneOffset.UTC)
                .map(minutes::over)
                .map(window -> window.value() + " " + window.quality())
                .toList();
    }

    private Optional<Forecast> forecast(int minute) {
        Instant now = START.plusSeconds(60L * minute);
        return Forecast.Progress.of(evidence, QUARTER, now, Duration.ofMinutes(1))
                .map(progress -> Forecast.of(QUARTER, now, progress, BigDecimal.valueOf(100_000)));
    }
}

package org.wattledger.ui.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0          | W   | 0 W
            -0.01      | W   | 0.0 W
            999        | W   | 999.0 W
            1234       | W   | 1.23 kW
            -45678     | var | -45.7 kvar
            45678900   | Wh  | 45,679 kWh
            456789000  | Wh  | 456.8 MWh
            230.04     | V   | 230.0 V
            49.985     | Hz  | 49.99 Hz
            0.9876     | ''  | 0.988
            """)
    void anAmountHasAUnitAndSensibleDigits(BigDecimal value, String unit, String shown) {
        assertThat(Numbers.amount(value, unit).replace('\u00a0', ' ')).isEqualTo(shown);
    }

    @Test
    void whatIsNotKnownIsNotZero() {
        assertThat(Numbers.amount(null, "W")).isEqualTo("–");
    }

    @Test
    void aCounterKeepsEveryWattHour() {
        assertThat(Scale.ofCounter("Wh").format(new BigDecimal("9876543210123")))
                .isEqualTo("9,876,543,210.123\u00a0kWh");
    }

    @Test
    void nearlyAllIsNotShownAsAll() {
        assertThat(Numbers.percent(0.99999)).isEqualTo("99.9%");
        assertThat(Numbers.percent(0.00001)).isEqualTo("0.1%");
        assertThat(Numbers.percent(-0.00001)).isEqualTo("-0.1%");
        assertThat(Numbers.percent(1)).isEqualTo("100%");
    }

    @Test
    void theHourThatHappensTwiceSaysWhichItIs() {
        ZoneId rome = ZoneId.of("Europe/Rome");
        assertThat(Times.clock(Instant.parse("2025-10-26T00:30:00Z").atZone(rome)))
                .isEqualTo("02:30 +02:00");
        assertThat(Times.clock(Instant.parse("2025-10-26T01:30:00Z").atZone(rome)))
                .isEqualTo("02:30 +01:00");
        assertThat(Times.clock(Instant.parse("2025-10-26T02:30:00Z").atZone(rome)))
                .isEqualTo("03:30");
    }

    @Test
    void aShareIsRoundedHalfUpAsOnTheBillsPdf() {
        assertThat(Numbers.percent(0.0125)).isEqualTo("1.3%");
    }
}

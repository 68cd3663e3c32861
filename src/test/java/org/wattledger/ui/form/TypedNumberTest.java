package org.wattledger.ui.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedNumberTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            12,5         | en | 12.5
            12.5         | it | 12.5
            0,673        | en | 0.673
            0.673        | it | 0.673
            1.500        | en | 1.5
            1,500        | it | 1.5
            1234,567     | en | 1234.567
            ,5           | en | 0.5
            −1           | en | -1
            1.234.567    | it | 1234567
            1,234.5      | it | 1234.5
            1.234,5      | en | 1234.5
            1 234,5      | fr | 1234.5
            12'345.6     | de | 12345.6
            """)
    void takesEitherDecimalMark(String typed, Locale locale, String meant) {
        assertThat(TypedNumber.parse("factor", typed, locale)).isEqualByComparingTo(meant);
    }

    @Test
    void refusesWhatCouldBeAThousandTimesMore() {
        assertThatThrownBy(() -> TypedNumber.parse("maxPowerW", "1,500", Locale.ENGLISH))
                .hasMessage("maxPowerW: This can be read in two ways. Write 1500 or 1.500.");
        assertThatThrownBy(() -> TypedNumber.parse("baud", "9.600", Locale.ITALIAN))
                .hasMessage("baud: This can be read in two ways. Write 9600 or 9,600.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"abc", "1,2,3", "1.234.5", "12 kW", "1e9", "-", ",", "1,23.4", "1 2"})
    void refusesWhatIsNoNumber(String typed) {
        assertThatThrownBy(() -> TypedNumber.parse("factor", typed, Locale.ENGLISH))
                .hasMessageStartingWith("factor: Enter a number");
    }
}

package org.wattledger.readings;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wattledger.profile.Quantity;
import org.wattledger.profile.ReadingValues;

class PackedValuesTest {

    private static final List<Quantity> QUANTITIES = Stream.of("voltage.l1", "power.active", "energy.active.import")
            .map(Quantity::of)
            .toList();

    @Test
    void valuesOfUpToEighteenDigitsComeBackWithTheirScale() {
        Random random = new Random(1);
        for (int n = 0; n < 2000; n++) {
            Map<Quantity, BigDecimal> values = new HashMap<>();
            QUANTITIES.forEach(quantity -> values.put(
                    quantity, BigDecimal.valueOf(random.nextLong() >> random.nextInt(4, 64), random.nextInt(-6, 19))));

            assertThat(roundTrip(values)).isEqualTo(values);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "230.1000000000000000009, 230.100000000000000",
        "1.4E-45, 0",
        "1E-999999999, 0",
        "3.4028235E+38, 3.4028235E+38"
    })
    void longerValuesAreRounded(BigDecimal given, BigDecimal stored) {
        assertThat(roundTrip(Map.of(QUANTITIES.get(0), given)).values()).containsExactly(stored);
    }

    @Test
    void theFormatIsFixed() {
        assertThat(PackedValues.pack(
                        ReadingValues.of(Map.of(QUANTITIES.get(1), new BigDecimal("-230.5"))), quantity -> 300))
                .asHexString()
                .isEqualTo("01AC02028124");
    }

    private static Map<Quantity, BigDecimal> roundTrip(Map<Quantity, BigDecimal> values) {
        return PackedValues.unpack(PackedValues.pack(ReadingValues.of(values), QUANTITIES::indexOf), QUANTITIES::get);
    }
}

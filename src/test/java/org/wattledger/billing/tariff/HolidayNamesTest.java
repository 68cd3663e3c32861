package org.wattledger.billing.tariff;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class HolidayNamesTest {

    @Test
    void regionsAreNamedInTheReadersLanguage() {
        assertThat(Holidays.regions("DE", Locale.ITALY))
                .containsEntry("DE-BY", "Baviera")
                .containsEntry("DE-SL", "Saarland");
        assertThat(Holidays.regions("DE", Locale.UK)).containsEntry("DE-BY", "Bavaria");
    }

    @Test
    void everyHolidayOfItalyHasAnItalianName() {
        Holidays southTyrol = new Holidays("IT-32", List.of(), List.of());

        assertThat(southTyrol.in(2026, Locale.ITALY))
                .containsEntry(LocalDate.of(2026, 4, 6), "Lunedì dell’Angelo")
                .containsEntry(LocalDate.of(2026, 6, 2), "Festa della Repubblica");
        assertThat(southTyrol.in(2026, Locale.ITALY).values())
                .doesNotContainAnyElementsOf(southTyrol.in(2026, Locale.UK).values());
    }
}

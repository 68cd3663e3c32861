package org.wattledger.billing.tariff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wattledger.billing.Paper.draft;
import static org.wattledger.billing.Paper.tariff;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.wattledger.billing.Template;
import org.wattledger.message.Refusal;

class TariffTest {

    private static final String FLAT = "'charges': [{'type': 'energy', 'price': 1}]";
    private static final String DEARER = "'charges': [{'type': 'energy', 'price': 2}]";
    private static final String DATED = "'versions': [{" + FLAT + "}, {'validFrom': '2026-04-11', " + DEARER + "}]";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'bands': [{'name': 'A', 'when': [{'from': '08:00', 'to': '07:00'}]}]  | bands: No band covers Monday from 07:00 to 08:00 in January
            'bands': [{'name': 'A', 'when': [{'months': [1, 2, 4]}]}]             | Monday from 00:00 to 24:00 in March
            'holidays': 'IT', 'bands': [{'name': 'A', 'when': [{'days': ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun']}]}] | No band covers Holidays
            'bands': [{'name': 'A'}, {'name': 'A '}]                              | bands[1].name: Two bands
            'bands': [{'name': 'A', 'when': [{'from': '08:10'}]}]                 | bands[0].when[0].from: “08:10”
            'bands': [{'name': 'A', 'when': [{'from': '08:00', 'to': '08:00'}]}]  | bands[0].when[0].to
            'bands': [{'name': 'A', 'when': [{'months': [13]}]}]                  | bands[0].when[0].months[0]
            'bands': [{'name': 'A', 'when': [{'days': []}]}]                      | bands[0].when[0].days: An empty list
            'bands': [null]                                                       | bands[0]: A value is required
            'holidays': 'XX'                                                      | holidays: There is no calendar
            'holidays': 'DE-XX'                                                   | DE-BY
            'addHolidays': ['02-30']                                              | addHolidays[0]
            'currency': 'XAU'                                                     | currency
            'versions': []                                                        | versions: Give holidays, bands and charges either
            """)
    void aFaultyCalendarIsRefusedWithItsPlace(String fields, String refusal) {
        assertThatThrownBy(() -> tariff(fields + ", " + FLAT))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(refusal);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'type': 'energy', 'bands': ['B'], 'price': 1                           | bands[0]: There is no band “B”. The bands are: A.
            'type': 'energy'                                                       | price: A value is required
            'price': 1                                                             | type: A value is required
            'type': 'fixed', 'price': 1, 'bands': ['A']                            | bands: A charge of this type does not take that
            'type': 'energy', 'price': 1, 'tiers': [{'above': 0, 'price': 1}]      | tiers: Tiers replace
            'type': 'energy', 'tiers': [{'above': 5, 'price': 1}, {'above': 5, 'price': 1}] | tiers[1].above: Must be higher
            'type': 'energy', 'price': 1, 'factor': 2                              | priceSeriesId: A value is required
            'type': 'energy', 'price': 1e400                                       | price: May have at most
            'type': 'demand', 'price': 1, 'window': 'PT5M'                         | window: “PT5M”
            'type': 'demand', 'price': 1, 'ratchet': {'percent': 120, 'months': 3} | ratchet.percent
            'type': 'reactive', 'price': 1, 'quantity': 'voltage'                  | quantity
            'type': 'tax'                                                          | percent
            """)
    void aFaultyChargeIsRefusedWithItsPlace(String charge, String refusal) {
        assertThatThrownBy(() -> tariff("'versions': [{'bands': [{'name': 'A'}], 'charges': [{" + charge + "}]}]"))
                .isInstanceOf(Refusal.class)
                .hasMessageStartingWith("versions[0].charges[0]." + refusal);
    }

    @Test
    void aNightBelongsToTheDayOnWhichEachOfItsIntervalsStarts() {
        Bands bands = Bands.check(
                "",
                draft("'bands': [{'name': 'A', 'when': [{'days': ['fri'], 'from': '22:00', 'to': '06:00'}]}]").bands);

        assertThat(IntStream.of(0, 23, 24, 87, 88, 95).map(quarter -> bands.at(1, Day.FRI, quarter)))
                .containsExactly(0, 0, Bands.NONE, Bands.NONE, 0, 0);
        assertThat(bands.at(1, Day.SAT, 0)).isEqualTo(Bands.NONE);
    }

    /** Should the library's list change, bills of past years would change with it. */
    @Test
    void italyHasTheHolidaysOfItsThirdBand() {
        assertThat(holidays("'holidays': 'it'", 2027))
                .containsExactly(
                        "01-01", "01-06", "03-28", "03-29", "04-25", "05-01", "06-02", "08-15", "11-01", "12-08",
                        "12-25", "12-26");
    }

    @Test
    void holidaysCanBeAddedAndRemovedOnceOrEveryYear() {
        String edited =
                "'holidays': 'IT', 'addHolidays': ['10-04', '2026-12-07', 'easter-2'], 'removeHolidays': ['easter+1', '2026-06-02']";

        assertThat(holidays(edited, 2026)).contains("10-04", "12-07", "04-03").doesNotContain("04-06", "06-02");
        assertThat(holidays(edited, 2027)).contains("10-04", "03-26", "06-02").doesNotContain("12-07", "03-29");
    }

    @Test
    void aHolidayIsRemovedByTheRuleThatItFollows() {
        Holidays fewer = Holidays.check("", draft("'holidays': 'IT', 'addHolidays': ['12-07']"))
                .without(LocalDate.of(2026, 6, 2))
                .without(LocalDate.of(2026, 4, 6))
                .without(LocalDate.of(2026, 12, 7));

        assertThat(fewer).isEqualTo(new Holidays("IT", List.of(), List.of("06-02", "easter+1")));
        assertThat(new Holidays("US", List.of(), List.of())
                        .without(LocalDate.of(2026, 11, 26))
                        .removed())
                .containsExactly("2026-11-26");
    }

    @Test
    void easterIsTheCalendarsInEveryYear() {
        for (int year = 1971; year < 2200; year++) {
            assertThat(holidays("'holidays': 'IT'", year))
                    .containsAll(holidays("'addHolidays': ['easter', 'easter+1']", year));
        }
    }

    @Test
    void aRegionHasHolidaysOfItsOwnAndAnObservedDayCounts() {
        assertThat(holidays("'holidays': 'DE-BY'", 2026)).contains("01-06");
        assertThat(holidays("'holidays': 'DE'", 2026)).doesNotContain("01-06");
        assertThat(holidays("'holidays': 'US'", 2026)).contains("07-03");
    }

    @ParameterizedTest
    @EnumSource
    void aTemplateIsSoundAndSaysThatItsPricesAreExamples(Template template) {
        Tariff tariff = Tariff.check(1, template.draft(Locale.ENGLISH));

        assertThat(tariff.name()).endsWith("(example prices)");
        assertThat(tariff.edited(unchanged -> {})).isEqualTo(tariff);
    }

    @Test
    void ofTheTwoFormsTheOneThatWasChangedCounts() {
        assertThat(tariff(FLAT).edited(edit -> edit.charges = draft(DEARER).charges))
                .isEqualTo(tariff(DEARER));
        assertThat(tariff(FLAT).edited(edit -> edit.versions = draft(DATED).versions))
                .isEqualTo(tariff(DATED));
        assertThatThrownBy(() -> tariff(FLAT).edited(edit -> {
                    edit.charges = draft(DEARER).charges;
                    edit.versions = draft(DATED).versions;
                }))
                .hasMessageContaining("not in both");
    }

    @Test
    void theShortFormNeverOverwritesDatedVersions() {
        assertThatThrownBy(() -> tariff(DATED).edited(edit -> edit.charges = draft(DEARER).charges))
                .hasMessageContaining("has dated versions");
        assertThatThrownBy(() -> tariff(DATED).edited(edit -> edit.holidays = "IT"))
                .hasMessageContaining("has dated versions");
    }

    private static List<String> holidays(String fields, int year) {
        return Holidays.check("", draft(fields)).in(year, Locale.ENGLISH).keySet().stream()
                .map(day -> day.toString().substring(5))
                .toList();
    }
}

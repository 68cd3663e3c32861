package org.wattledger.exchange.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wattledger.exchange.table.Question;
import org.wattledger.message.Refusal;

class DoubtsTest {

    private Reader reader;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        reader = new Reader(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dateOrder   | mdy      | Start,kWh / 02/03/2026 00:00,2 / 02/03/2026 00:15,1                   | 02-03T00:00+01 2 1
            dateOrder   | dmy      | Day,Usage kWh / 01/01/2026,2 / 01/02/2026,1 / 01/03/2026,3            | 01-01T00:00+01 2 02-01
            decimalMark | comma    | Start;kWh / 2026-03-14 00:00;2.345 / 2026-03-14 00:15;1.234           | 2345 1234
            decimalMark | point    | Start;kWh / 2026-03-14 00:00;1,234 / 2026-03-14 00:15;987             | 1234 987
            unit        | MWh      | Start,Energy / 2026-03-14 00:00,2 / 2026-03-14 00:15,1                | 2000 1000
            unit        | Wh       | Start,Energy (0.001 kWh) / 2026-03-14 00:00,2 / 2026-03-14 00:15,1    | 0.002 0.001
            kind        | counter  | Start,kWh / 2026-03-14 00:00,1 / 2026-03-14 00:15,2                   | 1 03-14T00:15+01 2
            kind        | counter  | Start,Usage kWh / 2026-03-14 00:00,901 / 2026-03-14 00:15,902         | 901 03-14T00:15+01 902
            stamp       | end      | Time,kWh / 2026-03-14 10:00,2 / 2026-03-14 10:15,1                    | 03-14T09:45+01 2 1
            stamp       | end      | End date,kWh / 2026-02-01,2 / 2026-03-01,1                            | 01-01T00:00+01 2
            interval    | PT1H     | Start,kW / 2026-03-14 10:00,2                                         | 2 03-14T11:00+01
            column      | South    | Start,North (kWh),South (kWh) / 2026-03-14 00:00,2,4 / 2026-03-14 00:15,1,3 | 4 3
            column      | 3        | Start,kW,Amount / 2026-03-14 00:00,2,4kWh / 2026-03-14 00:15,1,3kWh   | 4 3
            timeColumn  | Read     | Read,Sent,kW / 2026-03-14 00:00,2026-03-15 09:00,1 / 2026-03-14 12:00,2026-03-15 09:01,2 | 03-14T00:00+01 12 24
            signed      | true     | Start,kWh / 2026-03-14 00:00,2 / 2026-03-14 00:15,-1                  | export 03-14T00:00+01 0 1
            quantity    | energy.active.export | Einspeisung / Start,kWh / 2026-03-14 00:00,2 / 2026-03-14 00:15,1 | export
            """)
    void asksWhatTheFileLeavesOpen(String field, String answer, String text, String values) throws IOException {
        Path file = reader.file(text);

        assertThatThrownBy(() -> reader.read(file, ""))
                .isInstanceOf(Question.Open.class)
                .hasMessageStartingWith(field + ": ");
        assertThat(reader.read(file, field + "=" + answer)).contains(values);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kind=interval               | From,To,kWh / 2026-01-01,2026-01-31,5 / 2026-02-01,2206-02-28,4
            kind=counter                | From,To,kWh / 2026-01-01,2026-01-31,5 / 2026-02-01,2062-02-28,9
            kind=interval&interval=P9999M&stamp=start | Time,kWh / 2026-01-01 00:00,5
            kind=interval&interval=P9999M&stamp=end   | Time,kWh / 2026-01-01 00:00,5
            """)
    void refusesAnIntervalThatReachesIntoAnotherAge(String answers, String text) {
        assertThatThrownBy(() -> reader.read(reader.file(text), answers))
                .hasMessageContaining("before 1970 or in the future");
    }

    /** The present is 01:00 on 1 January 2027 in Rome. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            interval | 00:15,4 / 00:30,0 / 00:45,3 / 01:00,2           | 00:15+01 4 0 3 01-01T01:00+01
            interval | 00:15,4 / 00:30,0 / 00:45,0 / 01:00,0 / 01:15,0 | 00:15+01 4 01-01T00:30+01
            interval | 00:15,4 / 00:30,0 / 00:45,0 / 01:00,2 / 01:15,0 | 00:15+01 4 0 0 01-01T01:00+01
            interval | 00:15,4 / 00:30,0 / 00:45,0 / 01:00,- / 01:15,- | 00:15+01 4 0 0 01-01T01:00+01
            counter  | 00:30,7 / 00:45,8 / 01:00,9 / 01:15,9           | 00:30+01 7 01-01T00:45+01 8 01-01T01:00+01 9
            counter  | 00:30,7 / 00:45,8 / 01:00,0 / 01:15,0           | 00:30+01 7 01-01T00:45+01 8
            """)
    void leavesOutTheFutureAndTheZerosThatPadAFileUpToIt(String kind, String rows, String values) throws IOException {
        Path file = reader.file(("Start,kWh / " + rows).replace(" / ", " / 2027-01-01 "));

        assertThat(reader.read(file, "kind=" + kind)).isEqualTo("active.import 01-01T" + values);
    }

    @Test
    void saysThatARunningMonthIsLeftOut() throws IOException {
        Path both = reader.file("From,To,kWh / 2026-12-01,2026-12-31,5 / 2027-01-01,2027-01-31,4");
        try (SeriesFile read = reader.open(both, "kind=interval")) {
            assertThat(read.series().get(0).values()).hasSize(1);
            assertThat(read.interpretation().notes().toString()).contains("are left out: 1, first in line 3");
        }
        assertThatThrownBy(() -> reader.read(reader.file("From,To,kWh / 2027-01-01,2027-01-31,4"), "kind=interval"))
                .hasMessageContaining("only for times that are not over yet");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Start;kWh / 2026-03-14 00:00;1.234 / 2026-03-14 00:15;0.673  | 1.234 0.673
            Start;kWh / 2026-03-14 00:00;1.234 / 2026-03-14 00:15;12,5   | 1234 12.5
            Start;kWh / 2026-03-14 00:00;2,345 / 2026-03-14 00:15;1,234  | 2.345 1.234
            Start,kWh / 2026-03-14 00:00,2.345 / 2026-03-14 00:15,1.234  | 2.345 1.234
            Start;kWh / 2026-03-14 00:00;9876 / 2026-03-14 00:15;1.234   | 9876 1.234
            """)
    void decidesTheDecimalMarkOncePerColumn(String text, String values) throws IOException {
        assertThat(reader.read(reader.file(text), "")).contains("+01 " + values + " 03-14");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-03-14 00:15,about 3     | Line 3: “about 3” in column B is not a number
            2026-03-14 00:15,#DIV/0!     | Line 3: “#DIV/0!” in column B is not a number
            2026-03-14 00:15,"3,25"      | Line 3: “3,25” does not fit the decimal mark
            2026-03-14 00:15,3,25        | Line 3: The row has more cells than the header
            2026-03-14 00:15,1e99        | Line 3: “1e99” in column B is too large
            2026-02-30 00:15,3           | Line 3: “2026-02-30 00:15” is not a date of the calendar
            2026-03-14 25:15,3           | Line 3: “2026-03-14 25:15” is not a date and time
            yesterday,3                  | Line 3: “yesterday” is not a date and time
            ,3                           | Line 3: The row has a value but no time
            2062-03-14 00:15,3           | Line 3: 2062-03-14 is before 1970 or in the future
            2026-03-29 02:15,3           | Line 3: There is no 2026-03-29 02:15 in Europe/Rome
            2026-03-14 00:00,3           | Line 3: Line 2 gives another value for the same time
            2026-03-14 00:15,"3          | Line 3: A quotation mark
            """)
    void namesABadRowByItsLine(String row, String error) throws IOException {
        Path file = reader.file("Start,kWh / 2026-03-14 00:00,2.5 / " + row + " / 2026-03-14 00:30,1.5");

        assertThatThrownBy(() -> reader.read(file, "kind=interval"))
                .isInstanceOf(Refusal.class)
                .hasMessageStartingWith(error);
    }

    @ParameterizedTest
    @CsvSource({
        "9000, 13, 99, counter",
        "0, 60, 99, counter",
        "0, 13, 99, kind:",
        "0, 90, 30, kind:",
        "0, 90, 2, interval"
    })
    void takesValuesForACounterOnlyWhenNoLoadLooksLikeThat(int base, int rows, int period, String outcome)
            throws IOException {
        StringBuilder text = new StringBuilder("Start,kWh");
        for (int i = 0; i < rows; i++) {
            text.append("\n2026-03-14 %02d:%02d,%d".formatted(i / 4, i % 4 * 15, base + i % period));
        }

        try (SeriesFile file = reader.open(reader.file(text.toString()), "")) {
            assertThat(file.series().get(0).description().kind().name()).isEqualToIgnoringCase(outcome);
        } catch (Question.Open open) {
            assertThat(open).hasMessageStartingWith(outcome);
        }
    }

    @Test
    void aRowOfThePeakTariffIsNoTotal() throws IOException {
        Path file = reader.file(
                "Start,kWh,Band / 2026-03-14 00:00,2,Peak / 2026-03-14 0015,1,Peak / 2026-03-14 00:30,3,Peak");

        assertThatThrownBy(() -> reader.read(file, "")).hasMessageStartingWith("Line 3: ");
    }

    @Test
    void aBadFirstRowIsNotTakenForTheHeader() throws IOException {
        Path file = reader.file("Start,kWh / 2026-03-1x 00:00,2 / 2026-03-14 00:15,1 / 2026-03-14 00:30,3");

        assertThatThrownBy(() -> reader.read(file, "")).hasMessageStartingWith("Line 2: ");
    }

    @Test
    void aBadValueInTheFirstRowIsNamed() throws IOException {
        Path file = reader.file("Start,kWh / 2026-03-14 00:00,x / 2026-03-14 00:15,1 / 2026-03-14 00:30,3");

        assertThatThrownBy(() -> reader.read(file, "")).hasMessageStartingWith("Line 2: ");
    }

    @Test
    void strayQuotationMarksSwallowNoRows() throws IOException {
        Path file =
                reader.file("Start,kWh,Note / 2026-03-14 00:00,2,\"a / 2026-03-14 00:15,1,b\" / 2026-03-14 00:30,1,c");

        assertThatThrownBy(() -> reader.read(file, "")).hasMessageStartingWith("Line 2: A quotation mark opens");
    }

    @Test
    void aFileInStandardTimeIsRefusedWithItsOffset() throws IOException {
        Path file = reader.file("Start,kW / 2026-03-29 01:00,1 / 2026-03-29 02:00,1 / 2026-03-29 03:00,1");

        assertThatThrownBy(() -> reader.read(file, "")).hasMessageEndingWith("give the time zone +01:00.");
        assertThat(reader.read(file, "timeZone=+01:00")).endsWith("03-29T01:00+01 1 1 1 03-29T05:00+02");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kind=power                      | kind: Column kWh is in kWh
            quantity=energy.reactive.import | unit: kWh is not a unit of energy.reactive.import
            unit=litres                     | unit: “litres” is not one of
            column=Gas                      | column: No single column is called “Gas”. Give one of: kWh.
            stamp=middle                    | stamp: “middle” is not one of start, end.
            timeZone=Mars                   | timeZone: “Mars” is not a time zone
            """)
    void refusesAnAnswerThatDoesNotSuit(String answers, String error) throws IOException {
        Path file = reader.file("Start,kWh / 2026-03-14 00:00,2 / 2026-03-14 00:15,1");

        assertThatThrownBy(() -> reader.read(file, answers)).hasMessageStartingWith(error);
    }
}

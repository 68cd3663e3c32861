package org.wattledger.ledger.booking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.wattledger.ledger.booking.PaperLedger.at;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;

class JudgeTest {

    /** Readings a quarter-hour apart. Each case must hold with a limit of 50 kW and without one. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a zero on a young counter | 500 1000 0 2000 2500 | 500 500e 500e 500 | GLITCH
            a spike that the circuit could carry | 80000 80500 89000 81500 82000 | 500 500e 500e 500 | GLITCH
            a dip | 80000 80500 80400 81500 82000 | 500 500e 500e 500 | GLITCH
            garbage of all sizes | 80000 80500 7e8 9e8 0 82500 83000 | 500 500e 500e 500e 500e 500 | GLITCH
            every other reading zero | 80000 0 81000 0 82000 0 83000 | 500e 500e 500e 500e 500e 500e | GLITCH GLITCH GLITCH
            a zero between the only two readings | 8000000 0 8001000 | 500e 500e | GLITCH
            a first reading of zero | 0 8000000 8000500 8001000 | - 500 500 | LEAP
            a zero while below the high mark | 80000 80500 79000 79500 0 80500 81000 | 500 0 0 0e 0e 500 | RESTART GLITCH
            a rollover of 32 bits | 4294966500 4294967000 204 704 | 500 500 500 | ROLLOVER
            a rollover of 32 bits in tenths | 429496000 429496500 270.4 770.4 | 500 500 500 | ROLLOVER
            a zero just below the top | 998600 999100 0 100 600 | 500 900 100 500 | ROLLOVER
            a reset that soon passes the old value | 600 1100 200 700 1200 1700 | 500 200 500 500 500 | RESET
            a reset after garbage | 80000 80500 9e8 200 700 1200 | 500 100e 100e 500 500 | GLITCH RESET
            a leap down | 8000000 8000500 3000000 3000500 3001000 | 500 - 500 500 | LEAP
            a leap that only one reading shows | 80000 80500 81000 5000000 | 500 500 - | PENDING
            a leap that is overturned | 80000 80500 5e6 5000500 5001000 82500 | 500 500e 500e 500e 500e | GLITCH
            a leap and a zero after it | 80000 80500 5e6 5000500 5001000 0 5002000 | 500 - 500 500 500e 500e | LEAP GLITCH
            a load that starts after a rest | 5000 5000 5000 5000 6000 7000 | 0 0 0 1000 1000 |
            """)
    void judges(String name, String readings, String slots, String verdicts) {
        double[] values =
                Stream.of(readings.split(" ")).mapToDouble(Double::parseDouble).toArray();
        for (long limit : new long[] {0, 50_000}) {
            PaperLedger ledger =
                    new PaperLedger().maxPowerW(limit).every(15, values).book();

            assertThat(ledger.slots(values.length - 1))
                    .as("%s, limit %d", name, limit)
                    .isEqualTo(slots);
            assertThat(ledger.verdicts().stream().map(Verdict::name).collect(Collectors.joining(" ")))
                    .as("%s, limit %d", name, limit)
                    .isEqualTo(verdicts == null ? "" : verdicts);
        }
    }

    @Test
    void theManualsExamplesHold() throws IOException {
        List<String[]> examples = Files.readAllLines(Path.of("docs/ledger.md")).stream()
                .filter(line -> line.matches("\\| [^|]+ \\| `[\\d ]+` \\| `.*"))
                .map(line -> line.replace("`", "").split("\\|"))
                .toList();

        assertThat(examples).hasSizeGreaterThan(8);
        for (String[] cells : examples) {
            String verdicts = cells[4].strip().replace("none", "").toUpperCase(Locale.ROOT);
            judges(cells[1], cells[2].strip(), cells[3].strip(), verdicts);
        }
    }

    @Test
    void withNothingToJudgeByAForwardStepIsPlausible() {
        assertThat(new PaperLedger().every(15, 0, 5_000_000).book().slots(1)).isEqualTo("5000000");
    }

    @Test
    void aStepOverTheLimitIsNotBooked() {
        PaperLedger ledger = new PaperLedger()
                .maxPowerW(10_000)
                .every(15, 10, 2510, 5510, 7510, 9510)
                .book();

        assertThat(ledger.slots(4)).isEqualTo("2500 - 2000 2000");
    }

    @Test
    void aLargeLoadThatLastsIsRealWhateverCameBefore() {
        PaperLedger ledger = new PaperLedger()
                .every(15, 0, 10, 20, 30, 500_030, 900_030, 900_040)
                .book();

        assertThat(ledger.slots(6)).isEqualTo("10 10 10 500000 400000 10");
    }

    @Test
    void powerReadingsVouchForABurstOrDenyIt() {
        PaperLedger seen = new PaperLedger().every(15, 0, 10, 20, 100_020, 100_030, 100_040);
        PaperLedger unseen = new PaperLedger().every(15, 0, 10, 20, 15_020, 15_030, 15_040);
        for (int minute = 0; minute <= 75; minute++) {
            seen.power(minute, minute > 30 && minute < 45 ? 430_000 : 40);
            unseen.power(minute, 40);
        }

        assertThat(seen.book().slots(5)).isEqualTo("10 10 100000 10 10");
        assertThat(unseen.book().slots(5)).isEqualTo("10 10 - 10 10");
    }

    @Test
    void aLeapWithinASlotIsFoundAmongNineHundredReadings() {
        PaperLedger ledger = new PaperLedger().maxPowerW(100_000);
        for (int second = 0; second <= 900; second++) {
            ledger.count(second / 60.0, 7 + second + (second >= 400 ? 5000 : 0));
        }

        assertThat(ledger.book().booked.get(at(0)))
                .isEqualTo(new PaperLedger.Booked(899_000, 899_000, Quality.MEASURED));
        assertThat(ledger.mostCountsRead).isLessThan(12);
    }

    @Test
    void aCounterThatFreezesAndCatchesUpLosesNothing() {
        PaperLedger ledger =
                new PaperLedger().maxPowerW(3000).every(15, 10, 510, 1010, 1010, 1010, 1010, 3010, 3510, 4010);

        assertThat(ledger.book().slots(8)).isEqualTo("500 500 500e 500e 500e 500e 500 500");
        assertThat(ledger.verdicts()).containsExactly(Verdict.STALL);
    }

    @Test
    void aCounterThatResetsEveryNightCountsEveryDay() {
        PaperLedger ledger = new PaperLedger();
        for (int slot = 0; slot <= 5 * 96; slot++) {
            ledger.count(slot * 15.0, Math.min(48, Math.max(0, slot % 96 - 24)) * (300 + 101.0 * (slot / 96 % 2)));
        }

        assertThat(ledger.book().totalMilli()).isEqualTo(48_000L * (3 * 300 + 2 * 401));
    }

    @Test
    void aNewSerialNumberStopsAStepThatWouldBePlausible() {
        PaperLedger ledger =
                new PaperLedger().every(15, 80_000, 80_500).count(75, 83_000).count(90, 83_500);
        ledger.notes = new Notes(List.of(), List.of(), List.of(at(75)));

        assertThat(ledger.book().slots(6)).isEqualTo("500 - - - - 500");
        assertThat(ledger.verdicts()).containsExactly(Verdict.REPLACEMENT);
    }

    @Test
    void aNewSerialNumberCostsNothingWhenTheCounterGoesOnAsBefore() {
        PaperLedger ledger = new PaperLedger().every(15, 80_000, 80_500, 81_000, 81_500);
        ledger.notes = new Notes(List.of(), List.of(), List.of(at(30)));

        assertThat(ledger.book().slots(3)).isEqualTo("500 500 500");
    }

    @Test
    void closingAndOpeningReadingsCloseTheLeap() {
        PaperLedger ledger = new PaperLedger().every(15, 80_000, 80_500, 5_000_300, 5_000_800);
        ledger.notes =
                new Notes(List.of(), List.of(new Notes.Replacement(at(21), 80_700_000L, 5_000_000_000L)), List.of());

        assertThat(ledger.book().slots(3)).isEqualTo("500 500 500");
        assertThat(ledger.booked.get(at(15)).coveredMillis()).isEqualTo(Slots.MILLIS);
    }

    @Test
    void aReplacementDatedTooEarlyBooksNoPhantomEnergy() {
        PaperLedger ledger = new PaperLedger().every(15, 80_000, 80_500, 81_000, 310, 810, 1310);
        ledger.notes = new Notes(List.of(), List.of(new Notes.Replacement(at(20), 81_200_000L, 10_000L)), List.of());

        assertThat(ledger.maxPowerW(50_000).book().totalMilli()).isEqualTo(2_500_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            80000 80500 5e6 5000500 5001000 | COUNTED | 500 4919500 500 500
            80000 80500 5e6 5000500 5001000 | GLITCH  | 500 - - -
            80000 80500 200 700 1200        | LEAP    | 500 - 500 500
            80000 80500 200 700 1200        | ROLLOVER| 500 19700 500 500
            80000 80500 200                 | RESET   | 500 200
            80000 80500 79700 80200 80700   | LEAP    | 500 - 500 500
            80000 80500 79700 80200 80800   | GLITCH  | 500 100e 100e 100e
            80000 80500 200 700 1200        | RESTART | 500 0 0 0
            """)
    void aUserOverrules(String readings, Verdict verdict, String slots) {
        double[] values =
                Stream.of(readings.split(" ")).mapToDouble(Double::parseDouble).toArray();
        PaperLedger ledger =
                new PaperLedger().every(15, values).ruling(15, 30, verdict).book();

        assertThat(ledger.slots(values.length - 1)).isEqualTo(slots);
        assertThat(ledger.findings).extracting(Finding::verdict, Finding::ruled).containsExactly(tuple(verdict, true));
    }
}

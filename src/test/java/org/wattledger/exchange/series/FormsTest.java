package org.wattledger.exchange.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wattledger.exchange.series.Reader.FILES;
import static org.wattledger.exchange.series.Reader.ROME;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wattledger.ledger.slot.Quality;

class FormsTest {

    private Reader reader;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        reader = new Reader(folder);
    }

    static List<Path> spellings() throws IOException {
        try (Stream<Path> files = Files.list(FILES.resolve("spellings"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void everySpellingGivesTheSameValuesWithoutAQuestion(Path file) throws IOException {
        assertThat(reader.read(file, "")).isEqualTo("active.import 03-14T00:00+01 1234.5 0.673 12 03-14T00:45+01");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            counter.csv                | ''          | active.import 03-14T00:00+01 1000.5 03-14T06:07+01 1003 03-15T00:00+01 1010.25
            days.csv                   | ''          | active.import 03-28T00:00+01 24 03-29T00:00+01 23 03-30T00:00+02 24 03-31T00:00+02
            months.csv                 | ''          | active.import 01-01T00:00+01 3000 02-01T00:00+01 2000 03-01T00:00+01
            month-ends.csv             | ''          | active.import 01-01T00:00+01 3000 02-01T00:00+01 2000 03-01T00:00+01
            billing-periods.csv        | ''          | active.import 01-01T00:00+01 3000 01-18T00:00+01 2000 03-01T00:00+01
            gaps.csv                   | ''          | active.import 03-14T00:00+01 1 03-14T00:15+01 gap 03-14T00:30+01 2 03-14T00:45+01 gap 03-14T01:15+01 1 03-14T01:30+01
            hour-24.csv                | ''          | active.import 03-14T22:00+01 2 1 3 03-15T01:00+01
            midnight-with-old-date.csv | ''          | active.import 03-14T21:00+01 4 2 1 3 03-15T01:00+01
            two-sheets.xlsx            | sheet=south | active.import 03-14T00:00+01 20 10 30 03-14T00:45+01
            signed.csv                 | signed=true | active.import 03-14T00:00+01 2 0 03-14T00:30+01; active.export 03-14T00:00+01 0 0.5 03-14T00:30+01
            several-columns.csv        | column=d    | reactive.import 03-14T00:00+01 1 0.5 03-14T00:30+01
            several-columns.csv        | quantity=energy.active.export | active.export 03-14T00:00+01 0.5 0 03-14T00:30+01
            direction-column.csv       | quantity=energy.active.export | active.export 03-14T00:00+01 0.5 0 03-14T00:30+01
            group-headings.csv         | column=export kvarh           | reactive.export 03-14T00:00+01 8 7 03-14T00:30+01
            """)
    void readsEachLayout(String file, String answers, String values) throws IOException {
        assertThat(reader.read(FILES.resolve(file), answers)).isEqualTo(values);
    }

    @ParameterizedTest
    @ValueSource(strings = {"several-columns", "direction-column", "blocks-with-titles", "blocks-with-headers"})
    void tellsImportFromExport(String name) throws IOException {
        assertThat(reader.read(FILES.resolve(name + ".csv"), ""))
                .startsWith("active.import 03-14T00:00+01 2 1 03-14T00:30+01;"
                        + " active.export 03-14T00:00+01 0.5 0 03-14T00:30+01");
    }

    @ParameterizedTest
    @ValueSource(strings = {"starts", "ends", "padded"})
    void crossesTheSpringChange(String name) throws IOException {
        assertThat(reader.read(FILES.resolve("spring-" + name + ".csv"), ""))
                .isEqualTo("active.import 03-29T01:00+01 9 8 7 6 03-29T04:00+02");
    }

    @ParameterizedTest
    @ValueSource(strings = {"starts", "newest-first", "ends", "ends-by-old-clock", "start-and-end", "in-pairs"})
    void resolvesTheRepeatedHourByRowOrder(String name) throws IOException {
        assertThat(reader.read(FILES.resolve("autumn-" + name + ".csv"), ""))
                .isEqualTo("active.import 10-25T01:30+02 9 8 7 6 5 4 10-25T03:30+01");
    }

    /** In these files the n-th interval of the day holds n kWh. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            96-ranges,           96, 03-14T00:00+01, 03-15T00:00+01
            48-ends-and-total,   48, 03-14T00:00+01, 03-15T00:00+01
            24-starts,           24, 03-14T00:00+01, 03-15T00:00+01
            24-last-first,       24, 03-14T00:00+01, 03-15T00:00+01
            24-counted,          24, 03-14T00:00+01, 03-15T00:00+01
            24-without-header,   24, 03-14T00:00+01, 03-15T00:00+01
            spring-empty,        23, 03-29T00:00+01, 03-30T00:00+02
            spring-zeros,        23, 03-29T00:00+01, 03-30T00:00+02
            spring-short,        23, 03-29T00:00+01, 03-30T00:00+02
            spring-two-rows,     92, 03-29T00:00+01, 03-30T00:00+02
            autumn-long,         25, 10-25T00:00+02, 10-26T00:00+01
            autumn-25-counted,   25, 10-25T00:00+02, 10-26T00:00+01
            autumn-extra-column, 25, 10-25T00:00+02, 10-26T00:00+01
            autumn-two-rows,    100, 10-25T00:00+02, 10-26T00:00+01
            hour-numbers,        25, 10-25T00:00+02, 10-26T00:00+01
            """)
    void readsWholeDays(String name, int intervals, String from, String to) throws IOException {
        String values =
                IntStream.rangeClosed(1, intervals).mapToObj(Integer::toString).collect(Collectors.joining(" "));

        assertThat(reader.read(FILES.resolve("days/" + name + ".csv"), "unit=kWh&kind=interval"))
                .isEqualTo("active.import " + from + " " + values + " " + to);
    }

    @ParameterizedTest
    @CsvSource({"15, 0, false", "15, 1, false", "60, 0, true", "60, 1, true", "30, 1, true"})
    void aYearOfLocalTimesNeedsNoAnswers(int minutes, int stampAt, boolean newestFirst) throws IOException {
        Random random = new Random(minutes + stampAt);
        DateTimeFormatter local =
                DateTimeFormatter.ofPattern("dd/MM/yyyy HH:mm").withZone(ROME);
        Instant first = LocalDate.of(2025, 1, 1).atStartOfDay(ROME).toInstant();
        Duration step = Duration.ofMinutes(minutes);
        List<Series.Value> expected = new ArrayList<>();
        List<String> rows = new ArrayList<>();
        for (int i = 0; i < 365 * 1440 / minutes; i++) {
            Instant start = first.plus(step.multipliedBy(i));
            BigDecimal kwh = BigDecimal.valueOf(random.nextInt(5000), 3);
            rows.add(local.format(start.plus(step.multipliedBy(stampAt))) + ";"
                    + kwh.toString().replace('.', ','));
            expected.add(new Series.Value(
                    start.toEpochMilli(),
                    start.plus(step).toEpochMilli(),
                    kwh.movePointRight(3).setScale(3),
                    Quality.MEASURED));
        }
        if (newestFirst) {
            Collections.reverse(rows);
        }

        assertThat(reader.values(reader.file("Time;kWh\n" + String.join("\n", rows)), ""))
                .isEqualTo(expected);
    }

    @Test
    void followsAChangeOfInterval() throws IOException {
        StringBuilder text = new StringBuilder("Start,kW");
        for (int minute = 0; minute < 1440; minute += minute < 14 * 60 ? 60 : 15) {
            text.append("\n2026-03-14 %02d:%02d,4".formatted(minute / 60, minute % 60));
        }

        assertThat(reader.read(reader.file(text.toString()), ""))
                .isEqualTo("active.import 03-14T00:00+01" + " 4".repeat(14) + " 03-14T14:00+01" + " 1".repeat(40)
                        + " 03-15T00:00+01");
    }

    @Test
    void roundingOfMeanPowerLosesNothing() throws IOException {
        Path file = reader.file("Start,Power (W) / 2026-03-14 00:00,1 / 2026-03-14 00:20,1 / 2026-03-14 00:40,1");

        assertThat(reader.values(file, ""))
                .extracting(value -> value.amount().toPlainString())
                .containsExactly("0.333", "0.334", "0.333");
    }

    @Test
    void anEstimateStaysOneAndAPartlyKnownIntervalIsAGap() throws IOException {
        Path file = reader.file("start,end,energy.active.import (Wh),quality,coverage"
                + " / 2026-03-14 00:00,2026-03-14 01:00,5,estimated,1"
                + " / 2026-03-14 01:00,2026-03-14 02:00,6,measured,0.5"
                + " / 2026-03-14 02:00,2026-03-14 03:00,,missing,0");

        assertThat(reader.values(file, "")).extracting(Series.Value::quality).containsExactly(Quality.ESTIMATED);
    }

    @Test
    void saysHowItReadTheFile() throws IOException {
        try (SeriesFile file = reader.open(FILES.resolve("blocks-with-titles.csv"), "")) {
            assertThat(file.rows()).isEqualTo(4);
            assertThat(file.interpretation().file().separator()).isEqualTo(";");
            assertThat(file.interpretation().firstLine()).isEqualTo(3);
            assertThat(file.interpretation().dateOrder()).isEqualTo(DateOrder.DMY);
            assertThat(file.interpretation().notes())
                    .first()
                    .hasToString("Rows of totals are left out: 1, first in line 5.");
            assertThat(file.series().get(1).description().intervals()).containsExactly("PT15M");
        }
    }
}

package org.wattledger.exchange.series;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wattledger.exchange.table.TableFile;

/** Reads files for a site in Rome, and writes what they hold in a form that a test can spell out. */
record Reader(Path folder) {

    static final Path FILES = Path.of("src/test/resources/imports");
    static final ZoneId ROME = ZoneId.of("Europe/Rome");

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("MM-dd'T'HH:mmx").withZone(ROME);

    /** The answers are written as in a URL. */
    SeriesFile open(Path file, String answers) throws IOException {
        Answers given = new Answers(Stream.of(answers.split("&"))
                .filter(pair -> !pair.isEmpty())
                .collect(Collectors.groupingBy(
                        pair -> pair.substring(0, pair.indexOf('=')),
                        Collectors.mapping(pair -> pair.substring(pair.indexOf('=') + 1), Collectors.toList()))));
        SeriesFile.Setting setting = new SeriesFile.Setting(ROME, Instant.parse("2027-01-01T00:00:00Z"), folder);
        return SeriesFile.read(TableFile.open(file, given.encoding()), given, setting, share -> {});
    }

    /** A slash between blanks stands for a line break. */
    Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("file.csv"), text.replace(" / ", "\n"));
    }

    /** Such as {@code active.import 03-14T00:00+01 2 03-14T00:15+01}: each value in kilo-units between its times. */
    String read(Path file, String answers) throws IOException {
        try (SeriesFile read = open(file, answers)) {
            return read.series().stream().map(Reader::text).collect(Collectors.joining("; "));
        }
    }

    List<Series.Value> values(Path file, String answers) throws IOException {
        try (SeriesFile read = open(file, answers)) {
            return List.copyOf(read.series().get(0).values());
        }
    }

    /** A time is left out where an interval adjoins the one before and is as long. */
    private static String text(Series series) {
        StringBuilder text = new StringBuilder(series.quantity().name().replace("energy.", ""));
        Series.Value before = null;
        for (Series.Value value : series.values()) {
            boolean adjoins = before != null && before.end() == value.start();
            if (before != null && !adjoins && before.end() > before.start()) {
                text.append(time(before.end())).append(" gap");
            }
            if (!adjoins || value.end() - value.start() != before.end() - before.start()) {
                text.append(time(value.start()));
            }
            text.append(' ')
                    .append(value.amount().movePointLeft(3).stripTrailingZeros().toPlainString());
            before = value;
        }
        return text + (before.end() > before.start() ? time(before.end()) : "");
    }

    private static String time(long millis) {
        return " " + TIME.format(Instant.ofEpochMilli(millis));
    }
}

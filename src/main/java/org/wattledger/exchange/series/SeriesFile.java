package org.wattledger.exchange.series;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.table.Question;
import org.wattledger.exchange.table.Rereading;
import org.wattledger.exchange.table.TableFile;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** A file that has been read to its end and found sound. Its values are in temporary files until it is closed. */
public final class SeriesFile implements AutoCloseable {

    /**
     * How the file was read.
     *
     * @param firstLine that of the first row of data
     * @param columnsPerDay null unless each row is a whole day
     * @param timeZone that of the stamps that have no offset of their own
     * @param choices by parameter, the sheets and columns that an answer could name
     */
    public record Interpretation(
            TableFile.Form file,
            int firstLine,
            List<String> timeColumns,
            @Nullable Integer columnsPerDay,
            DateOrder dateOrder,
            String timeZone,
            List<Message> notes,
            Map<String, List<Question.Choice>> choices) {}

    /**
     * What the file cannot know.
     *
     * @param until values for later times are left out
     * @param folder for temporary files
     */
    public record Setting(ZoneId siteZone, Instant until, Path folder) {

        /** A value for a day after this is taken for a misread date, and refused. */
        Instant latest() {
            return until.plus(Duration.ofDays(1));
        }
    }

    private static final double SURVEYED = 0.35;
    private static final double HARVESTED = 0.85;

    private final Spool.Shelf shelf;
    private final List<Series> series = new ArrayList<>();
    private final Interpretation interpretation;
    private final long rows;

    private SeriesFile(
            List<TableFile> tables, Answers answers, Setting setting, Spool.Shelf shelf, DoubleConsumer progress)
            throws IOException {
        this.shelf = shelf;
        TableFile table = TableFile.pick(
                tables,
                answers.sheet,
                head -> Outline.of(head, new StampParser(TableFile.DAY_ZERO))
                        .filter(Outline::hasNumbers)
                        .isPresent());
        Layout layout = new Layout(table, answers);
        ZoneId zone = answers.timeZone != null
                ? answers.timeZone
                : Objects.<ZoneId>requireNonNullElse(layout.times.zone(), setting.siteZone);
        Notes notes = new Notes();
        RowTimes times;
        Harvest harvest;
        try (Rereading source = new Rereading(table, setting.folder)) {
            Survey survey = new Survey(layout);
            layout.walk(source, survey, share -> progress.accept(share * SURVEYED));
            times = new RowTimes(layout, survey, answers, zone, setting.latest());
            harvest = new Harvest(layout, survey, times, answers, zone, shelf, notes);
            layout.walk(source, harvest, share -> progress.accept(SURVEYED + share * (HARVESTED - SURVEYED)));
        }

        Assembly assembly = new Assembly(layout, times, answers, zone, setting, shelf, notes);
        for (Track track : harvest.finish()) {
            progress.accept(HARVESTED);
            series.addAll(assembly.of(track));
        }
        if (series.isEmpty()) {
            throw Refusal.unusable(notes.has(Assembly.FUTURE) ? "series.onlyFuture" : "series.noValues");
        }
        if (series.stream().map(Series::quantity).distinct().count() < series.size()) {
            throw Refusal.invalid("signed", "series.signedTwice");
        }
        rows = harvest.rows();
        interpretation = interpretation(tables, layout, times.order(), zone, notes);
    }

    /** Throws {@link Question.Open} when the file leaves something open that the answers do not settle. */
    public static SeriesFile read(List<TableFile> tables, Answers answers, Setting setting, DoubleConsumer progress)
            throws IOException {
        Spool.Shelf shelf = new Spool.Shelf(setting.folder);
        try {
            return new SeriesFile(tables, answers, setting, shelf, progress);
        } catch (IOException | RuntimeException e) {
            shelf.close();
            throw e;
        }
    }

    private static Interpretation interpretation(
            List<TableFile> tables, Layout layout, DateOrder order, ZoneId zone, Notes notes) {
        Header header = layout.outline.header();
        DayColumns days = layout.first.days();
        return new Interpretation(
                layout.table.form(),
                layout.outline.firstLine(),
                layout.times.used().stream().map(header::name).toList(),
                days == null ? null : days.perDay(),
                order,
                zone.getId().equals("Z") ? "UTC" : zone.getId(),
                notes.messages(),
                Map.of(
                        "sheet", TableFile.sheets(tables),
                        "timeColumn", header.choices(layout.times.offered()),
                        "column", header.choices(layout.offered)));
    }

    public Interpretation interpretation() {
        return interpretation;
    }

    /** At least one, each of another quantity. */
    public List<Series> series() {
        return series;
    }

    /** The rows that gave at least one value. */
    public long rows() {
        return rows;
    }

    @Override
    public void close() {
        shelf.close();
    }
}

package org.wattledger.ui.files;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.history.ImportResult;
import org.wattledger.exchange.history.Overlap;
import org.wattledger.exchange.history.SeriesSummary;
import org.wattledger.exchange.series.Answers;
import org.wattledger.exchange.series.Cadence;
import org.wattledger.exchange.series.Edge;
import org.wattledger.exchange.series.Series;
import org.wattledger.exchange.series.SeriesFile.Interpretation;
import org.wattledger.exchange.table.TableFile;
import org.wattledger.ui.chart.Chart;
import org.wattledger.ui.chart.GapRule;
import org.wattledger.ui.chart.TimeSeries;
import org.wattledger.ui.part.Disclosure;
import org.wattledger.ui.part.Facts;
import org.wattledger.ui.part.Figure;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Scale;
import org.wattledger.ui.text.Times;

/** What a file of history holds, how it was read, and how it compares with what the meter has. */
final class HistoryPreview extends Div {

    /** An export of all readings has dozens of columns. */
    private static final int SHOWN_AT_ONCE = 4;

    private final ZoneId zone;

    HistoryPreview(ImportResult result, ZoneId zone) {
        this.zone = zone;
        addClassName("stack");
        if (!result.changes()) {
            add(new Notice(Tone.GOOD, say("files.noChange")));
        }
        for (SeriesSummary series : result.series()) {
            if (result.series().size() <= SHOWN_AT_ONCE) {
                add(details(series, result.changes()));
            } else {
                add(new Disclosure(
                        say(series.description().quantity().label()), () -> details(series, result.changes())));
            }
        }
        add(facts(result));
        result.interpretation().notes().forEach(note -> add(Layouts.note(say(note))));
    }

    private Component details(SeriesSummary series, boolean changes) {
        Series.Description description = series.description();
        String name = say(description.quantity().label());
        String unit = description.quantity().unit();
        String levelUnit = description.kind().readings() ? unit : unit.replace("h", "");
        Div figures = Layouts.figures(new Figure(name)
                .show(
                        energy(series.total(), unit),
                        Times.span(series.from().atZone(zone), series.to().atZone(zone))));
        SeriesSummary.Item peak = series.peak();
        if (peak != null) {
            figures.add(
                    new Figure(say("files.peak")).show(Numbers.amount(peak.value(), levelUnit), moment(peak.start())));
        }
        figures.add(new Figure(say("files.values"))
                .show(
                        Numbers.count(series.values()),
                        peak == null ? "" : say("files.gaps", BigDecimal.valueOf(series.gaps()))));
        Div all = Layouts.stack(figures);
        if (changes) {
            overlap(series, unit, all);
        }
        all.add(
                new Chart().show(name, plot(series, name, levelUnit)),
                Layouts.note(reading(description)),
                new Disclosure(say("files.firstValues"), () -> firstValues(series, unit)));
        return all;
    }

    private void overlap(SeriesSummary series, String unit, Div into) {
        Overlap overlap = series.overlap();
        Instant first = overlap.firstDifferent();
        if (first != null) {
            String count = Numbers.count(overlap.different());
            into.add(new Notice(
                    Tone.WARNING,
                    series.description().kind().readings()
                            ? say("files.overlap.readings", count, moment(first))
                            : say(
                                    "files.overlap.intervals",
                                    count,
                                    moment(first),
                                    energy(overlap.storedEnergy(), unit),
                                    energy(overlap.fileEnergy(), unit))));
        }
        if (overlap.readingsBetween() > 0) {
            into.add(new Notice(Tone.WARNING, say("files.overlap.between", Numbers.count(overlap.readingsBetween()))));
        }
        if (overlap.same() > 0) {
            into.add(new Notice(Tone.NEUTRAL, say("files.overlap.same", Numbers.count(overlap.same()))));
        }
        if (first == null && overlap.readingsBetween() + overlap.same() == 0) {
            into.add(Layouts.note(say("files.overlap.none")));
        }
    }

    private TimeSeries plot(SeriesSummary series, String name, String unit) {
        List<TimeSeries.Point> points = series.chart().stream()
                .map(point -> new TimeSeries.Point(point.start().toEpochMilli(), point.avg(), point.min(), point.max()))
                .toList();
        Duration longest = series.chart().stream()
                .map(point -> Duration.between(point.start(), point.end()))
                .max(Comparator.naturalOrder())
                .orElseThrow();
        Duration whole = Duration.between(series.from(), series.to());
        Duration pause = longest.multipliedBy(3).dividedBy(2);
        return TimeSeries.of(
                unit,
                TimeRange.between(series.from(), whole.isZero() ? series.to().plusSeconds(60) : series.to(), zone),
                series.to(),
                List.of(new TimeSeries.Series(name, points)),
                series.description().kind().readings() ? new GapRule(whole, whole) : new GapRule(pause, pause),
                List.of());
    }

    private Component firstValues(SeriesSummary series, String unit) {
        Table<SeriesSummary.Item> table = new Table<SeriesSummary.Item>(say("files.firstValues")).inFixedOrder();
        boolean readings = series.description().kind().readings();
        table.column(
                        say(readings ? "files.time" : "files.from"),
                        item -> Cell.time(item.start().atZone(zone)))
                .width(10);
        if (!readings) {
            table.column(say("files.to"), item -> Cell.time(item.end().atZone(zone)))
                    .width(10);
        }
        table.numbers(say("files.value"), item -> Cell.amount(item.value(), Scale.ofCounter(unit)));
        return table.show(series.firstValues());
    }

    private static String reading(Series.Description description) {
        String column = say(
                "files.reading",
                description.column(),
                Answers.label("kind", description.kind()),
                description.unit(),
                description.decimalMark().label());
        Edge stamp = description.stamp();
        String lengths = description.intervals().stream()
                .map(iso -> say(Cadence.parse(iso).label()))
                .collect(Collectors.joining(", "));
        return stamp == null
                ? column
                : column + " " + say(stamp == Edge.START ? "files.reading.starts" : "files.reading.ends", lengths);
    }

    private static Facts facts(ImportResult result) {
        Interpretation read = result.interpretation();
        TableFile.Form form = read.file();
        String separator = form.separator();
        Integer perDay = read.columnsPerDay();
        return new Facts()
                .with(say("files.field.sheet"), form.sheet())
                .with(say("files.field.encoding"), form.encoding())
                .with(say("files.separator"), "\t".equals(separator) ? say("files.tab") : separator)
                .with(say("files.rows"), say("files.rows.from", Numbers.count(result.rows()), read.firstLine()))
                .with(say("files.layout"), perDay == null ? null : say("files.layout.days", perDay))
                .with(say("files.field.timeColumn"), String.join(", ", read.timeColumns()))
                .with(say("files.field.dateOrder"), say(Answers.label("dateOrder", read.dateOrder())))
                .with(say("files.field.timeZone"), read.timeZone());
    }

    /** With all its digits, to be checked against the utility's total. */
    private static String energy(@Nullable BigDecimal amount, String unit) {
        return amount == null ? Numbers.UNKNOWN : Scale.ofCounter(unit).format(amount);
    }

    private String moment(Instant time) {
        return Times.moment(time.atZone(zone));
    }
}

package org.wattledger.ui.meter.log;

import static java.util.Objects.requireNonNull;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.wattledger.meterlog.LogHistory;
import org.wattledger.profile.Quantity;
import org.wattledger.ui.chart.Chart;
import org.wattledger.ui.chart.GapRule;
import org.wattledger.ui.chart.TimeSeries;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Disclosure;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.period.PeriodPicker;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Scale;
import org.wattledger.ui.text.Times;

/** One logged quantity as a chart and as a table. */
final class RecordsPanel extends Div {

    private static final int POINTS = 600;
    private static final int MOST_ROWS = 20_000;

    private final ComboBox<Quantity> quantity = new ComboBox<>();
    private final PeriodPicker period;
    private final Function<Quantity, LogHistory.Track> tracks;
    private final Clock clock;
    private final Chart chart = new Chart();
    private final Paragraph legend = Layouts.note("");
    private final Notice unscaled = new Notice(Tone.NEUTRAL, say("log.ui.unscaled"));
    private final Disclosure table = new Disclosure(say("ui.asTable"), this::table);

    RecordsPanel(
            Address address,
            List<Quantity> quantities,
            PeriodPicker period,
            Function<Quantity, LogHistory.Track> tracks,
            Clock clock) {
        this.period = period;
        this.tracks = tracks;
        this.clock = clock;
        Quantity asked = address.get("quantity").flatMap(Quantity::parse).orElse(Quantity.ACTIVE_POWER);
        quantity.setAriaLabel(say("meter.quantity"));
        quantity.addClassName("grow");
        quantity.setItems(quantities);
        quantity.setItemLabelGenerator(item -> say(item.label()));
        quantity.setValue(quantities.contains(asked) ? asked : quantities.get(0));
        quantity.addValueChangeListener(change -> {
            if (quantity.isEmpty()) {
                quantity.setValue(change.getOldValue());
            }
        });
        address.keep("quantity", quantity, Quantity::name, this::show);
        period.onChange(this::show);
        chart.onRangeRequest(period::choose).setHeight("22rem");
        add(new Card(Layouts.toolbar(quantity, period), unscaled, chart, legend, table));
        show();
    }

    private void show() {
        TimeRange range = period.range();
        LogHistory.Track track = tracks.apply(quantity.getValue());
        Duration step = Collections.max(List.of(
                track.longestPeriod(),
                Duration.between(range.start(), range.end()).dividedBy(POINTS),
                Duration.ofSeconds(1)));
        Thinning points = new Thinning(step, counter());
        track.scan(range.span(), points::add);
        String name = say(quantity.getValue().label());
        boolean share = track.unit().equals(LogHistory.SHARE_UNIT);
        Duration silence = step.multipliedBy(2).minusSeconds(1);
        chart.show(
                name + ", " + PeriodPicker.name(range),
                TimeSeries.of(
                        share ? "%" : track.unit(),
                        range,
                        clock.instant(),
                        List.of(new TimeSeries.Series(name, points.points())),
                        new GapRule(silence, silence),
                        List.of()));
        unscaled.setVisible(share);
        String zone = range.from().getZone().getId();
        legend.setText(
                counter()
                        ? say("log.ui.legend.counter", Times.length(step), zone)
                        : say("log.ui.legend", Times.length(step), zone));
        table.refresh();
    }

    private Component table() {
        TimeRange range = period.range();
        LogHistory.Track track = tracks.apply(quantity.getValue());
        var page = track.page(range.span(), MOST_ROWS);
        Table<LogHistory.Entry> rows = new Table<>(say(quantity.getValue().label()));
        rows.column(
                        say("log.ui.end"),
                        row -> Cell.time(row.time().atZone(range.from().getZone())))
                .width(11);
        if (counter()) {
            rows.numbers(say("log.ui.value"), row -> Cell.amount(row.value(), Scale.ofCounter(track.unit())));
        } else {
            Scale scale = Scale.of(
                    track.unit(),
                    page.items().stream()
                            .mapToDouble(
                                    row -> Math.abs(requireNonNull(row.avg()).doubleValue()))
                            .max()
                            .orElse(0));
            rows.numbers(say("meter.history.min"), row -> Cell.amount(row.min(), scale));
            rows.numbers(say("meter.history.mean"), row -> Cell.amount(row.avg(), scale));
            rows.numbers(say("meter.history.max"), row -> Cell.amount(row.max(), scale));
        }
        rows.show(page.items());
        return page.next() == null
                ? rows
                : Layouts.stack(new Notice(Tone.WARNING, say("log.ui.cut", Numbers.count(MOST_ROWS))), rows);
    }

    private boolean counter() {
        return quantity.getValue().family().equals("energy");
    }
}

package org.wattledger.ui.meter.tab;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Bucket;
import org.wattledger.ui.chart.Chart;
import org.wattledger.ui.meter.tab.Traces.Trace;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Disclosure;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.period.PeriodPicker;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Scale;
import org.wattledger.ui.text.Times;

/** The zoomable chart of the history tab, with its pickers and its table. */
final class HistoryPanel extends Div {

    private static final Duration PAUSE = Duration.ofSeconds(5);

    private final ComboBox<QuantityChoice> quantity = new ComboBox<>();
    private final PeriodPicker period;
    private final BiFunction<List<Quantity>, TimeRange, Trace> traces;
    private final Chart chart = new Chart();
    private final Paragraph legend = Layouts.note("");
    private final Disclosure table = new Disclosure(say("ui.asTable"), this::table);
    private Instant due = Instant.MIN;

    HistoryPanel(
            Address address,
            List<QuantityChoice> choices,
            PeriodPicker period,
            BiFunction<List<Quantity>, TimeRange, Trace> traces) {
        this.period = period;
        this.traces = traces;
        String asked = address.get("quantity").orElse(Quantity.ACTIVE_POWER.name());
        quantity.setAriaLabel(say("meter.quantity"));
        quantity.addClassName("grow");
        quantity.setItems(choices);
        quantity.setItemLabelGenerator(QuantityChoice::name);
        quantity.setValue(choices.stream()
                .filter(choice -> choice.key().equals(asked))
                .findFirst()
                .orElse(choices.get(0)));
        quantity.addValueChangeListener(change -> {
            if (quantity.isEmpty()) {
                quantity.setValue(change.getOldValue());
            }
        });
        address.keep("quantity", quantity, QuantityChoice::key, this::show);
        period.onChange(this::show);
        chart.onRangeRequest(period::choose).setHeight("26rem");
        add(new Card(Layouts.toolbar(quantity, period), chart, legend, table));
        show();
        Updates.every(this, PAUSE, this::followClock);
    }

    private void followClock() {
        TimeRange range = period.range();
        if (range.kind().rolling() && range.end().isAfter(due) && !table.isOpened()) {
            show();
        }
    }

    private void show() {
        TimeRange range = period.range();
        Trace trace = traces.apply(quantity.getValue().quantities(), range);
        due = range.end().plus(trace.step());
        chart.show(quantity.getValue().name() + ", " + PeriodPicker.name(range), trace.plot());
        legend.setText(say(
                "meter.history.legend",
                Times.length(trace.step()),
                range.from().getZone().getId()));
        table.refresh();
    }

    private Component table() {
        Trace trace = traces.apply(quantity.getValue().quantities(), period.range());
        ZoneId zone = period.range().from().getZone();
        Quantity first = quantity.getValue().quantities().get(0);
        Scale scale = first.counter()
                ? Scale.ofCounter(first.unit())
                : Scale.of(
                        first.unit(), trace.plot().values().map(Math::abs).max().orElse(0));
        Table<Map.Entry<Quantity, Bucket>> rows =
                new Table<>(quantity.getValue().name());
        rows.column(
                        say("meter.history.from"),
                        row -> Cell.time(row.getValue().time().atZone(zone)))
                .width(11);
        rows.column(say("meter.quantity"), row -> Cell.text(say(row.getKey().label())))
                .width(10);
        rows.numbers(say("meter.history.min"), row -> Cell.amount(row.getValue().min(), scale));
        rows.numbers(
                say("meter.history.mean"), row -> Cell.amount(row.getValue().avg(), scale));
        rows.numbers(say("meter.history.max"), row -> Cell.amount(row.getValue().max(), scale));
        return rows.show(trace.buckets().entrySet().stream()
                .flatMap(series -> series.getValue().stream().map(bucket -> Map.entry(series.getKey(), bucket)))
                .sorted(Map.Entry.comparingByValue(Comparator.comparing(Bucket::time)))
                .toList());
    }
}

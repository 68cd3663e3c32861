package org.wattledger.ui.energy;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.ui.chart.Bars;
import org.wattledger.ui.chart.Plot.Category;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Scale;

/** Energy by interval over a range, as bars or as a table. Time that is still to come has neither bar nor gap. */
public final class EnergyBars {

    private record Line(String name, List<Energy> items, boolean reference) {}

    private final TimeRange range;
    private final Interval interval;
    private final String unit;
    private final ZoneId zone;
    private final List<Energy> frame;
    private final List<Line> lines = new ArrayList<>();

    public EnergyBars(TimeRange range, Interval interval, String unit) {
        this.range = range;
        this.interval = interval;
        this.unit = unit;
        zone = range.from().getZone();
        frame = Slots.over(range.span()).by(interval.step(), zone);
    }

    /** A reference is of another period, and is laid over this one from its start. */
    public EnergyBars with(String name, Slots slots, boolean reference) {
        List<Energy> items = slots.by(interval.step(), zone);
        lines.add(new Line(name, items.subList(0, Math.min(items.size(), frame.size())), reference));
        return this;
    }

    public Bars plot(boolean stacked) {
        boolean oneDay = range.from().toLocalDate().equals(range.lastDay());
        List<Category> categories = frame.stream()
                .map(item -> interval.category(item, zone, oneDay))
                .toList();
        List<Bars.Series> series = lines.stream()
                .map(line -> new Bars.Series(
                        line.name(), line.items().stream().map(EnergyPlots::bar).toList(), line.reference()))
                .toList();
        return new Bars(unit, categories, series, stacked, List.of());
    }

    TimeRange closerLook(int bar) {
        return bar < 0 || bar >= frame.size()
                ? range
                : TimeRange.of(interval.closerLook(), frame.get(bar).start().atZone(zone));
    }

    Component table() {
        Scale scale = Scale.of(unit, plot(false).values().map(Math::abs).max().orElse(0));
        Table<Integer> table = new Table<>(say("energy.title"));
        table.column(
                        say("ui.period"),
                        at -> Cell.of(
                                frame.get(at).start().atZone(zone),
                                interval.category(frame.get(at), zone, false).title()))
                .width(14);
        for (Line line : lines) {
            table.numbers(
                            line.name(),
                            at -> Amounts.cell(
                                    at < line.items().size() ? line.items().get(at) : null, scale))
                    .width(9);
            if (!line.reference()) {
                table.column(
                                say("energy.known"),
                                at -> Cell.text(Amounts.known(line.items().get(at))))
                        .width(10);
            }
        }
        return table.show(
                IntStream.range(0, lines.get(0).items().size()).boxed().toList());
    }
}

package org.wattledger.ui.energy;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.select.Select;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.wattledger.ledger.slot.Comparison;
import org.wattledger.ledger.slot.LoadProfile;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;
import org.wattledger.ui.chart.Chart;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Disclosure;
import org.wattledger.ui.part.EmptyState;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.period.PeriodPicker;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.text.Times;

/** The energy of some sources over the chosen period: totals, bars, and the shape of the load. */
final class EnergyReport extends Div {

    private static final int MOST_DAYS_IN_HEAT_MAP = 400;

    private final Address address;
    private final PeriodPicker period;
    private final Clock clock;
    private final Div figures = Layouts.figures();
    private final Select<Interval> interval = new Select<>();
    private final Select<Against> against = new Select<>();
    private final Div bars = Layouts.stack();
    private final Card barsCard = new Card(say("energy.overTime"), bars).withActions(interval, against);
    private final Div shapes = Layouts.stack();
    private final Card nothing =
            new Card(new EmptyState(VaadinIcon.BAR_CHART, say("energy.none"), say("energy.none.advice")));
    private Map<Source, Slots> shown = Map.of();
    private boolean stacked;

    EnergyReport(Address address, PeriodPicker period, Clock clock) {
        this.address = address;
        this.period = period;
        this.clock = clock;
        addClassName("stack");
        interval.setAriaLabel(say("energy.by"));
        interval.setItemLabelGenerator(Interval::label);
        address.keep("by", interval, chosen -> chosen, this::showTotals);
        against.setAriaLabel(say("energy.against"));
        against.setWidth("15rem");
        against.setItems(Against.values());
        against.setEmptySelectionAllowed(true);
        against.setEmptySelectionCaption(say("energy.against.nothing"));
        against.setItemLabelGenerator(chosen -> chosen == null ? say("energy.against.nothing") : chosen.label());
        address.choice("against", Against.class).ifPresent(against::setValue);
        address.keep("against", against, chosen -> chosen, this::showTotals);
        add(nothing, figures, barsCard, shapes);
    }

    /** The quarter-hours of the period that are over. */
    Span span() {
        return period.range().past(clock.instant());
    }

    /** Answers whether any energy is known. The sources share a unit. */
    boolean show(List<Source> sources, boolean additive) {
        Span span = span();
        stacked = additive;
        shown = new LinkedHashMap<>();
        if (!span.isEmpty()) {
            sources.forEach(source -> shown.put(source, source.slots().apply(span)));
        }
        boolean known = shown.values().stream().anyMatch(slots -> slots.total().value() != null);
        getChildren().forEach(part -> part.setVisible(known != part.equals(nothing)));
        if (known) {
            List<Interval> offered = Interval.offeredFor(period.range());
            interval.setItems(offered);
            interval.setValue(address.choice("by", Interval.class)
                    .filter(offered::contains)
                    .orElseGet(() -> Interval.usualFor(period.range())));
            showTotals();
            showShapes(sources.get(0));
        }
        return known;
    }

    private void showTotals() {
        TimeRange range = period.range();
        TimeRange earlier = against.getOptionalValue().orElse(Against.PREVIOUS).of(range);
        String earlierName = PeriodPicker.name(earlier);
        boolean running = span().to().isBefore(range.end());
        boolean alone = shown.size() == 1;
        EnergyBars energy = new EnergyBars(
                range, interval.getValue(), shown.keySet().iterator().next().unit());
        figures.removeAll();
        shown.forEach((source, slots) -> {
            energy.with(source.name(), slots, false);
            figures.add(Amounts.figure(source.name(), slots.total(), source.unit()));
            if (alone || !against.isEmpty()) {
                Slots before = source.slots().apply(earlier.past(clock.instant()));
                String label = say(alone ? "energy.change" : "energy.change.of", earlierName, source.name());
                figures.add(Findings.change(label, Comparison.of(slots, before, running), running, source.unit()));
                if (!against.isEmpty()) {
                    energy.with(alone ? earlierName : source.name() + ", " + earlierName, before, true);
                }
            }
            if (alone) {
                LoadProfile profile = new LoadProfile(slots);
                figures.add(
                        Findings.peak(profile, source.powerUnit(), range.from().getZone()),
                        Findings.baseLoad(profile, source.powerUnit()));
                Findings.nightLoad(profile, source.powerUnit(), range.from().getZone())
                        .ifPresent(figures::add);
            }
        });

        Chart chart = new Chart();
        if (range.kind() != TimeRange.Kind.DAY) {
            chart.onPick(bar -> period.choose(energy.closerLook(bar)));
        }
        // A line for each earlier period can be read only against bars that stand on the ground.
        chart.show(say("energy.overTime") + ", " + PeriodPicker.name(range), energy.plot(stacked && against.isEmpty()));
        bars.removeAll();
        bars.add(chart);
        if (running) {
            bars.add(Layouts.note(say(
                    "energy.upTo", Times.moment(span().to().atZone(range.from().getZone())))));
        }
        bars.add(new Disclosure(say("ui.asTable"), energy::table));
    }

    private void showShapes(Source source) {
        TimeRange range = period.range();
        LoadProfile profile = new LoadProfile(Objects.requireNonNull(shown.get(source)));
        Div cards = Layouts.columns();
        long days = range.length().toDays();
        if (days > 1 && days <= MOST_DAYS_IN_HEAT_MAP) {
            Chart heat = new Chart()
                    .show(
                            say("energy.heatMap"),
                            EnergyPlots.heatMap(
                                    profile,
                                    source.powerUnit(),
                                    range.from().toLocalDate(),
                                    range.lastDay(),
                                    range.from().getZone()));
            cards.add(new Card(say("energy.heatMap"), heat, Layouts.note(say("energy.heatMap.note"))));
        }
        if (profile.peak().isPresent()) {
            Chart curve =
                    new Chart().show(say("energy.duration"), EnergyPlots.durationCurve(profile, source.powerUnit()));
            cards.add(new Card(say("energy.duration"), curve, Layouts.note(say("energy.duration.note"))));
        }
        shapes.removeAll();
        if (shown.size() > 1) {
            shapes.add(Layouts.toolbar(sourcePicker(source, this::showShapes)));
        }
        shapes.add(cards);
    }

    private Select<Source> sourcePicker(Source present, Consumer<Source> changed) {
        Select<Source> picker = new Select<>();
        picker.setLabel(say("energy.shapeOf"));
        picker.setWidth("18rem");
        picker.setItems(shown.keySet());
        picker.setItemLabelGenerator(Source::name);
        picker.setValue(present);
        picker.addValueChangeListener(change -> changed.accept(change.getValue()));
        return picker;
    }
}

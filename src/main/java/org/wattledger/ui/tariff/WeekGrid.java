package org.wattledger.ui.tariff;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wattledger.billing.tariff.Bands;
import org.wattledger.billing.tariff.Day;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.ui.part.Layouts;

/** A week as rows of coloured stretches, each with its band's name. Where bands differ by month, one is chosen. */
final class WeekGrid extends Div {

    private static final int COLOURS = 8;
    private static final int SHORT_SLOTS = 8;

    private final Select<Integer> month = new Select<>();
    private final Div grid = new Div();
    private Bands bands = Bands.check("bands", null);
    private boolean withHolidays;

    WeekGrid(int initialMonth) {
        month.setAriaLabel(say("tariffs.month"));
        month.setItems(IntStream.rangeClosed(1, 12).boxed().toList());
        month.setItemLabelGenerator(number -> say("tariff.month." + number));
        month.setValue(initialMonth);
        month.addValueChangeListener(change -> draw());
        grid.addClassName("week-grid");
        addClassName("stack");
        add(Layouts.row(month), grid);
    }

    /** The class that gives the band with that index its colour. */
    static String colour(int band) {
        return "band-" + (band % COLOURS + 1);
    }

    void show(Bands newBands, boolean holidays) {
        bands = newBands;
        withHolidays = holidays;
        boolean seasonal = bands.drafts().stream()
                .flatMap(band -> Stream.ofNullable(band.when()).flatMap(List::stream))
                .anyMatch(when -> when.months() != null);
        month.getParent().orElseThrow().setVisible(seasonal);
        setVisible(!bands.names().isEmpty());
        draw();
    }

    private void draw() {
        grid.removeAll();
        Div hours = new Div();
        hours.addClassName("hours");
        IntStream.iterate(0, hour -> hour < 24, hour -> hour + 3)
                .forEach(hour -> hours.add(new Span(Bands.clock(4 * hour))));
        grid.add(new Span(), hours);
        for (Day day : Day.values()) {
            if (day != Day.HOL || withHolidays) {
                grid.add(new Span(say(day.label())), row(day));
            }
        }
    }

    private Div row(Day day) {
        Div row = new Div();
        row.addClassName("day");
        int from = 0;
        for (int to = 1; to <= Slots.PER_DAY; to++) {
            int band = bands.at(month.getValue(), day, from);
            if (to == Slots.PER_DAY || bands.at(month.getValue(), day, to) != band) {
                String name = band == Bands.NONE
                        ? say("tariffs.uncovered")
                        : bands.names().get(band);
                Span stretch = new Span(name);
                stretch.addClassName(band == Bands.NONE ? "uncovered" : colour(band));
                stretch.setClassName("short", to - from < SHORT_SLOTS);
                stretch.getStyle().set("grid-column", "span " + (to - from));
                stretch.setTitle(name + " " + Bands.clock(from) + "–" + Bands.clock(to));
                row.add(stretch);
                from = to;
            }
        }
        return row;
    }
}

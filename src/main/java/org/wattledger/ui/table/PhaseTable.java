package org.wattledger.ui.table;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Div;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wattledger.profile.Quantity;
import org.wattledger.ui.table.PhaseRow.Place;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Scale;

/** Values with their phases side by side. A column that no row needs is left out. */
public final class PhaseTable extends Div {

    private record Line(Cell name, Map<Place, Cell> cells) {}

    private final String name;
    private final @Nullable Function<PhaseRow, String> link;
    private Set<Place> places = Set.of();
    private List<Line> lines = List.of();
    private Table<Line> table;

    /** {@code link} gives the address that a row's name leads to. */
    public PhaseTable(String name, @Nullable Function<PhaseRow, String> link) {
        this.name = name;
        this.link = link;
        table = new Table<>(name);
    }

    /** {@code mark} may change a value's cell, as to show that it is stale. */
    public PhaseTable show(
            List<PhaseRow> rows, Map<Quantity, BigDecimal> values, BiFunction<Quantity, Cell, Cell> mark) {
        Set<Place> needed = EnumSet.noneOf(Place.class);
        rows.forEach(row -> needed.addAll(row.members().keySet()));
        List<Line> next = rows.stream().map(row -> line(row, values, mark)).toList();
        if (!needed.equals(places)) {
            places = needed;
            layOut(rows.stream().anyMatch(row -> row.base().family().equals("energy")));
        }
        if (!next.equals(lines)) {
            lines = next;
            table.show(lines);
        }
        return this;
    }

    /** A phone has no room for the neutral, nor for the long numbers of counters by phase. */
    private void layOut(boolean counters) {
        table = new Table<Line>(name).inFixedOrder().unscrolled();
        table.column(say("meter.quantity"), Line::name).width(6).stretched();

        for (Place place : places.stream()
                .sorted(Comparator.comparing(one -> one != Place.SYSTEM))
                .toList()) {
            String header =
                    place == Place.SYSTEM ? say(places.size() == 1 ? "meter.value" : "meter.system") : place.name();
            var column = table.numbers(header, line -> line.cells().getOrDefault(place, Cell.text(null)));
            if (counters && place != Place.SYSTEM && places.contains(Place.SYSTEM)) {
                column.width(11).wideOnly();
            } else if (place == Place.N && places.size() > 1) {
                column.wideOnly();
            } else {
                column.fitted();
            }
        }
        setClassName("by-phase", places.size() > 2 && !(counters && places.contains(Place.SYSTEM)));
        removeAll();
        add(table);
    }

    private Line line(PhaseRow row, Map<Quantity, BigDecimal> values, BiFunction<Quantity, Cell, Cell> mark) {
        double largest = row.members().values().stream()
                .map(values::get)
                .filter(Objects::nonNull)
                .mapToDouble(value -> value.abs().doubleValue())
                .max()
                .orElse(0);
        Map<Place, Cell> cells = new EnumMap<>(Place.class);
        row.members().forEach((place, quantity) -> {
            Cell cell = cell(quantity, values.get(quantity), largest).hinted(say(quantity.label()));
            cells.put(place, mark.apply(quantity, cell));
        });
        String label = say(row.base().label());
        return new Line((link == null ? Cell.text(label) : Cell.link(label, link.apply(row))).wrapping(), cells);
    }

    private static Cell cell(Quantity quantity, @Nullable BigDecimal value, double largest) {
        if (value != null && quantity.family().equals("flag")) {
            return Cell.of(value, say(value.signum() == 0 ? "meter.flag.no" : "meter.flag.yes"));
        }
        if (value != null && quantity.family().equals("tariff")) {
            return Cell.of(value, Numbers.exact(value));
        }
        String unit = quantity.unit();
        return Cell.amount(value, quantity.family().equals("energy") ? Scale.ofCounter(unit) : Scale.of(unit, largest));
    }
}

package org.wattledger.ui.table;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.grid.ColumnTextAlign;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.GridVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.data.provider.ListDataProvider;
import com.vaadin.flow.data.renderer.LitRenderer;
import java.math.BigDecimal;
import java.text.Collator;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.text.Words;

/**
 * Rows under named columns of {@link Cell}s. A long table scrolls, and only the rows in sight are worked out and sent
 * to the browser.
 */
public final class Table<T> extends Div {

    private static final String CELL = """
            ${item.cell[1]
              ? html`<a href=${item.cell[1]} class=${item.cell[2]} title=${item.cell[0]} style="margin-inline-start: ${item.cell[4] * 1.25}rem">${item.cell[0]}</a>`
              : html`<span class=${item.cell[2]} title=${item.cell[3]} style="margin-inline-start: ${item.cell[4] * 1.25}rem">${item.cell[0]}</span>`}
            """;
    private static final String ACTION =
            "<vaadin-button theme='small tertiary' ?hidden=${!item.label} @click=${act}>${item.label}</vaadin-button>";

    private final Grid<T> grid = new Grid<>();
    private final List<T> rows = new ArrayList<>();
    private final Collator collator = Collator.getInstance(Words.locale());
    private final List<IdentityHashMap<T, Cell>> sortKeys = new ArrayList<>();
    private final TableExport<T> export;
    private final Component download;
    private boolean sortable = true;
    private int mostRowsUnscrolled = 30;

    /** The name is for screen readers, and names the file of an export. */
    public Table(String name) {
        addClassName("table");
        grid.setAriaLabel(name);
        grid.setSelectionMode(Grid.SelectionMode.NONE);
        grid.addThemeVariants(GridVariant.LUMO_NO_BORDER);
        grid.setItems(new ListDataProvider<>(rows));
        export = new TableExport<>(name);
        download = new DownloadLinks(
                () -> export.of(grid.getListDataView().getItems().toList()));
        download.setVisible(false);
        add(grid, download);
    }

    /** For rows whose order means something. Call it before adding columns. */
    public Table<T> inFixedOrder() {
        sortable = false;
        return this;
    }

    /** Shows all rows at once, for a table that can never have very many. */
    public Table<T> unscrolled() {
        mostRowsUnscrolled = Integer.MAX_VALUE;
        return this;
    }

    public Column column(String header, Function<T, Cell> cell) {
        export.add(header, cell);
        Grid.Column<T> column = grid.addColumn(
                        LitRenderer.<T>of(CELL).withProperty("cell", row -> encode(cell.apply(row))))
                .setHeader(header);
        if (sortable) {
            // Live values move while a sort is under way, so each row's cell is taken once.
            IdentityHashMap<T, Cell> cells = new IdentityHashMap<>();
            sortKeys.add(cells);
            column.setComparator((first, second) -> compare(
                    cells.computeIfAbsent(first, cell).value(),
                    cells.computeIfAbsent(second, cell).value()));
        }
        return new Column(column).size();
    }

    /** A column aligned for numbers. */
    public Column numbers(String header, Function<T, Cell> cell) {
        Column column = column(header, cell);
        column.column.setTextAlign(ColumnTextAlign.END);
        column.wraps = false;
        return column.size();
    }

    /** A button on each row for which {@code label} is not empty, shown to those who have the role. */
    public void action(Role role, Function<T, String> label, Consumer<T> action) {
        if (Visitor.may(role)) {
            grid.addColumn(LitRenderer.<T>of(ACTION)
                            .withProperty("label", label::apply)
                            .withFunction("act", row -> {
                                Visitor.require(role);
                                action.accept(row);
                            }))
                    .setAutoWidth(true)
                    .setFlexGrow(0);
        }
    }

    /** Replaces the rows, and keeps the sort order and the place scrolled to. */
    public Table<T> show(List<T> newRows) {
        rows.clear();
        rows.addAll(newRows);
        sortKeys.forEach(Map::clear);
        boolean scrolls = rows.size() > mostRowsUnscrolled;
        setClassName("long", scrolls);
        download.setVisible(!rows.isEmpty());
        grid.setAllRowsVisible(!scrolls);
        grid.getDataProvider().refreshAll();
        return this;
    }

    private static List<String> encode(Cell cell) {
        return List.of(cell.text(), cell.link(), cell.style(), cell.hint(), Integer.toString(cell.indent()));
    }

    private int compare(@Nullable Object first, @Nullable Object second) {
        if (first == null || second == null) {
            return Boolean.compare(first != null, second != null);
        }
        if (first instanceof BigDecimal a && second instanceof BigDecimal b) {
            return a.compareTo(b);
        }
        if (first instanceof ZonedDateTime a && second instanceof ZonedDateTime b) {
            return a.toInstant().compareTo(b.toInstant());
        }
        return collator.compare(first.toString(), second.toString());
    }

    /** How a column is laid out. */
    public static final class Column {

        private final Grid.Column<?> column;
        private int rem = 7;
        private boolean wraps = true;
        private boolean wideOnly;

        private Column(Grid.Column<?> column) {
            this.column = column;
        }

        /** The least width; spare room is shared out in proportion to it. */
        public Column width(int rem) {
            this.rem = rem;
            column.setFlexGrow(Math.max(1, rem / 5));
            return size();
        }

        /** Takes most of the spare room. */
        public Column stretched() {
            column.setFlexGrow(4);
            return this;
        }

        /** At least as wide as its content was at first. */
        public Column fitted() {
            column.setAutoWidth(true);
            return this;
        }

        /** Left out on a phone. */
        public Column wideOnly() {
            column.setPartNameGenerator(row -> "wide-only").setHeaderPartName("wide-only");
            wideOnly = true;
            return size();
        }

        /** The theme sets these variables on a phone. A hidden column must have no width either, or the grid scrolls to it. */
        private Column size() {
            String width = rem + "rem";
            if (wideOnly) {
                width = "calc(" + width + " * var(--wl-wide-column, 1))";
            } else if (wraps) {
                width = "min(" + width + ", var(--wl-text-column, " + width + "))";
            } else {
                width = "calc(" + width + " * var(--wl-number-column, 1))";
            }
            column.setWidth(width);
            return this;
        }
    }
}

package org.wattledger.ui.chart;

import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Cells coloured by their value. Rows run from the top. */
public record HeatMap(String unit, List<Category> columns, List<Category> rows, List<Cell> cells) implements Plot {

    /** A cell without a value is hatched as missing. Where nothing is expected, there is no cell. */
    public record Cell(int column, int row, @Nullable Double value, boolean estimated, String note) {}

    @Override
    public DoubleStream values() {
        return cells.stream().map(Cell::value).filter(Objects::nonNull).mapToDouble(Double::doubleValue);
    }
}

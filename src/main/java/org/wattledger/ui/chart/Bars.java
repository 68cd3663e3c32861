package org.wattledger.ui.chart;

import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Bars by category. Stack only series that add up. */
public record Bars(String unit, List<Category> categories, List<Series> series, boolean stacked, List<Level> levels)
        implements Plot {

    /** A reference, such as an earlier period, is drawn as a dashed line. */
    public record Series(String name, List<Bar> bars, boolean reference) {}

    /** An estimated bar is striped; an incomplete one, with or without a value, stands before a hatched backdrop. */
    public record Bar(@Nullable Double value, boolean estimated, boolean incomplete, String note) {}

    @Override
    public DoubleStream values() {
        return series.stream()
                .flatMap(one -> one.bars().stream())
                .map(Bar::value)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue);
    }
}

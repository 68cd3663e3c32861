package org.wattledger.ui.chart;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.List;
import java.util.stream.DoubleStream;

/** One filled curve along a plain number that starts at zero, such as hours. */
public record Curve(String unit, String name, String alongUnit, List<Point> points, List<Level> levels)
        implements Plot {

    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    @JsonPropertyOrder({"along", "value"})
    public record Point(double along, double value) {}

    @Override
    public DoubleStream values() {
        return points.stream().mapToDouble(Point::value);
    }
}

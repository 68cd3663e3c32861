package org.wattledger.ui.chart;

import java.util.stream.DoubleStream;

/** What a {@link Chart} draws. It travels to the browser as JSON, with its values in their base unit. */
public sealed interface Plot permits Bars, Curve, HeatMap, Sankey, TimeSeries {

    /** The base unit's symbol. */
    String unit();

    /** The known values, from which the chart picks the multiple of the unit to show. */
    DoubleStream values();

    /** A place on an axis, with its short label there and its full title in the tooltip. */
    record Category(String label, String title) {}

    /** A named horizontal line. */
    record Level(String name, double value) {}
}

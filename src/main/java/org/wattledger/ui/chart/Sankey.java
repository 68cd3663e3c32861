package org.wattledger.ui.chart;

import java.util.List;
import java.util.stream.DoubleStream;

/** Flows from left to right, without cycles. */
public record Sankey(String unit, List<Node> nodes, List<Link> links) implements Plot {

    /** A derived node is no meter's own count. An approximate one rests on estimated or incomplete data. */
    public record Node(String name, double value, boolean derived, boolean approximate, String note) {}

    /** Its ends are indexes into the nodes. */
    public record Link(int from, int to, double value) {}

    @Override
    public DoubleStream values() {
        return nodes.stream().mapToDouble(Node::value);
    }
}

package org.wattledger.meterlog.upm209;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.profile.Quantity;

/** The logged power that feeds a system counter: the system's own column, or else those of its three phases. */
public record Flow(
        List<ValueColumns.Column> parts,
        boolean export,
        @Nullable Flow direction) {

    /** Empty unless that power is logged with a known scale. Apparent power goes the way that active power does. */
    public static Optional<Flow> of(ValueColumns log, Quantity counter) {
        String power = counter.subject().replace("energy", "power");
        String way = counter.qualifiers().get(0);
        Map<Quantity, ValueColumns.Column> columns = log.columns();
        Flow direction = power.endsWith("apparent")
                ? of(log, Quantity.of("energy.active." + way)).orElse(null)
                : null;
        return Stream.of(List.of(""), List.of(".l1", ".l2", ".l3"))
                .map(conductors -> conductors.stream()
                        .map(conductor -> Quantity.of(power + conductor))
                        .toList())
                .filter(columns.keySet()::containsAll)
                .map(quantities -> quantities.stream().map(columns::get).toList())
                .filter(parts -> parts.stream().allMatch(ValueColumns.Column::scaled))
                .findFirst()
                .map(parts -> new Flow(parts, way.equals("export"), direction));
    }

    /** The mean power of a record in the counter's direction. */
    public Optional<BigDecimal> in(int[] words) {
        Optional<BigDecimal> total = Optional.of(BigDecimal.ZERO);
        for (ValueColumns.Column part : parts) {
            total = total.flatMap(sum -> part.flow(words, export).map(sum::add));
        }
        Flow active = direction;
        return active == null
                ? total
                : total.flatMap(size -> active.in(words)
                        .map(way -> way.signum() > 0 || (way.signum() == 0 && !export) ? size.abs() : BigDecimal.ZERO));
    }
}

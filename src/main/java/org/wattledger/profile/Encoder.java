package org.wattledger.profile;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Puts a quantity, or the share of it that {@code count} picks, into one field: decoding, the other way round. */
record Encoder(Quantity quantity, Field field, DoubleUnaryOperator count) {

    /** None for a sum of other quantities, which have their own. */
    static List<Encoder> of(Definition definition, Variables settings) {
        List<Encoder> encoders = new ArrayList<>();
        List<Source> terms = definition.source() instanceof Source.Sum sum ? sum.plus() : List.of(definition.source());
        DoubleUnaryOperator rest = DoubleUnaryOperator.identity();
        for (Source term : terms) {
            Source chosen = term instanceof Source.Switched switched ? switched.chosen(settings) : term;
            BigDecimal factor = chosen instanceof Source.Stored stored ? stored.factor(settings) : null;
            if (chosen instanceof Source.Stored stored && factor != null) {
                double times = factor.doubleValue();
                Coding coding = stored.field().coding();
                double step = times * coding.scale().doubleValue() / coding.divisor();
                // A counter never runs ahead, and each term of a sum, as in hours and minutes, leaves its rest to the
                // next.
                boolean floor = coding.kind() != Coding.Kind.FLOAT
                        && (definition.quantity().counter() || terms.size() > 1);
                DoubleUnaryOperator share = floor ? rest.andThen(value -> Math.floor(value / step) * step) : rest;
                encoders.add(new Encoder(definition.quantity(), stored.field(), share.andThen(value -> value / times)));
                if (stored.negativeWhen() != null) {
                    encoders.add(new Encoder(definition.quantity(), stored.negativeWhen(), value -> value < 0 ? 1 : 0));
                }
                rest = rest.andThen(value -> value - Math.floor(value / step) * step);
            }
        }
        return encoders;
    }

    void write(double value, int[] registers, int firstAddress) {
        Coding coding = field.coding();
        coding.write(
                coding.pattern(count.applyAsDouble(value)),
                registers,
                field.at().address() - firstAddress);
    }
}

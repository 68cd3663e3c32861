package org.wattledger.exchange.list;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.wattledger.exchange.table.Cells;
import org.wattledger.exchange.table.Row;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.message.Word;

/**
 * One row of the list, without its empty cells: those leave things as they are.
 *
 * @param numbers in the units of the API
 */
record Line(int number, Map<Column, String> texts, Map<Column, BigDecimal> numbers) {

    /** Empty for an empty cell. */
    String text(Column column) {
        return texts.getOrDefault(column, "");
    }

    boolean has(Column column) {
        return texts.containsKey(column);
    }

    void text(Column column, Consumer<String> field) {
        if (has(column)) {
            field.accept(text(column));
        }
    }

    void decimal(Column column, Consumer<BigDecimal> field) {
        BigDecimal value = numbers.get(column);
        if (value != null) {
            field.accept(value);
        }
    }

    void whole(Column column, Consumer<Integer> field) {
        decimal(column, value -> field.accept(whole(column, value)));
    }

    private int whole(Column column, BigDecimal value) {
        try {
            return value.intValueExact();
        } catch (ArithmeticException e) {
            throw fault(column, Message.of("meterList.notWhole", text(column)));
        }
    }

    void flag(Column column, Consumer<Boolean> field) {
        text(column, text -> {
            String word = Cells.folded(text);
            boolean yes = word.matches("true|yes|y|x|1|on|ja|wahr|si|vero|oui|vrai|verdadero");
            if (!yes && !word.matches("false|no|n|0|off|nein|falsch|falso|non|faux")) {
                throw fault(column, Message.of("series.choice", Cells.excerpt(text), "true, false"));
            }
            field.accept(yes);
        });
    }

    /** Takes a constant's name, with or without “Modbus” before it, or else the start of only one name. */
    <E extends Enum<E>> void choice(Column column, E[] constants, Consumer<E> field) {
        text(column, text -> {
            Function<String, String> bare = name -> Cells.folded(name).replaceAll("modbus|/ip|[^a-z]", "");
            List<E> all = List.of(constants);
            List<E> fitting = all.stream()
                    .filter(constant -> bare.apply(constant.name()).startsWith(bare.apply(text)))
                    .toList();
            field.accept(fitting.stream()
                    .filter(constant ->
                            fitting.size() == 1 || bare.apply(constant.name()).equals(bare.apply(text)))
                    .findFirst()
                    .orElseThrow(() -> fault(
                            column,
                            Message.of(
                                    "series.choice",
                                    Cells.excerpt(text),
                                    all.stream().map(Word::of).collect(Collectors.joining(", "))))));
        });
    }

    Refusal fault(Column column, Message cause) {
        return Row.fault(number, Message.of("meterList.column", column.heading, cause));
    }
}

package org.wattledger.exchange.table;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What {@link TableFormat#write} writes. A heading or a cell is text, a {@code Message}, a number, a date, a time with
 * its zone or offset, an enum, or null for what is not known. Anything else is written as its {@code toString()}.
 *
 * @param title names the file and the sheet
 */
public record Table(String title, List<?> headings, Rows rows) {

    /** Hands over the rows one by one, so that they need not all be in memory. */
    public interface Rows {
        void each(Consumer<List<? extends @Nullable Object>> sink);
    }

    public static <T> Table of(
            String title, List<?> headings, Iterable<T> items, Function<T, List<? extends @Nullable Object>> cells) {
        return new Table(title, headings, sink -> items.forEach(item -> sink.accept(cells.apply(item))));
    }
}

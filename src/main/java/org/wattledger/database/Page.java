package org.wattledger.database;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Part of a list. {@code next} is the cursor of the following part, or null after the last. */
public record Page<T>(List<T> items, @Nullable String next) {

    /** Cuts a page from rows that were fetched with one to spare; the cursor names the first row left out. */
    public static <T> Page<T> of(List<T> rows, int limit, ToLongFunction<T> cursor) {
        return rows.size() <= limit
                ? new Page<>(rows, null)
                : new Page<>(rows.subList(0, limit), Long.toString(cursor.applyAsLong(rows.get(limit))));
    }

    public <R> Page<R> map(Function<T, R> mapper) {
        return new Page<>(items.stream().map(mapper).toList(), next);
    }
}

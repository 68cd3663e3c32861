package org.wattledger.api;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Page;
import org.wattledger.message.Refusal;
import org.wattledger.readings.Span;

/** The parameters of every list. */
public class Paging {

    static final int MOST_ITEMS = 100_000;

    @RestQuery
    @Parameter(
            description = "Items per page, up to 100000",
            schema = @Schema(implementation = Integer.class, defaultValue = "1000"))
    @Nullable
    String limit;

    @RestQuery
    @Parameter(description = "The `next` of the page before")
    @Nullable
    String cursor;

    int limit() {
        long items = Objects.requireNonNullElse(Query.number("limit", limit), 1000L);
        if (items < 1 || items > MOST_ITEMS) {
            throw Refusal.invalid("limit", "check.range", 1, MOST_ITEMS, items);
        }
        return (int) items;
    }

    /** The key at which the page starts; {@code first} without a cursor. */
    long start(long first) {
        if (cursor != null && !cursor.matches("-?\\d{1,15}")) {
            throw Refusal.invalid("cursor", "api.cursor");
        }
        return cursor == null ? first : Long.parseLong(cursor);
    }

    /** A page of items that come in order of a unique key. */
    <T> Page<T> of(Stream<T> items, ToLongFunction<T> key) {
        long start = start(Long.MIN_VALUE);
        return Page.of(
                items.filter(item -> key.applyAsLong(item) >= start)
                        .limit(limit() + 1L)
                        .toList(),
                limit(),
                key);
    }

    /** A page of items that have no key but their place. */
    <T> Page<T> of(List<T> items) {
        return of(IntStream.range(0, items.size()).boxed(), Integer::longValue).map(items::get);
    }

    /** What is left of a span, for a cursor in epoch milliseconds. */
    Span rest(Span span) {
        return new Span(Instant.ofEpochMilli(start(Long.MIN_VALUE)), span.to()).within(span);
    }
}

package org.wattledger.ledger.booking;

import java.util.List;
import java.util.function.ToLongFunction;

/** Binary search in lists that are in order of time. */
final class Search {

    private Search() {}

    /** The index of the first item whose key is at least {@code least}, or the list's size. */
    static <T> int first(List<T> items, ToLongFunction<T> key, long least) {
        int low = 0;
        int high = items.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (key.applyAsLong(items.get(middle)) < least) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}

package org.wattledger.readings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.wattledger.profile.Quantity;
import org.wattledger.profile.ReadingValues;

/** A collector for each quantity of a run of readings. Most have the shape of the one before, and need no look-up. */
final class ByQuantity<T> {

    private final Supplier<T> fresh;
    private final Map<Quantity, T> all = new HashMap<>();
    private final List<T> byPosition = new ArrayList<>();
    private ReadingValues shape = ReadingValues.of(Map.of());

    ByQuantity(Supplier<T> fresh) {
        this.fresh = fresh;
    }

    /** The collector of each of the values, by position. The list holds until the next call. */
    List<T> of(ReadingValues values) {
        if (!values.shapedLike(shape)) {
            shape = values;
            byPosition.clear();
            for (int i = 0; i < values.size(); i++) {
                byPosition.add(all.computeIfAbsent(values.quantity(i), quantity -> fresh.get()));
            }
        }
        return byPosition;
    }

    Map<Quantity, T> all() {
        return all;
    }
}

package org.wattledger.publish;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Sample;

/** Live values as they go out in JSON. {@code times} has each value's own time, and {@code time} the newest of them. */
record Values(
        long meterId, @Nullable Instant time, Map<String, @Nullable BigDecimal> values, Map<String, Instant> times) {

    static Values of(long meterId, Map<Quantity, Sample> samples) {
        return changed(new Feeds.Update(meterId, Map.of(), samples));
    }

    /** Only what is new, and null for what has gone stale. */
    static Values changed(Feeds.Update update) {
        Map<String, @Nullable BigDecimal> values = new LinkedHashMap<>();
        Map<String, Instant> times = new LinkedHashMap<>();
        update.now().forEach((quantity, sample) -> {
            if (!sample.equals(update.before().get(quantity))) {
                values.put(quantity.name(), sample.value());
                times.put(quantity.name(), sample.time());
            }
        });
        update.before().keySet().stream()
                .filter(quantity -> !update.now().containsKey(quantity))
                .forEach(quantity -> values.put(quantity.name(), null));
        return new Values(
                update.meterId(),
                times.values().stream().max(Comparator.naturalOrder()).orElse(null),
                values,
                times);
    }
}

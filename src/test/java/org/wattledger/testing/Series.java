package org.wattledger.testing;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.wattledger.inventory.Meter;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Reading;

/** Readings for tests. */
public final class Series {

    private Series() {}

    /** One quantity's values, a number of minutes apart. */
    public static List<Reading> of(Meter meter, Quantity quantity, Instant start, int minutes, double... values) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> new Reading(
                        meter.id(),
                        start.plus(Duration.ofMinutes((long) i * minutes)),
                        Map.of(quantity, Slots.plain(BigDecimal.valueOf(values[i])))))
                .toList();
    }
}

package org.wattledger.readings;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.wattledger.profile.Quantity;
import org.wattledger.profile.ReadingValues;

/** What one meter showed at one time, which is kept to the millisecond. What could not be read is absent. */
public record Reading(long meterId, Instant time, ReadingValues values) {

    public Reading {
        time = time.truncatedTo(ChronoUnit.MILLIS);
    }

    public Reading(long meterId, Instant time, Map<Quantity, BigDecimal> values) {
        this(meterId, time, ReadingValues.of(values));
    }
}

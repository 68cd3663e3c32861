package org.wattledger.ledger;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.wattledger.readings.Sample;
import org.wattledger.readings.Span;

/**
 * A bean that knows what meters logged by themselves. The ledger asks it whenever it books a span; after storing or
 * moving records, call {@link Rebooking#ofLog} in the same transaction.
 */
public interface LogSource {

    /** The mean power of a period in the counter's direction, in W, var or VA. Below 0 it counts as 0. */
    record Period(Instant start, Instant end, BigDecimal meanPower) {}

    /** False spares it all other questions about the meter. */
    boolean has(long meterId);

    /** The periods that touch the span, in any order. */
    List<Period> power(long meterId, Counter counter, Span span);

    /** The logged values of the counter itself, oldest first. Only their differences matter. */
    List<Sample> counts(long meterId, Counter counter, Span span);
}

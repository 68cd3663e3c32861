package org.wattledger.ledger;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.readings.Span;

/** The export of a list of real meters, read when it is first asked for, along with that of the meter’s neighbours in the list. */
final class LoadExports {

    private static final int AT_ONCE = 250;

    private final DayTotals days;
    private final List<Long> meterIds;
    private final Span span;
    private final Map<Long, Energy> read = new HashMap<>();

    LoadExports(DayTotals days, List<Long> meterIds, Span span) {
        this.days = days;
        this.meterIds = meterIds;
        this.span = span;
    }

    Supplier<Energy> later(long meterId) {
        return () -> of(meterId);
    }

    private synchronized Energy of(long meterId) {
        if (!read.containsKey(meterId)) {
            int first = meterIds.indexOf(meterId) / AT_ONCE * AT_ONCE;
            List<Long> some = meterIds.subList(first, Math.min(meterIds.size(), first + AT_ONCE));
            read.putAll(DayTotals.energies(days.of(some, Counter.ACTIVE_EXPORT, span), span));
        }
        return requireNonNull(read.get(meterId));
    }
}

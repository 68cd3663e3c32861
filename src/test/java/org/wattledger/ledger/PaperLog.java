package org.wattledger.ledger;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.wattledger.readings.Sample;
import org.wattledger.readings.Span;

/** Logged import power that a test has written down. */
@Singleton
class PaperLog implements LogSource {

    final Map<Long, List<Period>> periods = new ConcurrentHashMap<>();

    @Override
    public boolean has(long meterId) {
        return periods.containsKey(meterId);
    }

    @Override
    public List<Period> power(long meterId, Counter counter, Span span) {
        return counter == Counter.ACTIVE_IMPORT ? periods.getOrDefault(meterId, List.of()) : List.of();
    }

    @Override
    public List<Sample> counts(long meterId, Counter counter, Span span) {
        return List.of();
    }
}

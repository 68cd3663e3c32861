package org.wattledger.ledger;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.wattledger.ledger.Revisions.Revision;
import org.wattledger.ledger.slot.Total;
import org.wattledger.readings.Span;

/**
 * The import of each of many real meters, as it is booked now. Recent totals are kept, and one is read again when the
 * {@link Revisions} say that it may have changed.
 */
@Singleton
final class ImportTotals {

    /** They take some 12 MB. */
    private static final int MOST_KEPT = 50_000;

    /** The meters’ totals, by id, over a part of a span. */
    record Part(Span span, Map<Long, Total> totals) {

        Total of(long meterId) {
            return requireNonNull(totals.get(meterId));
        }

        /** Whether each of the meter’s slots has a value for all of its time. */
        boolean complete(long meterId) {
            return of(meterId).coveredMillis()
                    == Duration.between(span.from(), span.to()).toMillis();
        }
    }

    private record Key(long meterId, Span span) {}

    private record Kept(Revision revision, Total total) {}

    private final DayTotals days;
    private final Revisions revisions;
    private final Map<Key, Kept> kept = Recent.atMost(MOST_KEPT);

    ImportTotals(DayTotals days, Revisions revisions) {
        this.days = days;
        this.revisions = revisions;
    }

    /**
     * The quarter-hours that the span touches, in order. Its last two days are a part of their own, since in a span that
     * ends now only those are booked again and again.
     */
    List<Part> of(List<Long> meterIds, Span span) {
        if (span.isEmpty()) {
            return List.of();
        }
        Span whole = span.widenedToQuarters();
        Instant cut = whole.to().truncatedTo(ChronoUnit.DAYS).minus(Duration.ofDays(1));
        // Before the totals, so that a booking in between has them read again the next time.
        List<Revision> now = meterIds.isEmpty() ? List.of() : revisions.of(meterIds);
        return Stream.of(new Span(whole.from(), cut), new Span(cut, whole.to()).within(whole))
                .filter(part -> !part.isEmpty())
                .map(part -> current(meterIds, now, part))
                .toList();
    }

    static Total joined(List<Part> parts, long meterId) {
        Total total = Total.NONE;
        for (Part part : parts) {
            total = total.and(part.of(meterId));
        }
        return total;
    }

    private Part current(List<Long> meterIds, List<Revision> now, Span span) {
        Map<Long, Total> totals = new HashMap<>();
        Map<Long, Revision> unread = new HashMap<>();
        for (int i = 0; i < meterIds.size(); i++) {
            Kept before = kept.get(new Key(meterIds.get(i), span));
            if (before == null || now.get(i).sameUntil(before.revision).isBefore(span.to())) {
                unread.put(meterIds.get(i), now.get(i));
            } else {
                totals.put(meterIds.get(i), before.total);
            }
        }
        days.of(unread.keySet(), Counter.ACTIVE_IMPORT, span).forEach((id, total) -> {
            kept.put(new Key(id, span), new Kept(requireNonNull(unread.get(id)), total));
            totals.put(id, total);
        });
        return new Part(span, totals);
    }
}

package org.wattledger.publish;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.ledger.Freshness;
import org.wattledger.ledger.MeterValues;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.LiveValues;
import org.wattledger.readings.Sample;

/**
 * Tells readers what has changed since they last asked. A poll only leaves a mark here and nothing is queued, so a slow
 * reader delays nobody and costs no memory: it skips to the newest values.
 */
@Singleton
final class Feeds {

    /** Values go stale without a reading to say so, so every meter is looked at this often. */
    private static final Duration SWEEP = Duration.ofSeconds(2);

    /** A meter's fresh values as they were last told, and as they are. */
    record Update(long meterId, Map<Quantity, Sample> before, Map<Quantity, Sample> now) {}

    private final Meters meters;
    private final MeterValues values;
    private final Freshness freshness;
    private final AtomicLong readings = new AtomicLong();
    private final Map<Long, Long> marks = new ConcurrentHashMap<>();

    Feeds(Meters meters, MeterValues values, Freshness freshness, LiveValues live) {
        this.meters = meters;
        this.values = values;
        this.freshness = freshness;
        live.listen(reading -> marks.put(reading.meterId(), readings.incrementAndGet()));
    }

    Feed open(Selection selection) {
        return new Feed(selection);
    }

    /** One reader's place. It holds no resource, and is for one thread at a time. */
    final class Feed {

        private record Told(long mark, Map<Quantity, Sample> values) {}

        private final Selection selection;
        private Map<Long, Told> told = Map.of();
        private Instant swept = Instant.EPOCH;

        private Feed(Selection selection) {
            this.selection = selection;
        }

        /** Each meter once at first, and later those that changed. One that leaves the selection loses its values. */
        List<Update> next(Instant now) {
            boolean sweep = Duration.between(swept, now).abs().compareTo(SWEEP) >= 0;
            List<Update> updates = new ArrayList<>();
            Map<Long, Told> telling = new HashMap<>();
            for (Meter meter : selection.among(meters)) {
                Told last = told.get(meter.id());
                long mark = values.sources(meter).stream()
                        .mapToLong(id -> marks.getOrDefault(id, 0L))
                        .sum();
                Told present = last == null || sweep || last.mark() != mark ? new Told(mark, fresh(meter, now)) : last;
                if (last == null || !last.values().equals(present.values())) {
                    updates.add(new Update(meter.id(), last == null ? Map.of() : last.values(), present.values()));
                }
                telling.put(meter.id(), present);
            }
            told.forEach((id, last) -> {
                if (!telling.containsKey(id)) {
                    updates.add(new Update(id, last.values(), Map.of()));
                }
            });
            told = telling;
            swept = sweep ? now : swept;
            return updates;
        }

        private Map<Quantity, Sample> fresh(Meter meter, Instant now) {
            Map<Quantity, Sample> fresh = freshness.fresh(meter, now);
            fresh.keySet().removeIf(quantity -> !selection.has(quantity));
            return fresh;
        }
    }
}

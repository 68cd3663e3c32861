package org.wattledger.readings;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Page;

/** Gathers summaries, which come oldest first, into the intervals of a step. Intervals with none are left out. */
final class Buckets {

    private final Step step;
    private final ZoneId zone;
    private final int limit;
    private final List<Bucket> full = new ArrayList<>();
    private Span interval = new Span(Instant.MIN, Instant.MIN);
    private @Nullable Summary open;
    private @Nullable String next;

    Buckets(Step step, ZoneId zone, int limit) {
        this.step = step;
        this.zone = zone;
        this.limit = limit;
    }

    /** Answers false once the page is full. */
    boolean add(Instant time, Summary summary) {
        if (!interval.contains(time)) {
            close();
            interval = step.around(time, zone);
            if (full.size() == limit) {
                next = Long.toString(interval.from().toEpochMilli());
                return false;
            }
        }
        open = open == null ? summary : open.and(summary);
        return true;
    }

    Page<Bucket> page() {
        close();
        return new Page<>(full, next);
    }

    private void close() {
        if (open != null) {
            full.add(open.at(interval.from()));
            open = null;
        }
    }
}

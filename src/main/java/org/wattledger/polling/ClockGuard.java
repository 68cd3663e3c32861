package org.wattledger.polling;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;

/**
 * Keeps polled readings out of history that is already stored, which they would overwrite or interleave with after the
 * host's clock has gone back. A clock that returns from a leap far into the future finds no history just ahead of it,
 * and is believed at once. For one thread.
 */
final class ClockGuard {

    /** An earlier time means that the host has started without a clock. */
    private static final Instant EARLIEST = Instant.parse("2025-01-01T00:00:00Z");

    private static final Duration NEAR = Duration.ofDays(1);

    private final LongFunction<Optional<Instant>> latestStored;
    private final BiFunction<Long, Instant, Optional<Instant>> firstStoredFrom;
    private final BiConsumer<Long, @Nullable Message> warnings;
    private final Map<Long, Mark> marks = new HashMap<>();

    private static final class Mark {
        Instant latest;
        /** Times in this span are known to have history just ahead. */
        Instant coveredFrom = Instant.MAX;

        Instant coveredUntil = Instant.MIN;
        boolean warned;

        Mark(Instant latest) {
            this.latest = latest;
        }
    }

    ClockGuard(
            LongFunction<Optional<Instant>> latestStored,
            BiFunction<Long, Instant, Optional<Instant>> firstStoredFrom,
            BiConsumer<Long, @Nullable Message> warnings) {
        this.latestStored = latestStored;
        this.firstStoredFrom = firstStoredFrom;
        this.warnings = warnings;
    }

    boolean admits(long meterId, Instant time) {
        Mark mark = marks.computeIfAbsent(
                meterId, id -> new Mark(latestStored.apply(id).orElse(Instant.EPOCH)));
        boolean unset = time.isBefore(EARLIEST);
        boolean admitted = !unset && (time.isAfter(mark.latest) || !historyAhead(meterId, time, mark));
        if (admitted) {
            mark.latest = time;
        }
        if (admitted == mark.warned) {
            mark.warned = !admitted;
            warnings.accept(meterId, admitted ? null : warning(unset, mark));
        }
        return admitted;
    }

    private static Message warning(boolean unset, Mark mark) {
        return unset
                ? Message.of("polling.clock.unset")
                : Message.of(
                        "polling.clock.behind",
                        mark.latest.truncatedTo(ChronoUnit.SECONDS).toString());
    }

    private boolean historyAhead(long meterId, Instant time, Mark mark) {
        Instant horizon = time.plus(NEAR);
        if (mark.latest.isBefore(horizon) || (!time.isBefore(mark.coveredFrom) && time.isBefore(mark.coveredUntil))) {
            return true;
        }
        Optional<Instant> next = firstStoredFrom.apply(meterId, time).filter(horizon::isAfter);
        next.ifPresent(found -> {
            mark.coveredFrom = time;
            mark.coveredUntil = found.plus(Duration.ofMinutes(1));
        });
        return next.isPresent();
    }
}

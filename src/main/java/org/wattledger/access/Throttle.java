package org.wattledger.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Refusal;

/** After some free failures, makes a key wait before each further try: a second at first, doubling to 15 minutes. */
final class Throttle {

    private static final Duration LONGEST_WAIT = Duration.ofMinutes(15);
    private static final Duration MEMORY = Duration.ofHours(1);

    private record Failures(int count, Instant last) {}

    private final int freeFailures;
    private final Clock clock;
    private final Cache<String, Failures> failures =
            Caffeine.newBuilder().maximumSize(100_000).build();

    Throttle(int freeFailures, Clock clock) {
        this.freeFailures = freeFailures;
        this.clock = clock;
    }

    void admit(String key) {
        Failures known = recent(key);
        if (known == null || known.count() < freeFailures) {
            return;
        }
        long seconds = Math.min(1L << Math.min(known.count() - freeFailures, 20), LONGEST_WAIT.toSeconds());
        long left =
                seconds - Duration.between(known.last(), clock.instant()).abs().toSeconds();
        if (left > 0) {
            throw Refusal.throttled("access.throttled", left);
        }
    }

    /** Returns whether this failure was one of the free ones. */
    boolean failed(String key) {
        Failures known = recent(key);
        failures.put(key, new Failures(known == null ? 1 : known.count() + 1, clock.instant()));
        return known == null || known.count() < freeFailures;
    }

    void forget(String key) {
        failures.invalidate(key);
    }

    private @Nullable Failures recent(String key) {
        Failures known = failures.getIfPresent(key);
        return known != null && known.last().plus(MEMORY).isAfter(clock.instant()) ? known : null;
    }
}

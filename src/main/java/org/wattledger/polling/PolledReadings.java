package org.wattledger.polling;

import static java.util.Objects.requireNonNullElseGet;

import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.wattledger.readings.LiveValues;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Recorder;
import org.wattledger.readings.Span;

/** The way from all workers to the recorder: a bounded buffer, then the guard against a clock that has gone back. */
@Singleton
final class PolledReadings {

    /** Readings of up to 4 kB each, or 250 values, may fill an eighth of the heap. */
    private static final long HEAP_PER_READING = 8 * 4096;

    private static final int MAX_CAPACITY = 200_000;
    private static final long LOG_LOSS_EVERY_NANOS = Duration.ofMinutes(10).toNanos();

    private final Recorder recorder;
    private final LiveValues live;
    private final Readings stored;
    private final PollingMetrics metrics;
    private final Map<Long, Optional<Instant>> lookedUp = new ConcurrentHashMap<>();
    private final ClockGuard guard;
    private final ReadingBuffer buffer;
    private final CountDownLatch handedOver = new CountDownLatch(1);
    private long logLossAgainAt = System.nanoTime();

    PolledReadings(Recorder recorder, LiveValues live, Readings stored, MeterStates states, PollingMetrics metrics) {
        this.recorder = recorder;
        this.live = live;
        this.stored = stored;
        this.metrics = metrics;
        guard = new ClockGuard(
                id -> requireNonNullElseGet(lookedUp.remove(id), () -> latestStored(id)),
                this::firstStoredFrom,
                states::warnOfClock);
        int capacity = (int) Math.min(MAX_CAPACITY, Runtime.getRuntime().maxMemory() / HEAP_PER_READING);
        buffer = new ReadingBuffer(capacity, this::overflowed);
    }

    void start() {
        recorder.record(buffer.stream().filter(this::admitted).onTermination().invoke(handedOver::countDown));
    }

    /** Looks up what the guard will need, before a meter is polled: thousands of first readings at once cannot wait for it. */
    void expect(long meterId) {
        lookedUp.put(meterId, latestStored(meterId));
    }

    void add(Reading reading) {
        buffer.add(reading);
    }

    void close() throws InterruptedException {
        buffer.close();
        if (!handedOver.await(5, TimeUnit.SECONDS)) {
            Log.warn("Stopping with polled readings that the database has not taken");
        }
    }

    private boolean admitted(Reading reading) {
        boolean admitted = guard.admits(reading.meterId(), reading.time());
        if (!admitted) {
            metrics.lostToClock();
        }
        return admitted;
    }

    private void overflowed(Reading reading) {
        metrics.lostToOverflow();
        if (System.nanoTime() - logLossAgainAt >= 0) {
            logLossAgainAt = System.nanoTime() + LOG_LOSS_EVERY_NANOS;
            Log.errorf("The database does not keep up: polled readings from %s on are being lost", reading.time());
        }
    }

    private Optional<Instant> latestStored(long meterId) {
        try {
            return stored.latestTime(meterId);
        } catch (RuntimeException e) {
            Log.debugf(e, "The latest reading of meter %d is not known; the clock is believed", meterId);
            return Optional.empty();
        }
    }

    private Optional<Instant> firstStoredFrom(long meterId, Instant time) {
        try {
            List<Instant> first = new ArrayList<>();
            stored.scan(meterId, live.of(meterId).keySet(), new Span(time, Span.ALWAYS.to()), reading -> {
                first.add(reading.time());
                return false;
            });
            return first.stream().findFirst();
        } catch (RuntimeException e) {
            Log.debugf(e, "The history of meter %d is not known; it is taken to be in the way", meterId);
            return Optional.of(time);
        }
    }
}

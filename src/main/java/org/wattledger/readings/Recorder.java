package org.wattledger.readings;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Multi;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.wattledger.database.Sql;
import org.wattledger.database.Trouble;
import org.wattledger.message.Message;
import org.wattledger.thread.Daemon;

/**
 * Keeps streams of polled readings: in batches to the database or, while that is away or slow, to the spool, which is
 * replayed afterwards. It asks a stream for more as it keeps what it got.
 */
@Singleton
public final class Recorder implements Trouble {

    private static final int MOST_IN_FLIGHT = 10_000;
    private static final Duration GATHER = Duration.ofMillis(200);
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final Duration RETRY = Duration.ofSeconds(1);

    private record Arrival(Reading reading, Flow.Subscription source) {}

    private final BatchWriter writer;
    private final LiveValues live;
    private final Losses losses;
    private final Spool spool;
    private final Counter recorded;
    private final BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();
    private final CountDownLatch stopping = new CountDownLatch(1);
    private final Thread gatherer = Daemon.of("recorder", () -> repeat(GATHER, this::keepArrivals));
    private final Thread replayer = Daemon.of("spool-replay", () -> repeat(RETRY, this::replay));

    /** A write may hang on a dead connection, so it has a thread of its own that the gatherer need not wait for. */
    private final ExecutorService writes = Executors.newCachedThreadPool(Daemon.factory("recorder-write"));

    private volatile boolean storing = true;

    Recorder(
            BatchWriter writer,
            LiveValues live,
            Losses losses,
            Sql sql,
            MeterRegistry metrics,
            @ConfigProperty(name = "wattledger.data") Path data,
            @ConfigProperty(name = "wattledger.spool.mb", defaultValue = "1024") long spoolMegabytes)
            throws IOException {
        this.writer = writer;
        this.live = live;
        this.losses = losses;
        // Meter ids mean nothing in another installation's database, so each has a spool of its own.
        String installation = sql.first("SELECT id FROM installation", row -> row.getString(1))
                .orElseThrow();
        this.spool = new Spool(data.resolve("spool").resolve(installation), spoolMegabytes << 20);
        this.recorded = metrics.counter("wattledger.readings.recorded");
        metrics.gauge("wattledger.spool.bytes", spool, Spool::bytes);
    }

    /** Subscribes for as long as the stream lasts. It never blocks the thread that emits. */
    public void record(Multi<Reading> readings) {
        AtomicReference<Flow.Subscription> source = new AtomicReference<>();
        readings.subscribe()
                .with(
                        subscription -> {
                            source.set(subscription);
                            subscription.request(MOST_IN_FLIGHT);
                        },
                        reading -> {
                            live.polled(reading);

                            arrivals.add(new Arrival(reading, requireNonNull(source.get())));
                        },
                        failure -> Log.error("A stream of readings failed", failure),
                        () -> {});
    }

    @Override
    public List<Message> now() {
        List<Message> troubles = new ArrayList<>();
        if (spool.bytes() > 0) {
            troubles.add(Message.of("readings.spooled", (spool.bytes() + 1023) / 1024));
        }
        spool.damaged().ifPresent(file -> troubles.add(Message.of("readings.spoolDamaged", file.toString())));
        return troubles;
    }

    void start(@Observes @Priority(2) StartupEvent event) {
        gatherer.start();
        replayer.start();
    }

    /** Runs after the pollers have stopped, and keeps what they left. */
    void stop(@Observes @Priority(Integer.MAX_VALUE) ShutdownEvent event) throws InterruptedException {
        stopping.countDown();
        gatherer.join();
        while (!arrivals.isEmpty()) {
            keepArrivals();
        }
        replayer.join(PATIENCE.toMillis());
        writes.shutdown();
    }

    private void keepArrivals() {
        List<Arrival> batch = new ArrayList<>();
        arrivals.drainTo(batch);
        batch.stream()
                .collect(Collectors.groupingBy(Arrival::source, Collectors.counting()))
                .forEach(Flow.Subscription::request);
        List<Reading> readings = batch.stream()
                .map(Arrival::reading)
                .filter(reading -> !reading.values().isEmpty())
                .toList();
        if (readings.isEmpty()) {
            return;
        }
        if ((storing && stored(readings)) || spooled(readings)) {
            recorded.increment(readings.size());
        } else {
            losses.add(readings.size());
        }
    }

    private boolean stored(List<Reading> readings) {
        try {
            writes.submit(() -> writer.write(readings)).get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
            return true;
        } catch (ExecutionException | TimeoutException e) {
            Log.warnf(
                    "Readings go to the spool until the database takes them again: %s",
                    e.getCause() == null ? "it is slow" : e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        storing = false;
        return false;
    }

    private boolean spooled(List<Reading> readings) {
        try {
            return spool.append(readings);
        } catch (IOException e) {
            Log.debug("The spool cannot be written", e);
            return false;
        }
    }

    private void replay() {
        try {
            while (!spool.isEmpty() && stopping.getCount() > 0) {
                spool.replayOldest(writer::write);
                storing = true;
            }
            storing = true;
        } catch (IOException | RuntimeException e) {
            Log.debug("The spool cannot be replayed yet", e);
        }
    }

    private void repeat(Duration pause, Runnable work) {
        try {
            while (!stopping.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
                try {
                    work.run();
                } catch (RuntimeException e) {
                    Log.error("The recorder met an unexpected error", e);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

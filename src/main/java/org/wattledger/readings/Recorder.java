package org.wattledger.readings;

import static java.util.Objects.requireNonNull;

import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Multi;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.wattledger.database.DatabaseFailure;
import org.wattledger.database.Sql;

/**
 * Writes streams of polled readings in batches. It asks a stream for more only as it stores what it got, and while the
 * database is away it keeps trying.
 */
@Singleton
public final class Recorder {

    private static final int MOST_IN_FLIGHT = 5000;
    private static final Duration GATHER = Duration.ofMillis(200);
    private static final Duration RETRY = Duration.ofSeconds(1);

    private record Arrival(Reading reading, Flow.Subscription source) {}

    private final ReadingTable table;
    private final Backlog backlog;
    private final LiveValues live;
    private final Sql sql;
    private final BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();
    private final CountDownLatch stopping = new CountDownLatch(1);
    private final Thread writer = new Thread(this::writeUntilStopped, "recorder");

    Recorder(ReadingTable table, Backlog backlog, LiveValues live, Sql sql) {
        this.table = table;
        this.backlog = backlog;
        this.live = live;
        this.sql = sql;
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
                            live.update(reading);
                            live.announce(reading);
                            arrivals.add(new Arrival(reading, requireNonNull(source.get())));
                        },
                        failure -> Log.error("A stream of readings failed", failure),
                        () -> {});
    }

    void start(@Observes @Priority(2) StartupEvent event) {
        writer.setDaemon(true);
        writer.start();
    }

    /** Runs after the pollers have stopped, and stores what they left. */
    void stop(@Observes @Priority(Integer.MAX_VALUE) ShutdownEvent event) throws InterruptedException {
        stopping.countDown();
        writer.join(Duration.ofSeconds(15).toMillis());
    }

    private void writeUntilStopped() {
        List<Arrival> batch = new ArrayList<>();
        boolean failing = false;
        try {
            while (!stopping.await((failing ? RETRY : GATHER).toMillis(), TimeUnit.MILLISECONDS)) {
                arrivals.drainTo(batch);
                failing = !write(batch, failing);
            }
            do {
                arrivals.drainTo(batch);
            } while (write(batch, false) && !arrivals.isEmpty());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Empties the batch if it could be stored. */
    private boolean write(List<Arrival> batch, boolean wasFailing) {
        try {
            store(batch.stream()
                    .map(Arrival::reading)
                    .filter(reading -> !reading.values().isEmpty())
                    .toList());
        } catch (RuntimeException e) {
            if (!wasFailing) {
                Log.errorf("Readings cannot be stored just now; %d are waiting: %s", batch.size(), e);
            }
            return false;
        }
        if (wasFailing) {
            Log.info("Readings are being stored again");
        }
        batch.stream()
                .collect(Collectors.groupingBy(Arrival::source, Collectors.counting()))
                .forEach(Flow.Subscription::request);
        batch.clear();
        return true;
    }

    private void store(List<Reading> readings) {
        if (readings.isEmpty()) {
            return;
        }
        try {
            store(readings, table::copy);
        } catch (DatabaseFailure e) {
            if (!e.duplicateKey()) {
                throw e;
            }
            store(readings, table::merge);
        }
    }

    private void store(List<Reading> readings, Consumer<List<Reading>> insert) {
        sql.transaction(() -> {
            insert.accept(readings);
            backlog.noteLate(readings);
        });
    }
}

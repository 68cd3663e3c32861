package org.wattledger.polling;

import io.smallrye.mutiny.Multi;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wattledger.readings.Reading;

/** Stands between the workers, which never wait, and the database, which may. When full, it loses the oldest reading. */
final class ReadingBuffer {

    /** Waking a thread costs as much as the rest of a poll, so one that has just had readings lets the next gather. */
    private static final long GATHER_MILLIS = 20;

    private final int capacity;
    private final Consumer<Reading> onLoss;
    private final Queue<Reading> readings = new ArrayDeque<>();
    private boolean closed;
    private boolean idle;

    ReadingBuffer(int capacity, Consumer<Reading> onLoss) {
        this.capacity = capacity;
        this.onLoss = onLoss;
    }

    synchronized void add(Reading reading) {
        if (closed) {
            onLoss.accept(reading);
            return;
        }
        if (readings.size() == capacity) {
            onLoss.accept(readings.remove());
        }
        readings.add(reading);
        if (idle) {
            notifyAll();
        }
    }

    /** The stream completes once it has handed over what is left. */
    synchronized void close() {
        closed = true;
        notifyAll();
    }

    /** For one subscriber, which gets the readings as it asks for them, on a thread of the stream's own. */
    Multi<Reading> stream() {
        ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, "polled-readings"));
        return Multi.createFrom()
                .<Boolean, Reading>generator(() -> true, (state, emitter) -> {
                    Reading next = take();
                    if (next == null) {
                        emitter.complete();
                    } else {
                        emitter.emit(next);
                    }
                    return state;
                })
                .runSubscriptionOn(thread)
                .onTermination()
                .invoke(thread::shutdown);
    }

    private synchronized @Nullable Reading take() {
        try {
            while (readings.isEmpty() && !closed) {
                wait(idle ? 0 : GATHER_MILLIS);
                idle = readings.isEmpty();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return readings.poll();
    }
}

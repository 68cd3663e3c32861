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

    private final int capacity;
    private final Consumer<Reading> onLoss;
    private final Queue<Reading> readings = new ArrayDeque<>();
    private boolean closed;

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
        notifyAll();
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
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return readings.poll();
    }
}

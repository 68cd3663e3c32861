package org.wattledger.readings;

import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.wattledger.node.News;
import org.wattledger.node.Nodes;
import org.wattledger.node.Topic;
import org.wattledger.thread.Daemon;

/** Keeps the live values of all nodes alike. A node alone sends nothing. */
@Singleton
final class LiveRelay {

    private static final long GATHER_MILLIS = 50;
    private static final int MOST_WAITING = 20_000;
    private static final int MOST_AT_ONCE = 2000;

    private record Waiting(LiveValues.Change change, Reading reading) {}

    @SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
    private record Item(LiveValues.Change change, long meter, long time, byte[] values) {}

    private static final Topic<Item[]> LIVE = new Topic<>("live", Item[].class);

    private final LiveValues live;
    private final QuantityIds ids;
    private final Nodes nodes;
    private final News news;
    private final BlockingQueue<Waiting> waiting = new LinkedBlockingQueue<>(MOST_WAITING);
    private final Thread sender = Daemon.of("live-relay", this::send);

    LiveRelay(LiveValues live, QuantityIds ids, Nodes nodes, News news) {
        this.live = live;
        this.ids = ids;
        this.nodes = nodes;
        this.news = news;
    }

    void start(@Observes @Priority(2) StartupEvent event) {
        news.listen(LIVE, this::heard, () -> {
            if (!nodes.alone()) {
                live.doubt();
            }
        });
        live.relayTo((change, reading) -> {
            if (!nodes.alone() && !waiting.offer(new Waiting(change, reading))) {
                news.dropped();
            }
        });
        sender.start();
    }

    void stop(@Observes @Priority(Integer.MAX_VALUE - 3) ShutdownEvent event) {
        sender.interrupt();
    }

    private void send() {
        try {
            while (true) {
                List<Waiting> batch = new ArrayList<>(List.of(waiting.take()));
                if (waiting.size() < MOST_AT_ONCE) {
                    Thread.sleep(GATHER_MILLIS);
                }
                waiting.drainTo(batch, MOST_AT_ONCE);
                send(batch);
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    /** What cannot be sent is not kept for later, when it would pass for the present. */
    private void send(List<Waiting> batch) {
        try {
            news.tell(LIVE, batch.stream().map(this::item).toArray(Item[]::new));
        } catch (RuntimeException | OutOfMemoryError e) {
            Log.debug("Live values could not be passed on", e);
            waiting.clear();
            news.dropped();
        }
    }

    private Item item(Waiting next) {
        Reading reading = next.reading();
        return new Item(
                next.change(),
                reading.meterId(),
                reading.time().toEpochMilli(),
                PackedValues.pack(reading.values(), ids::id));
    }

    private void heard(Item[] items) {
        for (Item item : items) {
            live.apply(
                    item.change(),
                    new Reading(
                            item.meter(),
                            Instant.ofEpochMilli(item.time()),
                            PackedValues.unpack(item.values(), ids::quantity)));
        }
    }
}

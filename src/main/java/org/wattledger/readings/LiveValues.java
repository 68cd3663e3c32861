package org.wattledger.readings;

import io.quarkus.logging.Log;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.MeterErasing;
import org.wattledger.profile.Quantity;

/** The latest value of every quantity of every meter, from memory once a meter has been asked for. */
@Singleton
public final class LiveValues {

    /** What happens to live values, and has to happen on every node. */
    enum Change {
        POLLED,
        STORED,
        ANNOUNCED,
        FORGOTTEN
    }

    /** Used under its own lock. */
    private static final class Latest {

        private final Map<Quantity, Sample> samples = new HashMap<>();

        /** Most polls replace all of the one before, and nobody looks at them, so a poll is taken apart only on demand. */
        private @Nullable Reading lastPoll;

        volatile boolean complete;

        void polled(Reading reading) {
            if (lastPoll != null
                    && !reading.values().shapedLike(lastPoll.values())
                    && !reading.values().keySet().containsAll(lastPoll.values().keySet())) {
                absorbPoll();
            }
            lastPoll = reading;
        }

        Map<Quantity, Sample> samples() {
            absorbPoll();
            return samples;
        }

        private void absorbPoll() {
            Reading poll = lastPoll;
            if (poll != null) {
                poll.values().forEach((quantity, value) -> samples.put(quantity, new Sample(poll.time(), value)));
                lastPoll = null;
            }
        }
    }

    private final Rollups rollups;
    private final Map<Long, Latest> meters = new ConcurrentHashMap<>();
    private final List<Consumer<Reading>> listeners = new CopyOnWriteArrayList<>();

    private volatile BiConsumer<Change, Reading> relay = (change, reading) -> {};

    LiveValues(Rollups rollups) {
        this.rollups = rollups;
    }

    /** In the quantities' order; empty before the meter's first reading. Each value has its own time. */
    public SortedMap<Quantity, Sample> of(long meterId) {
        Latest latest = completed(meterId);
        synchronized (latest) {
            return new TreeMap<>(latest.samples());
        }
    }

    public Optional<Sample> of(long meterId, Quantity quantity) {
        Latest latest = completed(meterId);
        synchronized (latest) {
            return Optional.ofNullable(latest.samples().get(quantity));
        }
    }

    /**
     * Has the listener told of each reading as it is polled, and of each pushed one that is the newest of its quantity.
     * It runs on the poller's thread, so it must only hand the reading on. Imports do not come this way.
     */
    public void listen(Consumer<Reading> listener) {
        listeners.add(listener);
    }

    void relayTo(BiConsumer<Change, Reading> otherNodes) {
        relay = otherNodes;
    }

    /** On this node only. */
    void apply(Change change, Reading reading) {
        switch (change) {
            case POLLED -> keepPolled(reading);
            case STORED -> keepStored(reading);
            case ANNOUNCED -> tellListeners(reading);
            case FORGOTTEN -> meters.remove(reading.meterId());
        }
    }

    /** Has each meter's values checked against the database when next asked for, since other nodes may have added some. */
    void doubt() {
        meters.values().forEach(latest -> latest.complete = false);
    }

    void announce(Reading reading) {
        make(Change.ANNOUNCED, reading);
    }

    private void make(Change change, Reading reading) {
        apply(change, reading);
        relay.accept(change, reading);
    }

    private void tellListeners(Reading reading) {
        for (Consumer<Reading> listener : listeners) {
            try {
                listener.accept(reading);
            } catch (RuntimeException e) {
                Log.error("A listener to live values failed", e);
            }
        }
    }

    /** What of the readings is newer than all that their meter has, oldest first. Times past the horizon do not count. */
    List<Reading> news(long meterId, List<Reading> readings, Instant horizon) {
        Map<Quantity, Sample> known = of(meterId);
        known.values().removeIf(sample -> sample.time().isAfter(horizon));
        List<Reading> news = new ArrayList<>();
        for (Reading reading : readings) {
            Map<Quantity, BigDecimal> values = new HashMap<>(reading.values());
            values.keySet()
                    .removeIf(quantity -> known.containsKey(quantity)
                            && !reading.time().isAfter(known.get(quantity).time()));
            if (!values.isEmpty() && !reading.time().isAfter(horizon)) {
                news.add(new Reading(meterId, reading.time(), values));
            }
        }
        news.sort(Comparator.comparing(Reading::time));
        return news;
    }

    /** Has the meter's values loaded anew, since some were removed. */
    void forget(long meterId) {
        make(Change.FORGOTTEN, new Reading(meterId, Instant.EPOCH, Map.of()));
    }

    /** A poll is the present, even where a host clock that has since gone back stamped an earlier one with a later time. */
    void polled(Reading reading) {
        make(Change.POLLED, reading);
    }

    private void keepPolled(Reading reading) {
        Latest latest = entry(reading.meterId());
        synchronized (latest) {
            latest.polled(reading);
        }
        tellListeners(reading);
    }

    private void keepStored(Reading reading) {
        Latest latest = entry(reading.meterId());
        synchronized (latest) {
            keepLatest(latest.samples(), reading);
        }
    }

    /** An update to run after a commit. It holds on to the newest values only, however many readings there are. */
    Runnable preparedUpdate(List<Reading> readings) {
        Map<Long, Map<Quantity, Sample>> newest = new HashMap<>();
        readings.forEach(
                reading -> keepLatest(newest.computeIfAbsent(reading.meterId(), id -> new HashMap<>()), reading));
        return () -> newest.forEach((meterId, samples) -> samples.forEach((quantity, sample) ->
                make(Change.STORED, new Reading(meterId, sample.time(), Map.of(quantity, sample.value())))));
    }

    void onErasing(@Observes MeterErasing meter) {
        forget(meter.meterId());
    }

    /** Of two values with one time, the one that comes later wins. */
    static void keepLatest(Map<Quantity, Sample> latest, Reading reading) {
        reading.values()
                .forEach((quantity, value) ->
                        latest.merge(quantity, new Sample(reading.time(), value), LiveValues::later));
    }

    private static Sample later(Sample first, Sample second) {
        return first.time().isAfter(second.time()) ? first : second;
    }

    private Latest completed(long meterId) {
        Latest latest = entry(meterId);
        if (!latest.complete) {
            // Outside the lock, so that a slow database never holds up a poll.
            Map<Quantity, Sample> stored = rollups.latest(meterId);
            synchronized (latest) {
                stored.forEach((quantity, sample) ->
                        latest.samples().merge(quantity, sample, (known, loaded) -> later(loaded, known)));
                latest.complete = true;
            }
        }
        return latest;
    }

    private Latest entry(long meterId) {
        return meters.computeIfAbsent(meterId, id -> new Latest());
    }
}

package org.wattledger.inventory;

import io.quarkus.logging.Log;
import io.quarkus.narayana.jta.QuarkusTransaction;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The committed rows of one table, in memory, because pollers and views ask for them all the time. */
final class Catalog<T> {

    private final Supplier<Map<Long, T>> loadAll;
    private final LongFunction<Optional<T>> loadOne;
    private volatile @Nullable Map<Long, T> rows;

    Catalog(Supplier<Map<Long, T>> loadAll, LongFunction<Optional<T>> loadOne) {
        this.loadAll = loadAll;
        this.loadOne = loadOne;
    }

    /** In order of id. */
    Stream<T> stream() {
        return rows().values().stream();
    }

    Optional<T> find(long id) {
        return Optional.ofNullable(rows().get(id));
    }

    synchronized void refresh(long id) {
        Map<Long, T> loaded = rows;
        if (loaded == null) {
            return;
        }
        try {
            QuarkusTransaction.requiringNew()
                    .call(() -> loadOne.apply(id))
                    .ifPresentOrElse(row -> loaded.put(id, row), () -> loaded.remove(id));
        } catch (RuntimeException e) {
            rows = null;
            Log.warn("Could not read back a change; the inventory will be loaded anew", e);
        }
    }

    private Map<Long, T> rows() {
        Map<Long, T> loaded = rows;
        return loaded != null ? loaded : load();
    }

    private synchronized Map<Long, T> load() {
        Map<Long, T> loaded = rows;
        if (loaded == null) {
            loaded = new ConcurrentSkipListMap<>(
                    QuarkusTransaction.requiringNew().call(loadAll::get));
            rows = loaded;
        }
        return loaded;
    }
}

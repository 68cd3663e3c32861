package org.wattledger.inventory;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.hibernate.orm.panache.PanacheRepository;
import io.quarkus.logging.Log;
import io.quarkus.narayana.jta.QuarkusTransaction;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The committed rows of one table, in memory, because pollers and views ask for them all the time. */
final class Catalog<E, T> {

    private final PanacheRepository<E> table;
    private final Function<E, Long> idOf;
    private final Function<E, T> valueOf;
    private volatile @Nullable Map<Long, T> rows;

    Catalog(PanacheRepository<E> table, Function<E, Long> idOf, Function<E, T> valueOf) {
        this.table = table;
        this.idOf = idOf;
        this.valueOf = valueOf;
    }

    /** In order of id. */
    Stream<T> stream() {
        return rows().values().stream();
    }

    Optional<T> find(long id) {
        return Optional.ofNullable(rows().get(id));
    }

    synchronized void refresh(List<Long> ids) {
        Map<Long, T> loaded = rows;
        if (loaded == null) {
            return;
        }
        try {
            Map<Long, T> now = read(Collections.min(ids), Collections.max(ids));
            for (long id : ids) {
                loaded.compute(id, (key, before) -> now.get(key));
            }
        } catch (RuntimeException e) {
            rows = null;
            Log.warn("Could not read back a change; the inventory will be loaded anew", e);
        }
    }

    /** Reads all rows again, and answers with the ids of those that have come, gone or changed. */
    synchronized List<Long> reload() {
        Map<Long, T> before = requireNonNullElse(rows, Map.of());
        Map<Long, T> now = read(0, Long.MAX_VALUE);
        rows = now;
        return Stream.concat(before.keySet().stream(), now.keySet().stream())
                .distinct()
                .filter(id -> !Objects.equals(before.get(id), now.get(id)))
                .toList();
    }

    private Map<Long, T> read(long firstId, long lastId) {
        return new ConcurrentSkipListMap<>(QuarkusTransaction.requiringNew()
                .call(() -> table.list("id between ?1 and ?2", firstId, lastId).stream()
                        .collect(Collectors.toMap(idOf, valueOf))));
    }

    private Map<Long, T> rows() {
        Map<Long, T> loaded = rows;
        return loaded != null ? loaded : load();
    }

    private synchronized Map<Long, T> load() {
        Map<Long, T> loaded = rows;
        if (loaded == null) {
            loaded = read(0, Long.MAX_VALUE);
            rows = loaded;
        }
        return loaded;
    }
}

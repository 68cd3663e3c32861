package org.wattledger.readings;

import static java.util.Objects.requireNonNull;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;
import org.wattledger.profile.Quantity;

/** The small numbers under which quantities are stored. A number, once given, never changes. */
@Singleton
final class QuantityIds {

    private final Sql sql;
    private final Map<Quantity, Integer> ids = new ConcurrentHashMap<>();

    /** Asked for each value that is read, so an array, which is replaced whole. */
    private volatile @Nullable Quantity[] byId = {};

    QuantityIds(Sql sql) {
        this.sql = sql;
    }

    int id(Quantity quantity) {
        Integer id = ids.get(quantity);
        return id != null ? id : register(quantity);
    }

    Quantity quantity(int id) {
        @Nullable Quantity[] known = byId;
        Quantity quantity = id < known.length ? known[id] : null;
        if (quantity != null) {
            return quantity;
        }
        load();
        return requireNonNull(byId[id]);
    }

    /** In a transaction of its own, since the number is remembered even if the caller's is rolled back. */
    private synchronized int register(Quantity quantity) {
        QuarkusTransaction.requiringNew().run(() -> {
            load();
            if (!ids.containsKey(quantity)) {
                sql.update(
                        "INSERT INTO quantity (name, unit) VALUES (?, ?) ON CONFLICT DO NOTHING",
                        quantity.name(),
                        quantity.unit());
            }
        });
        if (!ids.containsKey(quantity)) {
            QuarkusTransaction.requiringNew().run(this::load);
        }
        return requireNonNull(ids.get(quantity));
    }

    private void load() {
        remember(sql.list(
                "SELECT id, name FROM quantity",
                row -> Map.entry(row.getInt("id"), Quantity.of(row.getString("name")))));
    }

    /** Under a lock of its own, which nobody holds while waiting for the database. */
    private void remember(List<Map.Entry<Integer, Quantity>> rows) {
        synchronized (ids) {
            int highest = rows.stream().mapToInt(Map.Entry::getKey).max().orElse(0);
            @Nullable Quantity[] known = Arrays.copyOf(byId, Math.max(byId.length, highest + 1));
            rows.forEach(row -> known[row.getKey()] = row.getValue());
            byId = known;
            rows.forEach(row -> ids.put(row.getValue(), row.getKey()));
        }
    }
}

package org.wattledger.inventory;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import org.wattledger.database.Sql;
import org.wattledger.inventory.InventoryChanged.Kind;
import org.wattledger.node.News;
import org.wattledger.node.Topic;

/**
 * Edits take turns, so that checks across rows (names, addresses, cycles) cannot race. Those of one transaction are
 * announced together, on every node.
 */
@Singleton
final class Edits {

    record Changes(List<InventoryChanged> byKind) {}

    private static final Topic<Changes> CHANGED = new Topic<>("inventory", Changes.class);

    private final Sql sql;
    private final EntityManager entities;
    private final TransactionSynchronizationRegistry transactions;
    private final Event<InventoryChanged> changed;
    private final News news;
    private final Map<Kind, Catalog<?, ?>> catalogs = new ConcurrentSkipListMap<>();

    Edits(
            Sql sql,
            EntityManager entities,
            TransactionSynchronizationRegistry transactions,
            Event<InventoryChanged> changed,
            News news) {
        this.sql = sql;
        this.entities = entities;
        this.transactions = transactions;
        this.changed = changed;
        this.news = news;
        news.listen(CHANGED, this::take, this::reload);
    }

    void keepCurrent(Kind kind, Catalog<?, ?> catalog) {
        catalogs.put(kind, catalog);
    }

    void takeTurn() {
        turn();
    }

    void announce(Kind kind, long id) {
        entities.flush();
        turn().edited.computeIfAbsent(kind, key -> new TreeSet<>()).add(id);
    }

    private Turn turn() {
        if (transactions.getResource(Turn.class) instanceof Turn taken) {
            return taken;
        }
        sql.lock("inventory");
        Turn turn = new Turn();
        transactions.putResource(Turn.class, turn);
        transactions.registerInterposedSynchronization(turn);
        return turn;
    }

    private void take(Changes changes) {
        for (InventoryChanged change : changes.byKind) {
            Catalog<?, ?> catalog = catalogs.get(change.kind());
            if (catalog != null) {
                catalog.refresh(change.ids());
            }
        }
        fire(changes.byKind);
    }

    private void reload() {
        fire(catalogs.entrySet().stream()
                .map(catalog -> new InventoryChanged(
                        catalog.getKey(), catalog.getValue().reload()))
                .filter(change -> !change.ids().isEmpty())
                .toList());
    }

    /** The catalogs have the edits already, so a failure in following up one kind must not cost the others theirs. */
    private void fire(List<InventoryChanged> changes) {
        RuntimeException failure = null;
        for (InventoryChanged change : changes) {
            try {
                changed.fire(change);
            } catch (RuntimeException e) {
                failure = failure == null ? e : failure;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    /** What the transaction that holds the lock has edited. */
    private final class Turn implements Synchronization {

        private final Map<Kind, Set<Long>> edited = new EnumMap<>(Kind.class);

        @Override
        public void beforeCompletion() {
            if (!edited.isEmpty()) {
                news.tell(CHANGED, changes());
            }
        }

        @Override
        public void afterCompletion(int status) {
            if (status == Status.STATUS_COMMITTED) {
                QuarkusTransaction.suspendingExisting().run(() -> take(changes()));
            }
        }

        private Changes changes() {
            return new Changes(edited.entrySet().stream()
                    .map(ids -> new InventoryChanged(ids.getKey(), List.copyOf(ids.getValue())))
                    .toList());
        }
    }
}

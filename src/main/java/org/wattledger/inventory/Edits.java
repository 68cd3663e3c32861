package org.wattledger.inventory;

import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import org.wattledger.database.Sql;

/** Edits take turns, so that checks across rows (names, addresses, cycles) cannot race, and each is announced. */
@Singleton
final class Edits {

    private final Sql sql;
    private final EntityManager entities;
    private final Event<InventoryChanged> changed;

    Edits(Sql sql, EntityManager entities, Event<InventoryChanged> changed) {
        this.sql = sql;
        this.entities = entities;
        this.changed = changed;
    }

    void takeTurn() {
        sql.lock("inventory");
    }

    void announce(InventoryChanged.Kind kind, long id, Catalog<?> catalog) {
        entities.flush();
        sql.afterCommit(() -> {
            catalog.refresh(id);
            changed.fire(new InventoryChanged(kind, id));
        });
    }
}

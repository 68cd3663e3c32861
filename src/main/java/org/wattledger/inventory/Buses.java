package org.wattledger.inventory;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.wattledger.audit.Audit;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.Transport;
import org.wattledger.node.NodeName;

/** Keeps the buses. */
@Singleton
public class Buses {

    private final BusEntity.Repository rows;
    private final SiteEntity.Repository sites;
    private final Meters meters;
    private final Edits edits;
    private final NodeName node;
    private final Catalog<BusEntity, Bus> catalog;
    private final Audit audit;

    Buses(
            BusEntity.Repository rows,
            SiteEntity.Repository sites,
            Meters meters,
            Edits edits,
            NodeName node,
            Audit audit) {
        this.rows = rows;
        this.sites = sites;
        this.meters = meters;
        this.edits = edits;
        this.node = node;
        this.audit = audit;
        this.catalog = new Catalog<>(rows, row -> row.id, BusEntity::bus);
        edits.keepCurrent(InventoryChanged.Kind.BUS, catalog);
    }

    /** In order of id. */
    public List<Bus> all() {
        return catalog.stream().toList();
    }

    public Optional<Bus> find(long id) {
        return catalog.find(id);
    }

    public Bus get(long id) {
        return find(id).orElseThrow(() -> unknown(id));
    }

    @Transactional
    public Bus create(BusDraft draft) {
        edits.takeTurn();
        return save(new BusEntity(), draft);
    }

    /** The edit gets the bus as it is now, and changes what it wants changed. */
    @Transactional
    public Bus update(long id, Consumer<BusDraft> edit) {
        BusEntity row = forEdit(id);
        BusDraft draft = row.bus().draft();
        edit.accept(draft);
        return save(row, draft);
    }

    @Transactional
    public void delete(long id) {
        BusEntity row = forEdit(id);
        meters.leave(row.bus());
        rows.delete(row);
        audit.changed(row.bus().subject(), row.bus().draft(), null);
        edits.announce(InventoryChanged.Kind.BUS, id);
    }

    private Bus save(BusEntity row, BusDraft draft) {
        Bus bus = new Bus(
                row.id,
                sites.referenced(draft.siteId),
                Check.name("name", draft.name),
                draft.endpoint(),
                draft.timeout(),
                Objects.requireNonNullElse(draft.enabled, true),
                draft.pin(node.get()));
        if (rows.count("siteId = ?1 and name = ?2 and id <> ?3", bus.siteId(), bus.name(), bus.id()) > 0) {
            throw Refusal.conflict("name", "inventory.bus.nameTaken", bus.name());
        }
        if (bus.enabled()) {
            refuseSharedLine(bus);
        }
        BusDraft before = row.id == 0 ? null : row.bus().draft();
        row.set(bus);
        rows.persist(row);
        audit.changed(row.bus().subject(), before, bus.draft());
        if (bus.endpoint().transport() != Transport.TCP) {
            meters.recheckOn(row.id);
        }
        edits.announce(InventoryChanged.Kind.BUS, row.id);
        return row.bus();
    }

    /** RTU and ASCII replies carry no transaction id, so two masters on one line would take each other's. */
    private void refuseSharedLine(Bus bus) {
        if (bus.endpoint() instanceof Endpoint.Serial serial) {
            refuseAny(
                    "device",
                    "device = ?2 and node = ?3",
                    bus.id(),
                    serial.device(),
                    Objects.requireNonNull(bus.node()));
        } else if (bus.endpoint() instanceof Endpoint.Network network
                && network.transport() == Transport.RTU_OVER_TCP) {
            refuseAny(
                    "host",
                    "lower(host) = lower(?2) and port = ?3 and transport = ?4",
                    bus.id(),
                    network.host(),
                    network.port(),
                    network.transport());
        }
    }

    private void refuseAny(String field, String sameLine, Object... parameters) {
        rows.find("enabled = true and id <> ?1 and " + sameLine, parameters)
                .firstResultOptional()
                .ifPresent(other -> {
                    throw Refusal.conflict(field, "inventory.bus.lineTaken", other.name);
                });
    }

    private BusEntity forEdit(long id) {
        edits.takeTurn();
        return rows.findByIdOptional(id).orElseThrow(() -> unknown(id));
    }

    private static Refusal unknown(long id) {
        return Refusal.notFound("inventory.bus.unknown", id);
    }
}

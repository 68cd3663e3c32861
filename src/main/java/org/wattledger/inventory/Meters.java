package org.wattledger.inventory;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.audit.Audit;
import org.wattledger.message.Refusal;

/** Keeps the meters. */
@Singleton
public class Meters {

    private final MeterEntity.Repository rows;
    private final MeterRules rules;
    private final Edits edits;
    private final Event<MeterErasing> erasing;
    private final Event<ContractPowerChanging> contractChanging;
    private final Catalog<MeterEntity, Meter> catalog;
    private final Audit audit;

    Meters(
            MeterEntity.Repository rows,
            MeterRules rules,
            Edits edits,
            Event<MeterErasing> erasing,
            Event<ContractPowerChanging> contractChanging,
            Audit audit) {
        this.rows = rows;
        this.rules = rules;
        this.edits = edits;
        this.erasing = erasing;
        this.contractChanging = contractChanging;
        this.audit = audit;
        this.catalog = new Catalog<>(rows, row -> row.id, MeterEntity::meter);
        edits.keepCurrent(InventoryChanged.Kind.METER, catalog);
    }

    /** Archived ones too, in order of id. */
    public List<Meter> all() {
        return catalog.stream().toList();
    }

    /** Archived ones too, in order of id. */
    public List<Meter> ofSite(long siteId) {
        return catalog.stream().filter(meter -> meter.siteId() == siteId).toList();
    }

    /** Those that are not archived, in order of id. */
    public List<Meter> active() {
        return catalog.stream().filter(meter -> !meter.archived()).toList();
    }

    /** Those that are polled there and not archived, in order of id. */
    public List<Meter> onBus(long busId) {
        return catalog.stream()
                .filter(meter -> !meter.archived()
                        && meter.polling() != null
                        && meter.polling().busId() == busId)
                .toList();
    }

    public Optional<Meter> find(long id) {
        return catalog.find(id);
    }

    /** Its parent first. */
    public Stream<Meter> ancestors(Meter meter) {
        List<Meter> ancestors = new ArrayList<>();
        for (Meter above = parent(meter); above != null && !ancestors.contains(above); above = parent(above)) {
            ancestors.add(above);
        }
        return ancestors.stream();
    }

    public Meter get(long id) {
        return find(id).orElseThrow(() -> unknown(id));
    }

    /** The meter, if it can take readings of its own. */
    public Meter getForInput(long id) {
        Meter meter = get(id);
        if (meter.virtual()) {
            throw Refusal.conflict(null, "inventory.meter.virtualInput", meter.name());
        }
        if (meter.archived()) {
            throw Refusal.conflict(null, "inventory.meter.archivedInput", meter.name());
        }
        return meter;
    }

    @Transactional
    public Meter create(MeterDraft draft) {
        edits.takeTurn();
        return save(new MeterEntity(), rules.check(draft, null));
    }

    /** The edit gets the meter as it is now, and changes what it wants changed. */
    @Transactional
    public Meter update(long id, Consumer<MeterDraft> edit) {
        MeterEntity row = forEdit(id);
        Meter before = row.meter();
        MeterDraft draft = before.draft();
        edit.accept(draft);
        Meter after = save(row, rules.check(draft, before));
        if (Comparator.nullsFirst(BigDecimal::compareTo).compare(before.contractPowerW(), after.contractPowerW())
                != 0) {
            contractChanging.fire(new ContractPowerChanging(after, before.contractPowerW()));
        }
        return after;
    }

    public Meter archive(long id) {
        return update(id, draft -> draft.archived = true);
    }

    public Meter restore(long id) {
        return update(id, draft -> draft.archived = false);
    }

    /** Removes an archived meter and all its history for good. The meters below it move up to its parent. */
    @Transactional
    public void erase(long id, boolean confirmed) {
        MeterEntity row = forEdit(id);
        if (row.archivedAt == null) {
            throw Refusal.conflict(null, "inventory.meter.archiveFirst", row.name);
        }
        rows.find("select m from MeterEntity m join m.terms t where t.meterId = ?1", id)
                .firstResultOptional()
                .ifPresent(user -> {
                    throw Refusal.conflict(null, "inventory.meter.isTerm", row.name, user.name);
                });
        if (!confirmed) {
            throw Refusal.conflict("confirm", "inventory.meter.confirmErase", row.name);
        }
        for (MeterEntity child : rows.list("parentId", id)) {
            update(child.id, draft -> draft.parentId = row.parentId);
        }
        audit.changed(row.meter().subject(), row.meter().draft(), null);
        erasing.fire(new MeterErasing(id));
        rows.delete(row);
        edits.announce(InventoryChanged.Kind.METER, id);
    }

    /** Refuses a change of a bus that one of its meters does not fit, as unit 0 fits no serial line. */
    void recheckOn(long busId) {
        for (MeterEntity row : rows.list("busId = ?1 and (unitId = 0 or unitId > 247)", busId)) {
            try {
                rules.check(row.meter().draft(), row.meter());
            } catch (Refusal misfit) {
                throw Refusal.conflict("transport", "inventory.bus.unitMisfit", row.name, requireNonNull(row.unitId));
            }
        }
    }

    /** Takes the archived meters off a bus that is being deleted. Any other meter on it is an obstacle. */
    void leave(Bus bus) {
        for (MeterEntity row : rows.list("busId", bus.id())) {
            if (row.archivedAt == null) {
                throw Refusal.conflict(null, "inventory.bus.inUse", bus.name(), row.name);
            }
            update(row.id, draft -> draft.busId = null);
        }
    }

    private Meter save(MeterEntity row, Meter meter) {
        MeterDraft before = row.id == 0 ? null : row.meter().draft();
        row.set(meter);
        rows.persist(row);
        audit.changed(row.meter().subject(), before, row.meter().draft());
        edits.announce(InventoryChanged.Kind.METER, row.id);
        return row.meter();
    }

    private @Nullable Meter parent(Meter meter) {
        Long parentId = meter.parentId();
        return parentId == null ? null : find(parentId).orElse(null);
    }

    private MeterEntity forEdit(long id) {
        edits.takeTurn();
        return rows.findByIdOptional(id).orElseThrow(() -> unknown(id));
    }

    private static Refusal unknown(long id) {
        return Refusal.notFound("inventory.meter.unknown", id);
    }
}

package org.wattledger.inventory;

import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.wattledger.audit.Audit;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;

/** Keeps the sites. */
@Singleton
public class Sites {

    private final SiteEntity.Repository rows;
    private final BusEntity.Repository buses;
    private final MeterEntity.Repository meters;
    private final Edits edits;
    private final Event<SiteDeleting> deleting;
    private final Catalog<SiteEntity, Site> catalog;
    private final Audit audit;

    Sites(
            SiteEntity.Repository rows,
            BusEntity.Repository buses,
            MeterEntity.Repository meters,
            Edits edits,
            Event<SiteDeleting> deleting,
            Audit audit) {
        this.rows = rows;
        this.buses = buses;
        this.meters = meters;
        this.edits = edits;
        this.deleting = deleting;
        this.audit = audit;
        this.catalog = new Catalog<>(rows, row -> row.id, SiteEntity::site);
        edits.keepCurrent(InventoryChanged.Kind.SITE, catalog);
    }

    /** In order of id. */
    public List<Site> all() {
        return catalog.stream().toList();
    }

    public Optional<Site> find(long id) {
        return catalog.find(id);
    }

    public Site get(long id) {
        return find(id).orElseThrow(() -> unknown(id));
    }

    /** The zone whose calendar the meter's days and months follow. */
    public ZoneId zoneOf(Meter meter) {
        return get(meter.siteId()).timeZone();
    }

    @Transactional
    public Site create(SiteDraft draft) {
        edits.takeTurn();
        return save(new SiteEntity(), draft);
    }

    /** The edit gets the site as it is now, and changes what it wants changed. */
    @Transactional
    public Site update(long id, Consumer<SiteDraft> edit) {
        SiteEntity row = forEdit(id);
        SiteDraft draft = row.site().draft();
        edit.accept(draft);
        return save(row, draft);
    }

    @Transactional
    public void delete(long id) {
        SiteEntity row = forEdit(id);
        long busCount = buses.count("siteId", id);
        long meterCount = meters.count("siteId", id);
        if (busCount + meterCount > 0) {
            throw Refusal.conflict(null, "inventory.site.inUse", row.name, busCount, meterCount);
        }
        deleting.fire(new SiteDeleting(id));
        rows.delete(row);
        audit.changed(row.site().subject(), row.site().draft(), null);
        edits.announce(InventoryChanged.Kind.SITE, id);
    }

    private Site save(SiteEntity row, SiteDraft draft) {
        String name = Check.name("name", draft.name);
        String timeZone = Check.name("timeZone", draft.timeZone);
        if (!ZoneId.getAvailableZoneIds().contains(timeZone)) {
            throw Refusal.invalid("timeZone", "inventory.site.timeZone", timeZone);
        }
        String currency = Currencies.check("currency", Objects.requireNonNullElse(draft.currency, "EUR"))
                .getCurrencyCode();
        BigDecimal co2 = draft.co2KgPerKwh == null ? null : Check.decimal("co2KgPerKwh", draft.co2KgPerKwh);
        if (co2 != null && (co2.signum() < 0 || co2.compareTo(BigDecimal.TEN) > 0)) {
            throw Refusal.invalid("co2KgPerKwh", "check.range", 0, 10, co2);
        }
        if (rows.count("name = ?1 and id <> ?2", name, row.id) > 0) {
            throw Refusal.conflict("name", "inventory.site.nameTaken", name);
        }
        SiteDraft before = row.id == 0 ? null : row.site().draft();
        row.name = name;
        row.timeZone = timeZone;
        row.currency = currency;
        row.co2KgPerKwh = co2;
        rows.persist(row);
        audit.changed(row.site().subject(), before, row.site().draft());
        edits.announce(InventoryChanged.Kind.SITE, row.id);
        return row.site();
    }

    private SiteEntity forEdit(long id) {
        edits.takeTurn();
        return rows.findByIdOptional(id).orElseThrow(() -> unknown(id));
    }

    private static Refusal unknown(long id) {
        return Refusal.notFound("inventory.site.unknown", id);
    }
}

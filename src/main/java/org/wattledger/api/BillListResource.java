package org.wattledger.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.Bills;
import org.wattledger.billing.MeterTariffs;
import org.wattledger.database.Page;
import org.wattledger.inventory.Meter;
import org.wattledger.reach.Scoped;

@Path("/bills")
@Tag(name = "Bills")
class BillListResource {

    private final MeterTariffs assigned;
    private final Bills bills;
    private final Caller caller;

    BillListResource(MeterTariffs assigned, Bills bills, Caller caller) {
        this.assigned = assigned;
        this.bills = bills;
        this.caller = caller;
    }

    @GET
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(
            summary = "Work out the bills of all meters that have a tariff",
            description = "Archived meters too. A page can be shorter than `limit` without being the last.")
    public Page<Bills.Outcome> list(
            @BeanParam BillPeriod period, @RestQuery @Nullable String siteId, @BeanParam Paging paging) {
        List<Meter> wanted = caller.reach().meters().stream()
                .filter(Query.matching("siteId", siteId, Meter::siteId))
                .toList();
        Page<Meter> page = paging.of(assigned.among(wanted).stream(), Meter::id);
        return new Page<>(bills.ofAll(page.items(), period.in(null)), page.next());
    }
}

package org.wattledger.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.ZoneId;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.wattledger.billing.Costs;
import org.wattledger.billing.TariffCounters;
import org.wattledger.database.Page;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.reach.Scoped;

@Path("/meters")
@Tag(name = "Bills")
class CostResource {

    private final Meters meters;
    private final Sites sites;
    private final Costs costs;
    private final TariffCounters counters;
    private final Caller caller;

    CostResource(Meters meters, Sites sites, Costs costs, TariffCounters counters, Caller caller) {
        this.meters = meters;
        this.sites = sites;
        this.costs = costs;
        this.counters = counters;
        this.caller = caller;
    }

    @GET
    @Path("/{id}/cost")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(
            summary = "Read the cost and CO₂ of imported energy by step",
            description =
                    "The charges per kWh, with their taxes. A meter without a tariff takes the prices of the nearest one above it.")
    public Costs.Series cost(long id, @BeanParam ClosedRange range, @BeanParam StepQuery step) {
        Meter meter = meters.get(id);
        return costs.byStep(meter, range.in(sites.zoneOf(meter)), step.parse()).within(caller.reach());
    }

    @GET
    @Path("/{id}/tariff-counters")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(summary = "Read what the meter’s own tariff counters have counted in a billing period")
    public Page<TariffCounters.Counted> counters(long id, @BeanParam BillPeriod period, @BeanParam Paging paging) {
        Meter meter = meters.get(id);
        ZoneId zone = sites.zoneOf(meter);
        return paging.of(counters.of(meter, period.in(zone).in(zone)));
    }
}

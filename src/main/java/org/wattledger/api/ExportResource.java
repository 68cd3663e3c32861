package org.wattledger.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.history.Exports;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.Counter;
import org.wattledger.reach.Scoped;

@Path("/meters")
@Tag(name = "Files")
class ExportResource {

    private final Meters meters;
    private final Sites sites;
    private final Exports exports;

    ExportResource(Meters meters, Sites sites, Exports exports) {
        this.meters = meters;
        this.sites = sites;
        this.exports = exports;
    }

    @GET
    @Path("/{id}/readings/export")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(summary = "Download readings as CSV or xlsx")
    public Response readings(
            long id,
            @RestQuery @Parameter(description = "All unless given") List<String> quantity,
            @BeanParam Range range,
            @BeanParam Download download) {
        Meter meter = meters.get(id);
        return download.of(
                exports.readings(meter, Query.quantities("quantity", quantity), range.open(sites.zoneOf(meter))));
    }

    @GET
    @Path("/{id}/energy/export")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(
            summary = "Download energy as CSV or xlsx",
            description = "Up to 30 years, with no limit on the number of rows.")
    public Response energy(
            long id,
            @RestQuery @Parameter(description = "By default energy.active.import") @Nullable String quantity,
            @BeanParam StepQuery step,
            @RestQuery @Parameter(description = "By default the base unit", example = "kWh") @Nullable String unit,
            @BeanParam ClosedRange range,
            @BeanParam Download download) {
        Meter meter = meters.get(id);
        return download.of(exports.energy(
                meter, Counter.parse("quantity", quantity), range.in(sites.zoneOf(meter)), step.parse(), unit));
    }
}

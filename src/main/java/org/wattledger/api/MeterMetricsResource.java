package org.wattledger.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.publish.MeterMetrics;

@Path("/meter-metrics")
@Tag(name = "Integrations")
class MeterMetricsResource {

    private final MeterMetrics metrics;
    private final Sites sites;
    private final Meters meters;

    MeterMetricsResource(MeterMetrics metrics, Sites sites, Meters meters) {
        this.metrics = metrics;
        this.sites = sites;
        this.meters = meters;
    }

    @GET
    @RolesAllowed(Api.VIEWER)
    @Produces("text/plain;version=0.0.4;charset=utf-8")
    @Operation(
            summary = "Read the meters' live values in Prometheus's text format",
            description = "A value that is stale or unknown is left out.")
    public String scrape(@BeanParam SelectionQuery query) {
        return metrics.scrape(query.selection(sites, meters));
    }
}

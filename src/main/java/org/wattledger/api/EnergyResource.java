package org.wattledger.api;

import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.Ledger;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.reach.Scoped;

@Path("/meters")
@Tag(name = "Energy")
class EnergyResource {

    @Schema(name = "EnergySeries")
    record SeriesJson(
            String unit,
            @Nullable BigDecimal total,
            @JsonSerialize(using = EnergyJson.class) List<Energy> items) {}

    private final Meters meters;
    private final Sites sites;
    private final Ledger ledger;

    EnergyResource(Meters meters, Sites sites, Ledger ledger) {
        this.meters = meters;
        this.sites = sites;
        this.ledger = ledger;
    }

    @GET
    @Path("/{id}/energy")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(
            summary = "Read a meter's energy by step",
            description =
                    "In the site's calendar, at most 100000 items. The range is widened to whole quarter-hours. `coverage` is the share of an item that has a value, and `total` sums what is known.")
    public SeriesJson energy(
            long id,
            @BeanParam StepQuery step,
            @RestQuery
                    @Parameter(
                            description = "A system counter",
                            schema = @Schema(defaultValue = "energy.active.import"))
                    @Nullable
                    String quantity,
            @BeanParam ClosedRange range) {
        Meter meter = meters.get(id);
        Counter counter = Counter.parse("quantity", quantity);
        Ledger.Series series = ledger.energy(meter, counter, range.in(sites.zoneOf(meter)), step.parse());
        return new SeriesJson(counter.quantity().unit(), series.total(), series.items());
    }
}

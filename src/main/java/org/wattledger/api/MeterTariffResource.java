package org.wattledger.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.LocalDate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.wattledger.billing.MeterTariffs;
import org.wattledger.billing.TariffReach;
import org.wattledger.billing.tariff.Timeline;
import org.wattledger.database.Page;
import org.wattledger.inventory.Meters;
import org.wattledger.reach.Scoped;

@Path("/meters")
@Tag(name = "Tariffs")
class MeterTariffResource {

    private final Meters meters;
    private final MeterTariffs assigned;
    private final Patches patches;
    private final TariffReach known;
    private final Caller caller;

    MeterTariffResource(Meters meters, MeterTariffs assigned, Patches patches, TariffReach known, Caller caller) {
        this.meters = meters;
        this.assigned = assigned;
        this.patches = patches;
        this.known = known;
        this.caller = caller;
    }

    @GET
    @Path("/{id}/tariffs")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(
            summary = "List a meter’s tariffs, oldest first",
            description = "Each holds from its day until the next.")
    public Page<MeterTariffs.Draft> list(long id, @BeanParam Paging paging) {
        return paging.of(
                        assigned.of(meters.get(id)).values().entrySet().stream(),
                        entry -> entry.getKey().toEpochDay())
                .map(entry -> MeterTariffs.Draft.of(entry.getKey(), entry.getValue()));
    }

    @POST
    @Path("/{id}/tariffs")
    @RolesAllowed(Api.MANAGER)
    @Scoped
    @ResponseStatus(201)
    @Operation(summary = "Change or end a meter’s tariff from a day on")
    public MeterTariffs.Draft add(long id, MeterTariffs.Draft draft) {
        known.assign(caller.reach(), meters.get(id), draft);
        return draft;
    }

    @GET
    @Path("/{id}/tariffs/{validFrom}")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(
            summary = "Read a change of tariff",
            description = "It goes by its first day, or by `initial` when it has none.")
    public MeterTariffs.Draft get(long id, String validFrom) {
        LocalDate key = Timeline.parseSegment(validFrom);
        return MeterTariffs.Draft.of(key, assigned.of(meters.get(id)).at(key));
    }

    @PATCH
    @Path("/{id}/tariffs/{validFrom}")
    @RolesAllowed(Api.MANAGER)
    @Scoped
    @Operation(summary = "Correct a change of tariff")
    public MeterTariffs.Draft update(
            long id, String validFrom, @Schema(implementation = MeterTariffs.Draft.class) ObjectNode body) {
        return known.reassign(caller.reach(), meters.get(id), Timeline.parseSegment(validFrom), patches.of(body));
    }

    @DELETE
    @Path("/{id}/tariffs/{validFrom}")
    @RolesAllowed(Api.MANAGER)
    @Scoped
    @Operation(summary = "Undo a change of tariff, so that the one before it goes on")
    public void remove(long id, String validFrom) {
        known.unassign(caller.reach(), meters.get(id), Timeline.parseSegment(validFrom));
    }
}

package org.wattledger.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Page;
import org.wattledger.inventory.MeterDraft;
import org.wattledger.inventory.Meters;
import org.wattledger.message.Message;
import org.wattledger.polling.CommissioningHints;
import org.wattledger.polling.ConnectionTest;
import org.wattledger.polling.Snapshot;
import org.wattledger.reach.Scoped;

@Path("/meters")
@Tag(name = "Meters")
class CommissioningResource {

    /** Only describes a request’s body. A meter’s other fields are passed over. */
    @Schema(name = "MeterTrial")
    record Trial(
            @Schema(required = true) long busId,
            @Schema(required = true) int unitId,
            @Schema(required = true) String profile,
            @Nullable Map<String, Object> options) {}

    private final Meters meters;
    private final ConnectionTest connectionTest;
    private final CommissioningHints hints;

    CommissioningResource(Meters meters, ConnectionTest connectionTest, CommissioningHints hints) {
        this.meters = meters;
        this.connectionTest = connectionTest;
        this.hints = hints;
    }

    @POST
    @Path("/connection-tests")
    @RolesAllowed(Api.ADMIN)
    @Operation(
            summary = "Read a meter once, without saving it",
            description = "Needs `busId`, `unitId` and `profile`. When the meter cannot be read, `error` says why.")
    public Snapshot testConnection(@Schema(implementation = Trial.class) MeterDraft draft) {
        return connectionTest.run(draft);
    }

    @GET
    @Path("/{id}/hints")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(summary = "List the probable mistakes in a meter's wiring or profile")
    public Page<Message> hints(long id, @BeanParam Paging paging) {
        return paging.of(hints.of(meters.get(id)));
    }
}

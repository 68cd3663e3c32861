package org.wattledger.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.wattledger.database.Page;
import org.wattledger.database.Troubles;
import org.wattledger.message.Message;
import org.wattledger.reach.Scoped;

@Path("/troubles")
@Tag(name = "System")
class TroubleResource {

    @Schema(name = "Trouble")
    record TroubleJson(String code, Message message) {}

    private final Troubles troubles;
    private final Caller caller;

    TroubleResource(Troubles troubles, Caller caller) {
        this.troubles = troubles;
        this.caller = caller;
    }

    @GET
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(
            summary = "List what is wrong with this server just now",
            description = "A filling disk, readings waiting or lost, a failed backup.")
    public Page<TroubleJson> list(@BeanParam Paging paging) {
        return paging.of(caller.user().limited() ? troubles.forEverybody() : troubles.now())
                .map(trouble -> new TroubleJson(trouble.key(), trouble));
    }
}

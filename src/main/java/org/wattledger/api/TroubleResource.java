package org.wattledger.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.wattledger.database.Page;
import org.wattledger.database.Troubles;
import org.wattledger.message.Message;

@Path("/troubles")
@Tag(name = "System")
class TroubleResource {

    record TroubleJson(String code, Message detail) {}

    private final Troubles troubles;

    TroubleResource(Troubles troubles) {
        this.troubles = troubles;
    }

    @GET
    @RolesAllowed(Api.VIEWER)
    @Operation(
            summary = "List what is wrong with this server just now",
            description = "A filling disk, readings waiting or lost, a failed backup.")
    public Page<TroubleJson> list() {
        return new Page<>(
                troubles.now().stream()
                        .map(trouble -> new TroubleJson(trouble.key(), trouble))
                        .toList(),
                null);
    }
}

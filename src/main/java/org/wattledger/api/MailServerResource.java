package org.wattledger.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.wattledger.alarm.notice.MailServer;
import org.wattledger.alarm.notice.MailServerDraft;

@Path("/mail-server")
@Tag(name = "Notices")
class MailServerResource {

    private final MailServer server;

    MailServerResource(MailServer server) {
        this.server = server;
    }

    @GET
    @RolesAllowed(Api.ADMIN)
    @Operation(summary = "Read the SMTP settings")
    public MailServerDraft get() {
        return server.get();
    }

    @PUT
    @RolesAllowed(Api.ADMIN)
    @Operation(summary = "Set the SMTP server through which all e-mail goes")
    public MailServerDraft set(MailServerDraft draft) {
        return server.set(draft);
    }

    @DELETE
    @RolesAllowed(Api.ADMIN)
    @Operation(summary = "Remove the SMTP settings")
    public void delete() {
        server.remove();
    }
}

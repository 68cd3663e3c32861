package org.wattledger.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Audit;
import org.wattledger.database.Page;

@Path("/audit-entries")
@Tag(name = "Audit log")
class AuditResource {

    private final Audit audit;

    AuditResource(Audit audit) {
        this.audit = audit;
    }

    @GET
    @RolesAllowed(Api.ADMIN)
    @Operation(summary = "List the audit log, newest first")
    public Page<Audit.Entry> list(
            @RestQuery @Parameter(example = "meters/1") @Nullable String subject, @BeanParam Paging paging) {
        return audit.list(Query.text("subject", subject), paging.start(Long.MAX_VALUE), paging.limit());
    }
}

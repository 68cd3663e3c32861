package org.wattledger.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.wattledger.database.Page;
import org.wattledger.node.Node;
import org.wattledger.node.NodeList;

@Path("/nodes")
@Tag(name = "System")
class NodeResource {

    private final NodeList nodes;

    NodeResource(NodeList nodes) {
        this.nodes = nodes;
    }

    @GET
    @RolesAllowed(Api.ADMIN)
    @Operation(
            summary = "List the servers on this database",
            description = "With the buses that each polls. One that has not run for 30 days is left out.")
    public Page<Node> list(@BeanParam Paging paging) {
        return paging.of(nodes.all());
    }
}

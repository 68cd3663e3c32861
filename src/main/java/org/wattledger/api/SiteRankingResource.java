package org.wattledger.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.wattledger.database.Page;
import org.wattledger.overview.Overviews;
import org.wattledger.overview.Standing;
import org.wattledger.reach.Scoped;

@Path("/site-ranking")
@Tag(name = "Overview")
class SiteRankingResource {

    private final Caller caller;
    private final Overviews overviews;

    SiteRankingResource(Caller caller, Overviews overviews) {
        this.caller = caller;
        this.overviews = overviews;
    }

    @GET
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(
            summary = "Rank the sites by what they have consumed this month",
            description = "Each month is that of the site’s own time zone, and each cost is in its own currency.")
    public Page<Standing> ranking(@BeanParam Paging paging) {
        return paging.of(overviews.ranking(caller.reach()));
    }
}

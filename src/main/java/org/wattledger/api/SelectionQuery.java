package org.wattledger.api;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.publish.Selection;
import org.wattledger.reach.Reach;

/** The query parameters that choose meters and quantities for a stream or a scrape. */
public final class SelectionQuery {

    @RestQuery
    @Nullable
    String siteId;

    @RestQuery
    @Parameter(description = "Every meter unless given")
    List<String> meterIds = List.of();

    @RestQuery
    @Parameter(description = "Every quantity unless given")
    List<String> quantities = List.of();

    Selection selection(Reach reach) {
        Long site = Query.number("siteId", siteId);
        return new Selection(
                reach,
                site == null ? null : reach.site(site).id(),
                Query.ids("meterIds", meterIds).stream()
                        .map(id -> reach.meter(id).id())
                        .collect(Collectors.toSet()),
                Query.quantities("quantities", quantities));
    }
}

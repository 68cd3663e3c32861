package org.wattledger.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.list.ListResult;
import org.wattledger.exchange.list.MeterList;
import org.wattledger.exchange.table.DecimalMark;
import org.wattledger.job.Job;
import org.wattledger.reach.Scoped;

@Path("/meter-list")
@Tag(name = "Files")
class MeterListResource {

    private final MeterList list;
    private final FileBody body;
    private final Caller caller;

    MeterListResource(MeterList list, FileBody body, Caller caller) {
        this.list = list;
        this.body = body;
        this.caller = caller;
    }

    @GET
    @Path("/export")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(summary = "Download the list of sites, buses and meters as CSV or xlsx")
    public Response export(@BeanParam Download download) {
        return download.of(list.export(caller.reach()));
    }

    @POST
    @Path("/imports")
    @Consumes(MediaType.WILDCARD)
    @RolesAllowed(Api.ADMIN)
    @ResponseStatus(202)
    @Operation(
            summary = "Add and change sites, buses and meters from a CSV or xlsx file",
            description =
                    "The file is the body, in the form of the export. All of it is applied, or nothing. `result.changes` lists what changed.")
    public Job start(
            @RestQuery @Parameter(description = "For the rows that name no site") @Nullable String siteId,
            @BeanParam FileQuery query,
            InputStream file)
            throws IOException {
        body.answers(List.of("siteId", "sheet", "encoding", "decimalMark"));
        MeterList.Answers answers = new MeterList.Answers(
                Query.number("siteId", siteId),
                query.sheet,
                query.encoding,
                Query.choice("decimalMark", query.decimalMark, DecimalMark.class));
        return body.<ListResult>start(file, null, query, request -> list.start(answers, request));
    }
}

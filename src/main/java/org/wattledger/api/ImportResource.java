package org.wattledger.api;

import static org.eclipse.microprofile.openapi.annotations.enums.ParameterIn.QUERY;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Page;
import org.wattledger.exchange.history.FileImport;
import org.wattledger.exchange.history.ImportResult;
import org.wattledger.exchange.history.Imports;
import org.wattledger.exchange.series.Answers;
import org.wattledger.exchange.series.Kind;
import org.wattledger.job.Job;
import org.wattledger.reach.Scoped;

@Path("/meters")
@Tag(name = "Files")
class ImportResource {

    private final Imports imports;
    private final FileBody body;
    private final Caller caller;

    ImportResource(Imports imports, FileBody body, Caller caller) {
        this.imports = imports;
        this.body = body;
        this.caller = caller;
    }

    @POST
    @Path("/{id}/imports")
    @Consumes(MediaType.WILDCARD)
    @RolesAllowed(Api.MANAGER)
    @Scoped
    @ResponseStatus(202)
    @Operation(summary = "Import history from a CSV or xlsx file", description = """
            The file is the body. All of it is stored, or nothing. `result.rows` counts the rows taken. \
            What the file leaves open fails the job: its `error` names the parameter, and `result.question` has the choices.""")
    @Parameter(
            in = QUERY,
            name = "column",
            description = "By heading, letter or number. Repeat it for several",
            schema = @Schema(implementation = String[].class))
    @Parameter(
            in = QUERY,
            name = "quantity",
            description = "Once for each column. By default what the headings say, or energy.active.import",
            schema = @Schema(implementation = String[].class))
    @Parameter(
            in = QUERY,
            name = "unit",
            description = "Such as Wh, kWh, MWh, W, kW or kvarh. Once, or once for each column",
            schema = @Schema(implementation = String[].class))
    @Parameter(
            in = QUERY,
            name = "kind",
            description =
                    "What the values are: a counter’s readings, energy in each interval, mean power, or momentary values",
            schema = @Schema(implementation = Kind.class))
    @Parameter(in = QUERY, name = "timeZone", description = "A name or an offset. By default the site's")
    @Parameter(
            in = QUERY,
            name = "signed",
            description = "True books negative values in the other direction",
            schema = @Schema(implementation = Boolean.class))
    public Job start(
            long id,
            @RestQuery @Parameter(description = "Shown in the list of imports") @Nullable String fileName,
            @BeanParam FileQuery.Timed query,
            InputStream file)
            throws IOException {
        Answers answers = new Answers(body.answers(Answers.FIELDS));
        return body.<ImportResult>start(file, fileName, query, request -> imports.start(id, answers, request));
    }

    @GET
    @Path("/{id}/imports")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(summary = "List a meter's imports, newest first")
    public Page<FileImport> list(long id, @BeanParam Paging paging) {
        return imports.list(id, paging.start(Long.MAX_VALUE), paging.limit());
    }

    @GET
    @Path("/{id}/imports/{importId}")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(summary = "Read an import")
    public FileImport get(long id, long importId) {
        return imports.get(id, importId);
    }

    @DELETE
    @Path("/{id}/imports/{importId}")
    @RolesAllowed(Api.MANAGER)
    @Scoped
    @ResponseStatus(202)
    @Operation(
            summary = "Undo an import",
            description = "What it replaced comes back. It stays in the list, with `undoneAt`.")
    public Job undo(long id, long importId) {
        return imports.undo(id, importId, caller.user().username());
    }
}

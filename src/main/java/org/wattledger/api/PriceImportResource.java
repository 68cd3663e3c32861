package org.wattledger.api;

import static org.eclipse.microprofile.openapi.annotations.enums.ParameterIn.QUERY;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.wattledger.billing.Prices;
import org.wattledger.billing.TariffReach;
import org.wattledger.exchange.price.PriceFile;
import org.wattledger.exchange.price.PriceImports;
import org.wattledger.job.Job;
import org.wattledger.message.Check;
import org.wattledger.reach.Scoped;

@Path("/price-series")
@Tag(name = "Tariffs")
class PriceImportResource {

    private final Prices prices;
    private final PriceImports imports;
    private final FileBody body;
    private final TariffReach known;
    private final Caller caller;

    PriceImportResource(Prices prices, PriceImports imports, FileBody body, TariffReach known, Caller caller) {
        this.prices = prices;
        this.imports = imports;
        this.body = body;
        this.known = known;
        this.caller = caller;
    }

    @POST
    @Path("/{id}/imports")
    @Consumes(MediaType.WILDCARD)
    @RolesAllowed(Api.MANAGER)
    @Scoped
    @ResponseStatus(202)
    @Operation(
            summary = "Import prices from a CSV or xlsx file",
            description = "The file is the body. It is read as a meter’s import is.")
    @Parameter(in = QUERY, name = "column", description = "By heading, letter or number")
    @Parameter(
            in = QUERY,
            name = "unit",
            description = "What the prices are per",
            schema = @Schema(enumeration = {"kWh", "MWh", "cent/kWh"}))
    @Parameter(in = QUERY, name = "timeZone", description = "By default that of the sites, if they all have the same")
    public Job start(long id, @BeanParam FileQuery.Timed query, InputStream file) throws IOException {
        Map<String, List<String>> answers = body.answers(PriceFile.FIELDS);
        answers.forEach((name, values) -> values.forEach(value -> Check.name(name, value)));
        PriceImports.Target target = new PriceImports.Target(
                id,
                known.seriesToChange(caller.reach(), id).currency(),
                quotes -> prices.store(
                        id,
                        quotes.stream()
                                .map(one -> new Prices.Price(one.start(), one.end(), one.price()))
                                .toList()));
        return body.<PriceImports.Result>start(file, null, query, request -> imports.start(target, answers, request));
    }
}

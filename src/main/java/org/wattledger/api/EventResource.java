package org.wattledger.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseHeader;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.SignIn;
import org.wattledger.access.Tokens;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Check;
import org.wattledger.publish.EventStreams;

@Path("/events")
@Tag(name = "Integrations")
class EventResource {

    private final EventStreams streams;
    private final Sites sites;
    private final Meters meters;
    private final Tokens tokens;
    private final SignIn signIn;
    private final Caller caller;
    private final ObjectMapper json;

    EventResource(
            EventStreams streams,
            Sites sites,
            Meters meters,
            Tokens tokens,
            SignIn signIn,
            Caller caller,
            ObjectMapper json) {
        this.streams = streams;
        this.sites = sites;
        this.meters = meters;
        this.tokens = tokens;
        this.signIn = signIn;
        this.caller = caller;
        this.json = json;
    }

    @GET
    @Blocking
    @RolesAllowed(Api.VIEWER)
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @ResponseHeader(name = "X-Accel-Buffering", value = "no")
    @Operation(
            summary = "Follow live values and alarms as server-sent events",
            description =
                    "The stream begins with the present state, and ends when its token or password no longer holds.")
    @APIResponse(
            responseCode = "200",
            description = "Events named `live` and `alarm`, with JSON as their data",
            content =
                    @Content(mediaType = MediaType.SERVER_SENT_EVENTS, schema = @Schema(implementation = String.class)))
    public Multi<OutboundSseEvent> follow(
            @RestQuery @Parameter(required = true, description = "`live`, `alarm` or `live,alarm`") @Nullable
                    String types,
            @BeanParam SelectionQuery query,
            @Context HttpHeaders headers,
            @Context Sse sse) {
        Set<EventStreams.Type> wanted = SelectionQuery.each(
                Check.required("types", types),
                name -> requireNonNull(Query.choice("types", name, EventStreams.Type.class)));
        return streams.open(caller.user(), stillSignedIn(headers), wanted, query.selection(sites, meters))
                .map(event -> event instanceof EventStreams.Data data
                        ? sse.newEvent(Wire.name(data.type()), written(data.content()))
                        : sse.newEventBuilder().comment("alive").build());
    }

    private BooleanSupplier stillSignedIn(HttpHeaders headers) {
        String[] credentials =
                headers.getHeaderString(HttpHeaders.AUTHORIZATION).strip().split(" +", 2);
        if (credentials[0].equalsIgnoreCase("Bearer")) {
            return () -> tokens.use(credentials[1]).isPresent();
        }
        SignIn.Session session = signIn.sessionOf(caller.user());
        return () -> signIn.current(session).isPresent();
    }

    private String written(Object content) {
        try {
            return json.writeValueAsString(content);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}

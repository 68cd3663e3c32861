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
import java.util.List;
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
import org.wattledger.access.SignIn;
import org.wattledger.access.Tokens;
import org.wattledger.access.User;
import org.wattledger.message.Refusal;
import org.wattledger.message.Word;
import org.wattledger.publish.EventStreams;
import org.wattledger.reach.Scoped;

@Path("/events")
@Tag(name = "Integrations")
class EventResource {

    private final EventStreams streams;
    private final Tokens tokens;
    private final SignIn signIn;
    private final Caller caller;
    private final ObjectMapper json;

    EventResource(EventStreams streams, Tokens tokens, SignIn signIn, Caller caller, ObjectMapper json) {
        this.streams = streams;
        this.tokens = tokens;
        this.signIn = signIn;
        this.caller = caller;
        this.json = json;
    }

    @GET
    @Blocking
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @ResponseHeader(name = "X-Accel-Buffering", value = "no")
    @Operation(
            summary = "Follow live values and alarms as server-sent events",
            description =
                    "The stream begins with the present state, and ends when its token or password no longer holds, or its user’s role or limits change.")
    @APIResponse(
            responseCode = "200",
            description = "Events named `live` and `alarm`, with JSON as their data",
            content =
                    @Content(mediaType = MediaType.SERVER_SENT_EVENTS, schema = @Schema(implementation = String.class)))
    public Multi<OutboundSseEvent> follow(
            @RestQuery @Parameter(required = true, description = "`live`, `alarm` or both") List<String> types,
            @BeanParam SelectionQuery query,
            @Context HttpHeaders headers,
            @Context Sse sse) {
        if (types.isEmpty()) {
            throw Refusal.invalid("types", "check.required");
        }
        Set<EventStreams.Type> wanted = Set.copyOf(
                Query.each(types, name -> requireNonNull(Query.choice("types", name, EventStreams.Type.class))));
        return streams.open(caller.user(), stillSignedIn(headers), wanted, query.selection(caller.reach()))
                .map(event -> event instanceof EventStreams.Data data
                        ? sse.newEvent(Word.of(data.type()), written(data.content()))
                        : sse.newEventBuilder().comment("alive").build());
    }

    private BooleanSupplier stillSignedIn(HttpHeaders headers) {
        User user = caller.user();
        String[] credentials =
                headers.getHeaderString(HttpHeaders.AUTHORIZATION).strip().split(" +", 2);
        if (credentials[0].equalsIgnoreCase("Bearer")) {
            return () -> tokens.use(credentials[1]).filter(user::hasRightsOf).isPresent();
        }
        SignIn.Session session = signIn.sessionOf(user);
        return () -> signIn.current(session).filter(user::hasRightsOf).isPresent();
    }

    private String written(Object content) {
        try {
            return json.writeValueAsString(content);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package org.wattledger.api;

import static java.util.Objects.requireNonNull;

import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Refusal;
import org.wattledger.message.Word;

/** An error as RFC 9457 has it. {@code field} names the input at fault, where there is one. */
public record Problem(
        String type,
        String title,
        int status,
        String detail,
        @Nullable String field) {

    static final String MEDIA_TYPE = "application/problem+json";

    static Problem of(Refusal refusal) {
        int status = switch (refusal.kind()) {
            case INVALID -> 400;
            case NOT_SIGNED_IN -> 401;
            case FORBIDDEN -> 403;
            case NOT_FOUND -> 404;
            case CONFLICT -> 409;
            case THROTTLED -> 429;
            case UNAVAILABLE -> 503;
        };
        return of(status, Word.of(refusal.kind()), requireNonNull(refusal.getMessage()), refusal.field());
    }

    static Problem of(int status, String type, String detail, @Nullable String field) {
        Response.Status known = Response.Status.fromStatusCode(status);
        return new Problem(
                "urn:wattledger:problem:" + type,
                known == null ? "Error" : known.getReasonPhrase(),
                status,
                detail,
                field);
    }

    Response response() {
        return Response.status(status).type(MEDIA_TYPE).entity(this).build();
    }

    /** For answers that are given before a request reaches a resource. */
    void send(RoutingContext context) {
        // The body is read and dropped, or a client that is still sending it would never see the answer.
        context.request().resume();
        context.response()
                .setStatusCode(status)
                .putHeader("Content-Type", MEDIA_TYPE)
                .end(JsonObject.mapFrom(this).encode());
    }
}

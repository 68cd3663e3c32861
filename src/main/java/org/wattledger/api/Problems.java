package org.wattledger.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import io.quarkus.logging.Log;
import io.quarkus.security.ForbiddenException;
import jakarta.transaction.RollbackException;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.sql.SQLException;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.DatabaseFailure;
import org.wattledger.database.DiskSpace;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** Answers every exception with a problem. */
final class Problems {

    @ServerExceptionMapper({
        Throwable.class,
        MismatchedInputException.class,
        NotFoundException.class,
        ForbiddenException.class
    })
    Response answer(Throwable failure) {
        return of(failure).response();
    }

    static Problem of(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = behind(cause)) {
            if (cause instanceof Refusal refusal) {
                return Problem.of(refusal);
            }
            if (cause instanceof JsonProcessingException json && JsonFaults.isInput(json)) {
                return Problem.of(JsonFaults.refusal(json));
            }
            if (cause instanceof SQLException sql && DatabaseFailure.diskFull(sql)) {
                return Problem.of(DiskSpace.noRoom());
            }
            if (cause instanceof SQLException sql && DatabaseFailure.unreachable(sql)) {
                return Problem.of(Refusal.unavailable("api.databaseAway"));
            }
        }
        if (failure instanceof ForbiddenException) {
            return Problem.of(Refusal.forbidden("access.forbidden"));
        }
        if (failure instanceof WebApplicationException http
                && http.getResponse().getStatus() < 500) {
            return ofStatus(http.getResponse().getStatus());
        }
        Log.error("A request failed", failure);
        return Problem.of(500, "internal", Message.of("api.internal").toString(), null);
    }

    /** A commit that fails has its reason among the suppressed exceptions. */
    private static @Nullable Throwable behind(Throwable failure) {
        return failure instanceof RollbackException && failure.getCause() == null && failure.getSuppressed().length > 0
                ? failure.getSuppressed()[0]
                : failure.getCause();
    }

    static Problem ofStatus(int status) {
        return switch (status) {
            case 404 -> Problem.of(Refusal.notFound("api.noRoute"));
            case 405 ->
                Problem.of(
                        status, "method-not-allowed", Message.of("api.method").toString(), null);
            case 406, 415 ->
                Problem.of(status, "media-type", Message.of("api.mediaType").toString(), null);
            case 413 ->
                Problem.of(
                        status,
                        "too-large",
                        Message.of("api.tooLarge", Limits.BODY_MEGABYTES, Limits.FILE_MEGABYTES)
                                .toString(),
                        null);
            default -> Problem.of(status, "invalid", Message.of("api.malformed").toString(), null);
        };
    }
}

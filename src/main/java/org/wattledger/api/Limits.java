package org.wattledger.api;

import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.wattledger.access.User;
import org.wattledger.message.Refusal;

/** Bounds what one user's requests can cost, well above what real use needs. */
@Singleton
final class Limits {

    static final int BODY_MEGABYTES = 16;

    /** As {@code quarkus.http.limits.max-body-size}. */
    static final int FILE_MEGABYTES = 256;

    static final int DEEPEST_NESTING = 32;

    private static final Pattern UPLOADS =
            Pattern.compile("/api/v1/(meters/[0-9]+|price-series/[0-9]+|meter-list)/imports/?");

    private static final int REQUESTS_PER_SECOND = 500;
    private static final int BURST = 5000;

    final Map<Long, Allowance> allowances = new ConcurrentHashMap<>();

    void guard(@Observes Router router) {
        router.route("/api/*").order(Authentication.ORDER + 1).handler(this::admit);
        // After Quarkus has set its own, wider limit on bodies whose length is not declared.
        router.route("/api/*")
                .order(0)
                .handler(context -> context.put(VertxHttpRecorder.MAX_REQUEST_SIZE_KEY, mostBytes(context))
                        .next());
    }

    private void admit(RoutingContext context) {
        User user = context.get(Authentication.USER);
        String length = context.request().getHeader("Content-Length");
        if (user != null
                && !allowances
                        .computeIfAbsent(user.id(), id -> new Allowance(REQUESTS_PER_SECOND, BURST))
                        .take(System.nanoTime())) {
            context.response().putHeader("Retry-After", "1");
            Problem.of(Refusal.throttled("api.tooFast", REQUESTS_PER_SECOND)).send(context);
        } else if (length != null && Long.parseLong(length) > mostBytes(context)) {
            Problems.ofStatus(413).send(context);
        } else {
            context.next();
        }
    }

    private static long mostBytes(RoutingContext context) {
        return (long) (UPLOADS.matcher(context.normalizedPath()).matches() ? FILE_MEGABYTES : BODY_MEGABYTES) << 20;
    }
}

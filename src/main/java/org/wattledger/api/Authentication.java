package org.wattledger.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Base64;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wattledger.access.Exposure;
import org.wattledger.access.Role;
import org.wattledger.access.SignIn;
import org.wattledger.access.Tokens;
import org.wattledger.access.User;
import org.wattledger.message.Refusal;
import org.wattledger.message.Word;

/** Signs in API calls by HTTP Basic or a bearer token. The browser session's cookie counts for nothing here. */
@Singleton
final class Authentication implements HttpAuthenticationMechanism {

    static final int ORDER = -1000;
    static final String USER = "wattledger.user";
    private static final String CHALLENGE = "Basic realm=\"Wattledger\", charset=\"UTF-8\"";

    private final SignIn signIn;
    private final Tokens tokens;
    private final Exposure exposure;

    Authentication(SignIn signIn, Tokens tokens, Exposure exposure) {
        this.signIn = signIn;
        this.tokens = tokens;
        this.exposure = exposure;
    }

    /** Runs ahead of the servlet container, which would answer a failed sign-in without saying why. */
    void guard(@Observes Router router) {
        router.routeWithRegex("/(api|q/metrics)(/.*)?").order(ORDER).handler(this::signIn);
        router.routeWithRegex("/q/metrics(/.*)?").order(ORDER + 1).handler(Authentication::refuseLimited);
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager providers) {
        return Uni.createFrom()
                .item(context.<User>get(USER))
                .onItem()
                .ifNotNull()
                .transform(Authentication::identity);
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext context) {
        return Uni.createFrom().item(new ChallengeData(401, "WWW-Authenticate", CHALLENGE));
    }

    private void signIn(RoutingContext context) {
        HttpServerRequest request = context.request();
        String header = Objects.requireNonNullElse(request.getHeader("Authorization"), "");
        context.vertx()
                .executeBlocking(() -> user(header, request), false)
                .onComplete(user -> context.put(USER, user).next(), failure -> refuse(context, Problems.of(failure)));
    }

    /** The system's metrics are about the whole installation. */
    private static void refuseLimited(RoutingContext context) {
        if (context.<User>get(USER).limited()) {
            refuse(context, Problem.of(Refusal.forbidden("reach.forbidden")));
        } else {
            context.next();
        }
    }

    private static void refuse(RoutingContext context, Problem problem) {
        if (problem.status() == 401) {
            // A script's call must not make the browser ask for a password, and then remember it.
            boolean script = "empty".equals(context.request().getHeader("Sec-Fetch-Dest"));
            context.response().putHeader("WWW-Authenticate", script ? "Bearer" : CHALLENGE);
        }
        problem.send(context);
    }

    private User user(String header, HttpServerRequest request) {
        String[] parts = header.strip().split(" +", 2);
        String credentials = parts.length == 2 ? parts[1] : "";
        if (parts[0].equalsIgnoreCase("Bearer")) {
            return tokens.use(credentials).orElseThrow(() -> notSignedIn("api.wrongToken"));
        }
        String[] pair =
                parts[0].equalsIgnoreCase("Basic") ? decoded(credentials).split(":", 2) : new String[0];
        if (pair.length != 2) {
            throw notSignedIn("api.signIn");
        }
        refuseForgery(request);
        return signIn.withPassword(pair[0], pair[1], client(exposure, request)).user();
    }

    /** The address by which guessing is throttled. */
    static String client(Exposure exposure, HttpServerRequest request) {
        return exposure.client(request.remoteAddress().host(), request.headers().getAll(Exposure.FORWARDED_FOR));
    }

    /** A browser adds Basic credentials that it remembers to any page's request, so other sites' pages may not write. */
    private static void refuseForgery(HttpServerRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        String origin = request.getHeader("Origin");
        boolean foreign = site != null
                ? !site.equals("same-origin") && !site.equals("none")
                : origin != null && !origin.endsWith("://" + request.getHeader("Host"));
        if (foreign && !request.method().equals(HttpMethod.GET)) {
            throw Refusal.forbidden("api.crossSite");
        }
    }

    private static String decoded(String base64) {
        try {
            return new String(Base64.getDecoder().decode(base64), UTF_8);
        } catch (IllegalArgumentException e) {
            return "";
        }
    }

    private static SecurityIdentity identity(User user) {
        return QuarkusSecurityIdentity.builder()
                .setPrincipal(new QuarkusPrincipal(user.username()))
                .addRoles(Stream.of(Role.values())
                        .filter(user.role()::includes)
                        .map(Word::of)
                        .collect(Collectors.toSet()))
                .addAttribute(USER, user)
                .build();
    }

    private static Refusal notSignedIn(String key) {
        return Refusal.notSignedIn(key);
    }
}

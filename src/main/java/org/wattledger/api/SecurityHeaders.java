package org.wattledger.api;

import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Optional;
import org.wattledger.access.Exposure;

/** Tells browsers what a response may not do, and keeps cookies from other sites and from plain HTTP. */
@Singleton
final class SecurityHeaders {

    /** Vaadin starts from inline scripts, and evaluates code that the server sends. */
    private static final String POLICY = String.join(
            "; ",
            "default-src 'self'",
            "script-src 'self' 'unsafe-inline' 'unsafe-eval'",
            "style-src 'self' 'unsafe-inline'",
            "img-src 'self' data: blob:",
            "font-src 'self' data:",
            "object-src 'none'",
            "base-uri 'self'",
            "form-action 'self'",
            "frame-ancestors 'none'");

    private static final String SET_COOKIE = "Set-Cookie";

    private final Exposure exposure;
    private final Optional<URI> httpsUrl;

    SecurityHeaders(Exposure exposure) {
        this.exposure = exposure;
        this.httpsUrl = exposure.publicUrl().filter(url -> url.getScheme().equals("https"));
    }

    void install(@Observes Router router) {
        router.route().order(Authentication.ORDER - 1).handler(context -> {
            context.addHeadersEndHandler(
                    end -> protect(context.request(), context.response().headers()));
            context.next();
        });
    }

    private void protect(HttpServerRequest request, MultiMap headers) {
        headers.set("Content-Security-Policy", POLICY)
                .set("X-Content-Type-Options", "nosniff")
                .set("X-Frame-Options", "DENY")
                .set("Referrer-Policy", "same-origin")
                .set("Permissions-Policy", "camera=(), microphone=(), geolocation=()");
        // It binds every port of the host, so a server on a port of its own would lock out its neighbours.
        if (httpsUrl.filter(url -> url.getPort() == -1 || url.getPort() == 443).isPresent()) {
            headers.set("Strict-Transport-Security", "max-age=31536000");
        }
        if (headers.contains(SET_COOKIE)) {
            // Lax, since the way back from an OpenID provider needs the session.
            String attributes = secure(request) ? "; SameSite=Lax; Secure" : "; SameSite=Lax";
            headers.set(
                    SET_COOKIE,
                    headers.getAll(SET_COOKIE).stream()
                            .map(cookie -> cookie + attributes)
                            .toList());
        }
    }

    private boolean secure(HttpServerRequest request) {
        return request.isSSL()
                || httpsUrl.isPresent()
                || ("https".equalsIgnoreCase(request.getHeader("X-Forwarded-Proto"))
                        && exposure.trusts(request.remoteAddress().host()));
    }
}

package org.wattledger.api;

import io.quarkus.vertx.http.runtime.RouteConstants;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Without this, Vaadin would answer an unknown path under /api with a page. */
@Singleton
final class UnknownRoutes {

    void claim(@Observes Router router) {
        router.routeWithRegex("/api(/.*)?")
                .order(RouteConstants.ROUTE_ORDER_DEFAULT - 1)
                .handler(context -> Problems.ofStatus(404).send(context));
    }
}

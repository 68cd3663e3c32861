package org.wattledger.api;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import org.eclipse.microprofile.openapi.annotations.OpenAPIDefinition;
import org.eclipse.microprofile.openapi.annotations.enums.SecuritySchemeType;
import org.eclipse.microprofile.openapi.annotations.info.Info;
import org.eclipse.microprofile.openapi.annotations.security.SecurityScheme;

/** The API's root, and the names by which a route says the lowest role that may call it. */
@ApplicationPath("/api/v1")
@OpenAPIDefinition(info = @Info(title = "Wattledger API", version = "1", description = """
        Instants are ISO 8601 with an offset. Ranges include `from` and exclude `to`. Values are in base units \
        (V, A, W, var, VA, Hz, %, Wh, varh, VAh), and what is not known is null or absent, never 0. \
        `PATCH` changes the fields that it names, and null clears one. Errors are `application/problem+json`."""))
@SecurityScheme(securitySchemeName = "basic", type = SecuritySchemeType.HTTP, scheme = "basic")
@SecurityScheme(securitySchemeName = "token", type = SecuritySchemeType.HTTP, scheme = "bearer")
public class Api extends Application {

    public static final String VIEWER = "viewer";
    public static final String MANAGER = "manager";
    public static final String ADMIN = "admin";
}

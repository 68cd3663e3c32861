package org.wattledger.api;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import org.eclipse.microprofile.openapi.annotations.OpenAPIDefinition;
import org.eclipse.microprofile.openapi.annotations.enums.SecuritySchemeType;
import org.eclipse.microprofile.openapi.annotations.info.Info;
import org.eclipse.microprofile.openapi.annotations.security.SecurityScheme;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The API's root, and the names by which a route says the lowest role that may call it. */
@ApplicationPath(Api.ROOT)
@OpenAPIDefinition(
        info = @Info(title = "Wattledger API", version = "1", description = Api.INTRODUCTION),
        tags = {
            @Tag(name = "Alarms", description = "Rules, and the alarms that they raise"),
            @Tag(name = "Audit log", description = "Who changed what"),
            @Tag(name = "Bills", description = "What energy costs: bills, splits among sub-meters, and issued bills"),
            @Tag(name = "Buses", description = "Modbus lines and connections, and searching them for meters"),
            @Tag(name = "Data quality", description = "Gaps, odd counter steps, replacements and manual readings"),
            @Tag(name = "Demand", description = "Mean power by window, and its peaks"),
            @Tag(name = "Energy", description = "Consumption and generation by quarter-hour, day or month"),
            @Tag(name = "Files", description = "History and meter lists, in and out, as CSV or xlsx"),
            @Tag(name = "Integrations", description = "Event streams, MQTT and Prometheus"),
            @Tag(name = "Jobs", description = "Long work, which other routes start with a 202"),
            @Tag(name = "Meter commands", description = "Settings in the meter itself, and commands that write to it"),
            @Tag(name = "Meter logs", description = "What a meter records by itself"),
            @Tag(name = "Meters", description = "Measuring points: polled, fed or virtual"),
            @Tag(name = "Notices", description = "Webhooks and e-mail, and the log of their deliveries"),
            @Tag(name = "Overview", description = "A site at a glance, findings, and the ranking of sites"),
            @Tag(name = "Power quality", description = "Phases, unbalance and the weekly report"),
            @Tag(name = "Profiles", description = "Where each make of meter keeps its values"),
            @Tag(name = "Readings", description = "Live values and raw history, and pushing your own"),
            @Tag(name = "Reports", description = "A site’s monthly report, as a PDF and by e-mail"),
            @Tag(name = "Sites", description = "Places, each with one time zone and one currency"),
            @Tag(name = "System", description = "Storage, nodes and what is wrong"),
            @Tag(name = "Tariffs", description = "Prices, and which meter has which"),
            @Tag(name = "Tokens", description = "Bearer tokens for scripts"),
            @Tag(name = "Users", description = "Who can sign in")
        })
@SecurityScheme(
        securitySchemeName = "basic",
        type = SecuritySchemeType.HTTP,
        scheme = "basic",
        description = "The username and password with which you sign in")
@SecurityScheme(
        securitySchemeName = "token",
        type = SecuritySchemeType.HTTP,
        scheme = "bearer",
        description = "A token from `POST /api/v1/tokens`, which starts with `wl_`")
public class Api extends Application {

    public static final String VIEWER = "viewer";
    public static final String MANAGER = "manager";
    public static final String ADMIN = "admin";

    static final String ROOT = "/api/v1";
    static final String INTRODUCTION = """
            **To begin,** press *Authorize* and give either a username and password, or a token. Then add a site \
            (`POST /sites`) and a meter (`POST /meters`), push some readings (`POST /meters/{id}/readings`), and read \
            the energy (`GET /meters/{id}/energy`). Requests from this page are real, and change this installation.

            - Values are in base units (V, A, W, var, VA, Hz, %, Wh, varh, VAh), but tariffs and bills use kWh, kW \
            and kvarh. Imported power is positive. What is not known is null or absent, never 0.
            - Quantities have names such as `power.active`, `voltage.l1` and `energy.active.import`. \
            `GET /profiles/{id}` lists those of a make of meter.
            - Instants are ISO 8601 with an offset. A range includes `from` and excludes `to`.
            - A share, a `coverage` or a `progress` runs from 0 to 1.
            - A parameter that takes several ids, quantities or types may be repeated, or have commas between them.
            - A list has `items` and `next`. Pass `next` as `cursor` until it is null.
            - `PATCH` changes the fields that it names, and null clears one. An unknown field is refused.
            - Long work answers 202 with a job, which `GET /jobs/{id}` follows.
            - An error is `application/problem+json`, and has changed nothing.
            - Later releases only add to this document. Pass over fields and enum values that you do not know.
            """;
}

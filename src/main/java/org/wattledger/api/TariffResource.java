package org.wattledger.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.TariffReach;
import org.wattledger.billing.Tariffs;
import org.wattledger.billing.Template;
import org.wattledger.billing.tariff.Tariff;
import org.wattledger.billing.tariff.TariffDraft;
import org.wattledger.billing.tariff.Timeline;
import org.wattledger.billing.tariff.VersionDraft;
import org.wattledger.database.Page;
import org.wattledger.message.Check;
import org.wattledger.message.Message;
import org.wattledger.reach.Scoped;

@Path("/")
@Tag(name = "Tariffs")
class TariffResource {

    @Schema(name = "Tariff")
    record TariffJson(long id, @JsonUnwrapped TariffDraft fields) {

        static TariffJson of(Tariff tariff) {
            return new TariffJson(tariff.id(), tariff.draft());
        }
    }

    @Schema(name = "TariffTemplate")
    record TemplateJson(Template template, Message description, TariffDraft tariff) {}

    @Schema(name = "Holiday")
    record HolidayJson(LocalDate date, @Nullable String name) {}

    private final Tariffs tariffs;
    private final Patches patches;
    private final TariffReach known;
    private final Caller caller;

    TariffResource(Tariffs tariffs, Patches patches, TariffReach known, Caller caller) {
        this.tariffs = tariffs;
        this.patches = patches;
        this.known = known;
        this.caller = caller;
    }

    @GET
    @Path("/tariffs")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(summary = "List the tariffs")
    public Page<TariffJson> list(@BeanParam Paging paging) {
        return paging.of(known.tariffs(caller.reach()).stream(), Tariff::id).map(TariffJson::of);
    }

    @POST
    @Path("/tariffs")
    @RolesAllowed(Api.MANAGER)
    @ResponseStatus(201)
    @Operation(
            summary = "Add a tariff",
            description =
                    "Give `versions`, or else `bands` and `charges` for one version that always holds. Prices are per kWh, kW and kvarh.")
    public TariffJson create(TariffDraft draft) {
        return TariffJson.of(tariffs.create(draft));
    }

    @GET
    @Path("/tariffs/{id}")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(
            summary = "Read a tariff",
            description =
                    "It always has `versions`. Its own `bands` and `charges` are null unless its only version is undated.")
    public TariffJson get(long id) {
        return TariffJson.of(known.tariff(caller.reach(), id));
    }

    @PATCH
    @Path("/tariffs/{id}")
    @RolesAllowed(Api.MANAGER)
    @Scoped
    @Operation(
            summary = "Rename or correct a tariff",
            description = "A correction changes past bills too, except issued ones. For a new price, add a version.")
    public TariffJson update(long id, @Schema(implementation = TariffDraft.class) ObjectNode body) {
        return TariffJson.of(tariffs.update(toChange(id), known.checking(caller.reach(), patches.of(body, "id"))));
    }

    @DELETE
    @Path("/tariffs/{id}")
    @RolesAllowed(Api.MANAGER)
    @Operation(summary = "Delete a tariff that no meter has")
    public void delete(long id) {
        tariffs.delete(id);
    }

    @GET
    @Path("/tariffs/{id}/versions")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(summary = "List a tariff’s versions, oldest first")
    public Page<VersionDraft> versions(long id, @BeanParam Paging paging) {
        return paging.of(
                known.tariff(caller.reach(), id).versionDrafts().stream(),
                version -> Timeline.key("validFrom", version.validFrom).toEpochDay());
    }

    @POST
    @Path("/tariffs/{id}/versions")
    @RolesAllowed(Api.MANAGER)
    @Scoped
    @ResponseStatus(201)
    @Operation(
            summary = "Add a version from a day on",
            description =
                    "What it leaves out is copied from the version that was in force on that day. Earlier days keep their prices.")
    public VersionDraft addVersion(long id, @Schema(implementation = VersionDraft.class) ObjectNode body) {
        Consumer<VersionDraft> edit = patches.of(body);
        VersionDraft given = new VersionDraft();
        edit.accept(given);
        LocalDate validFrom = Check.required("validFrom", given.validFrom);
        return tariffs.addVersion(toChange(id), validFrom, known.checking(caller.reach(), edit))
                .versionDraft(validFrom);
    }

    @GET
    @Path("/tariffs/{id}/versions/{validFrom}")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(summary = "Read a version", description = "It goes by its first day, or by `initial` when it has none.")
    public VersionDraft version(long id, String validFrom) {
        return known.tariff(caller.reach(), id).versionDraft(Timeline.parseSegment(validFrom));
    }

    @PATCH
    @Path("/tariffs/{id}/versions/{validFrom}")
    @RolesAllowed(Api.MANAGER)
    @Scoped
    @Operation(summary = "Correct a version, or move it to another day")
    public VersionDraft updateVersion(
            long id, String validFrom, @Schema(implementation = VersionDraft.class) ObjectNode body) {
        return tariffs.updateVersion(
                toChange(id), Timeline.parseSegment(validFrom), known.checking(caller.reach(), patches.of(body)));
    }

    @DELETE
    @Path("/tariffs/{id}/versions/{validFrom}")
    @RolesAllowed(Api.MANAGER)
    @Scoped
    @Operation(summary = "Delete a version, so that the one before it goes on")
    public void deleteVersion(long id, String validFrom) {
        tariffs.deleteVersion(toChange(id), Timeline.parseSegment(validFrom));
    }

    @GET
    @Path("/tariffs/{id}/holidays")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(summary = "List the days of a year that the tariff takes as holidays")
    public Page<HolidayJson> holidays(
            long id,
            @RestQuery
                    @Parameter(
                            required = true,
                            example = "2026",
                            description = "A calendar year",
                            schema = @Schema(implementation = Integer.class))
                    @Nullable
                    String year,
            @BeanParam Paging paging) {
        long number = Check.required("year", Query.number("year", year));
        Stream<HolidayJson> days = known
                .tariff(caller.reach(), id)
                .holidays(Timeline.checkedYear("year", number), Locale.ENGLISH)
                .entrySet()
                .stream()
                .map(day -> new HolidayJson(day.getKey(), day.getValue().isEmpty() ? null : day.getValue()));
        return paging.of(days, day -> day.date().toEpochDay());
    }

    @GET
    @Path("/tariff-templates")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(
            summary = "List tariffs to start from",
            description = "Each `tariff` can be posted as it is. Its prices are examples.")
    public Page<TemplateJson> templates(@BeanParam Paging paging) {
        return paging.of(List.of(Template.values()))
                .map(template -> new TemplateJson(template, template.description(), template.draft(Locale.ENGLISH)));
    }

    private long toChange(long id) {
        return known.tariffToChange(caller.reach(), id).id();
    }
}

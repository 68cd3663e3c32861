package org.wattledger.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Page;
import org.wattledger.inventory.MeterDraft;
import org.wattledger.message.Check;
import org.wattledger.message.Message;
import org.wattledger.polling.ConnectionTest;
import org.wattledger.polling.Snapshot;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.profile.Option;
import org.wattledger.profile.Profile;
import org.wattledger.profile.Profiles;
import org.wattledger.profile.YamlFile;

@Path("/profiles")
@Tag(name = "Profiles")
class ProfileResource {

    private static final String YAML = "application/yaml";

    @Schema(name = "ProfileDraft")
    static final class Draft {
        @Schema(description = "The whole profile, which names its own id", required = true)
        public @Nullable String yaml;
    }

    @Schema(name = "ProfileTrial")
    record Trial(
            @Schema(required = true) @Nullable String yaml,
            @Schema(required = true) @Nullable Long busId,
            @Schema(required = true) @Nullable Integer unitId,
            @Nullable Map<String, Object> options) {}

    @Schema(name = "ProfileOption", description = "It has either choices, or min and max")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record OptionJson(
            String name,
            Message label,
            @Nullable Message help,
            Object defaultValue,
            @Nullable List<ChoiceJson> choices,
            @Nullable BigDecimal min,
            @Nullable BigDecimal max) {

        static OptionJson of(Option option) {
            Option.Numeric range = option instanceof Option.Numeric numeric ? numeric : null;
            return new OptionJson(
                    option.name(),
                    option.label(),
                    option.help(),
                    option.defaultValue(),
                    ChoiceJson.of(option),
                    range == null ? null : range.min(),
                    range == null ? null : range.max());
        }
    }

    @Schema(name = "ProfileSummary")
    record Summary(
            String id,
            String name,
            @Nullable String description,
            boolean builtIn,
            int minUnitId,
            int maxUnitId,
            List<OptionJson> options) {}

    @Schema(name = "ProfileQuantity")
    record QuantityJson(String name, String unit, Message label) {}

    @Schema(name = "Profile")
    record Whole(
            @JsonUnwrapped Summary summary,

            @Schema(description = "All that some model and wiring gives")
            List<QuantityJson> quantities,

            String yaml) {}

    private final Profiles profiles;
    private final ConnectionTest connectionTest;
    private final Patches patches;

    ProfileResource(Profiles profiles, ConnectionTest connectionTest, Patches patches) {
        this.connectionTest = connectionTest;
        this.profiles = profiles;
        this.patches = patches;
    }

    @GET
    @RolesAllowed(Api.VIEWER)
    @Operation(summary = "List the meter profiles, by name")
    public Page<Summary> list(@BeanParam Paging paging) {
        return paging.of(profiles.all()).map(this::summary);
    }

    @GET
    @Path("/{id}")
    @RolesAllowed(Api.VIEWER)
    @Operation(summary = "Read a profile, with its quantities and its YAML")
    public Whole get(String id) {
        return whole(profiles.get(id));
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @RolesAllowed(Api.ADMIN)
    @ResponseStatus(201)
    @Operation(summary = "Add a profile", description = "A mistake is refused with its line and cause.")
    public Whole create(Draft draft) {
        return whole(profiles.create(Check.required("yaml", draft.yaml)));
    }

    @POST
    @Consumes(YAML)
    @RolesAllowed(Api.ADMIN)
    @ResponseStatus(201)
    @Operation(summary = "Add a profile", description = "A mistake is refused with its line and cause.")
    public Whole upload(InputStream file) throws IOException {
        return whole(profiles.create(YamlFile.read(file)));
    }

    @POST
    @Path("/connection-tests")
    @RolesAllowed(Api.ADMIN)
    @Operation(
            summary = "Read a meter once with a profile, without saving either",
            description = "When the meter cannot be read, `error` says why.")
    public Snapshot tryOut(Trial trial) {
        MeterDraft meter = new MeterDraft();
        meter.busId = trial.busId();
        meter.unitId = trial.unitId();
        meter.options = trial.options();
        return connectionTest.run(meter, BuiltInProfiles.read(Check.required("yaml", trial.yaml())));
    }

    @PATCH
    @Path("/{id}")
    @RolesAllowed(Api.ADMIN)
    @Operation(
            summary = "Change a profile that is not built in",
            description = "Its meters pick up the change at once.")
    public Whole update(String id, @Schema(implementation = Draft.class) ObjectNode body) {
        Draft draft = new Draft();
        draft.yaml = profiles.find(id).map(Profile::yaml).orElse("");
        patches.<Draft>of(
                        body, "id", "name", "description", "builtIn", "minUnitId", "maxUnitId", "options", "quantities")
                .accept(draft);
        return whole(profiles.update(id, Check.required("yaml", draft.yaml)));
    }

    @PUT
    @Path("/{id}")
    @Consumes(YAML)
    @RolesAllowed(Api.ADMIN)
    @Operation(summary = "Replace a profile that is not built in with a YAML file")
    public Whole replace(String id, InputStream file) throws IOException {
        return whole(profiles.update(id, YamlFile.read(file)));
    }

    @DELETE
    @Path("/{id}")
    @RolesAllowed(Api.ADMIN)
    @Operation(summary = "Delete a profile that no meter uses")
    public void delete(String id) {
        profiles.delete(id);
    }

    private Summary summary(Profile profile) {
        return new Summary(
                profile.id(),
                profile.name(),
                profile.description(),
                !profiles.own(profile.id()),
                profile.minUnitId(),
                profile.maxUnitId(),
                profile.options().stream().map(OptionJson::of).toList());
    }

    private Whole whole(Profile profile) {
        return new Whole(
                summary(profile),
                profile.quantities().stream()
                        .map(quantity -> new QuantityJson(quantity.name(), quantity.unit(), quantity.label()))
                        .toList(),
                profile.yaml());
    }
}

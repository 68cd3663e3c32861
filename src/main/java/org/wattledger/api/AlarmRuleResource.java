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
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.alarm.rule.Rule;
import org.wattledger.alarm.rule.RuleDraft;
import org.wattledger.alarm.rule.Rules;
import org.wattledger.alarm.watch.Preview;
import org.wattledger.alarm.watch.Previews;
import org.wattledger.database.Page;
import org.wattledger.inventory.Meters;

@Path("/alarm-rules")
@Tag(name = "Alarms")
class AlarmRuleResource {

    @Schema(name = "AlarmRule")
    record RuleJson(long id, @JsonUnwrapped RuleDraft fields, boolean preset) {

        static RuleJson of(Rule rule) {
            return new RuleJson(rule.id(), rule.draft(), rule.preset());
        }
    }

    private final Rules rules;
    private final Previews previews;
    private final Meters meters;
    private final Patches patches;

    AlarmRuleResource(Rules rules, Previews previews, Meters meters, Patches patches) {
        this.rules = rules;
        this.previews = previews;
        this.meters = meters;
        this.patches = patches;
    }

    @GET
    @RolesAllowed(Api.VIEWER)
    @Operation(
            summary = "List the alarm rules",
            description =
                    "`meterId` also matches the rules of the meter's site that cover it, and `siteId` those of the site's meters.")
    public Page<RuleJson> list(
            @RestQuery @Nullable String siteId, @RestQuery @Nullable String meterId, @BeanParam Paging paging) {
        Long meter = Query.number("meterId", meterId);
        Stream<Rule> matching = rules.all().stream()
                .filter(Query.matching("siteId", siteId, rule -> rule.site(meters)))
                .filter(rule -> meter == null
                        || meter.equals(rule.meterId())
                        || meters.find(meter).filter(rule::covers).isPresent());
        return paging.of(matching, Rule::id).map(RuleJson::of);
    }

    @POST
    @RolesAllowed(Api.MANAGER)
    @ResponseStatus(201)
    @Operation(summary = "Add an alarm rule")
    public RuleJson create(RuleDraft draft) {
        return RuleJson.of(rules.create(draft));
    }

    @POST
    @Path("/preview")
    @RolesAllowed(Api.MANAGER)
    @Operation(
            summary = "Count how often a rule would have fired in the last 30 days",
            description = "Nothing is saved or raised.")
    public Preview preview(RuleDraft draft) {
        return previews.of(draft);
    }

    @GET
    @Path("/{id}")
    @RolesAllowed(Api.VIEWER)
    @Operation(summary = "Read an alarm rule")
    public RuleJson get(long id) {
        return RuleJson.of(rules.get(id));
    }

    @PATCH
    @Path("/{id}")
    @RolesAllowed(Api.MANAGER)
    @Operation(summary = "Change an alarm rule")
    public RuleJson update(long id, @Schema(implementation = RuleDraft.class) ObjectNode body) {
        return RuleJson.of(rules.update(id, patches.of(body, "id", "preset")));
    }

    @DELETE
    @Path("/{id}")
    @RolesAllowed(Api.MANAGER)
    @Operation(
            summary = "Delete an alarm rule",
            description = "Its alarms stay in the history, and active ones are withdrawn.")
    public void delete(long id) {
        rules.delete(id);
    }
}

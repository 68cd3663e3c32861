package org.wattledger.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Page;
import org.wattledger.inventory.Meters;
import org.wattledger.job.Job;
import org.wattledger.message.Message;
import org.wattledger.polling.command.CommandDraft;
import org.wattledger.polling.command.MeterCommands;
import org.wattledger.profile.Argument;
import org.wattledger.profile.Command;
import org.wattledger.profile.Effect;
import org.wattledger.profile.Menu;
import org.wattledger.profile.Option;
import org.wattledger.reach.Scoped;

@Path("/meters")
@Tag(name = "Meter commands")
class CommandResource {

    /** A command, with all that it may do besides its purpose. */
    @Schema(name = "MeterCommand")
    record CommandBody(
            String command,
            Message label,
            @Nullable Message help,
            @Nullable Message warning,
            List<ArgumentBody> arguments,
            Set<Effect> effects) {}

    /** It has {@code choices}, or else {@code min} and {@code max}. */
    @Schema(name = "CommandArgument")
    record ArgumentBody(
            String name,
            Message label,
            @Nullable Message help,
            Argument.Use kind,
            @Nullable String unit,
            @Nullable BigDecimal min,
            @Nullable BigDecimal max,
            @Nullable List<ChoiceJson> choices,
            @Nullable Object defaultValue) {

        static ArgumentBody of(Argument argument) {
            Option form = argument.form();
            Option.Numeric range = form instanceof Option.Numeric numeric ? numeric : null;
            return new ArgumentBody(
                    argument.name(),
                    form.label(),
                    form.help(),
                    argument.use(),
                    argument.unit().isEmpty() ? null : argument.unit(),
                    range == null ? null : range.min(),
                    range == null ? null : range.max(),
                    ChoiceJson.of(form),
                    argument.preset());
        }
    }

    record MeterSettings(
            @Schema(description = "By command and argument. A clock gives its wall time as `time`")
            Map<String, Map<String, Object>> values) {}

    private final Meters meters;
    private final MeterCommands commands;
    private final Caller caller;

    CommandResource(Meters meters, MeterCommands commands, Caller caller) {
        this.meters = meters;
        this.commands = commands;
        this.caller = caller;
    }

    @GET
    @Path("/{id}/commands")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(summary = "List the commands that a meter takes, with their arguments and effects")
    public Page<CommandBody> list(long id, @BeanParam Paging paging) {
        return paging.of(commands.menu(meters.get(id)).stream()
                .flatMap(menu -> menu.commands().stream().map(command -> body(command, menu)))
                .toList());
    }

    @POST
    @Path("/{id}/commands")
    @RolesAllowed(Api.ADMIN)
    @ResponseStatus(202)
    @Operation(
            summary = "Send a command to a meter",
            description = "One that erases or disturbs something gets a 409 that says what, unless `confirm` is true.")
    public Job send(long id, CommandDraft draft) {
        return commands.start(caller.user(), id, draft, result -> {});
    }

    @GET
    @Path("/{id}/settings")
    @RolesAllowed(Api.ADMIN)
    @Operation(summary = "Read a meter's present settings from the meter itself")
    public MeterSettings settings(long id) {
        return new MeterSettings(commands.settings(id).values());
    }

    private static CommandBody body(Command command, Menu menu) {
        return new CommandBody(
                command.name(),
                command.label(),
                command.help(),
                command.warning(),
                command.arguments().stream().map(ArgumentBody::of).toList(),
                menu.effects(command));
    }
}

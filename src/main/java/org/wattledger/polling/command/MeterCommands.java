package org.wattledger.polling.command;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.wattledger.access.Role;
import org.wattledger.access.User;
import org.wattledger.audit.Action;
import org.wattledger.audit.Audit;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.job.Job;
import org.wattledger.job.Jobs;
import org.wattledger.job.Progress;
import org.wattledger.message.Check;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.polling.BusAccess;
import org.wattledger.polling.Contact;
import org.wattledger.polling.MeterStates;
import org.wattledger.profile.Block;
import org.wattledger.profile.Command;
import org.wattledger.profile.Menu;
import org.wattledger.profile.MeterClock;
import org.wattledger.profile.Order;
import org.wattledger.profile.Profile;
import org.wattledger.profile.Profiles;

/** Lists a meter's commands, reads its settings, and runs a command as a job that the audit log records. */
@Singleton
public final class MeterCommands {

    /**
     * What a meter is set to now.
     *
     * @param values by command and argument; a clock's are its {@code time}
     */
    public record Settings(Menu menu, Map<String, Map<String, Object>> values) {}

    public static final String JOB_KIND = "command";

    /** The key of a clock's wall time among a command's present values. */
    public static final String TIME = "time";

    private final Meters meters;
    private final Buses buses;
    private final Sites sites;
    private final Profiles profiles;
    private final MeterStates states;
    private final BusAccess access;
    private final Consequences consequences;
    private final Executions executions;
    private final Jobs jobs;
    private final Audit audit;

    MeterCommands(
            Meters meters,
            Buses buses,
            Sites sites,
            Profiles profiles,
            MeterStates states,
            BusAccess access,
            Consequences consequences,
            Executions executions,
            Jobs jobs,
            Audit audit) {
        this.meters = meters;
        this.buses = buses;
        this.sites = sites;
        this.profiles = profiles;
        this.states = states;
        this.access = access;
        this.consequences = consequences;
        this.executions = executions;
        this.jobs = jobs;
        this.audit = audit;
    }

    /** By what the meter has said of itself in its polls; empty for a meter that is not polled. */
    public Optional<Menu> menu(Meter meter) {
        return Optional.ofNullable(meter.archived() ? null : meter.polling())
                .flatMap(polling -> profiles.find(polling.profile())
                        .map(profile -> Menu.expected(
                                profile,
                                polling.options(),
                                states.of(meter.id()).device())));
    }

    /** Asks the meter, and so takes as long as its bus does. */
    public Settings settings(long meterId) {
        Station station = station(meterId);
        try (Contact contact = contact(station)) {
            Registers registers =
                    new Registers(contact, station.profile().commands().writing());
            Function<Block, Optional<int[]>> once = registers.once();
            Menu menu = identified(station, once);
            Map<String, Map<String, Object>> values = new LinkedHashMap<>();
            for (Command command : menu.commands()) {
                Map<String, Object> present = new LinkedHashMap<>(command.present(once));
                MeterClock clock = command.clock();
                if (clock != null) {
                    once.apply(clock.block())
                            .flatMap(clock::decode)
                            .ifPresent(time -> present.put(TIME, ClockSetting.show(time)));
                }
                if (!present.isEmpty()) {
                    values.put(command.name(), present);
                }
            }
            return new Settings(menu, values);
        }
    }

    /** Checks a command, and says what its sender has to confirm, if anything. Nothing is sent. */
    public Optional<Message> consequences(long meterId, CommandDraft draft) {
        Station station = station(meterId);
        return consequences.of(station, order(expected(station), draft));
    }

    /**
     * Refuses at once what can be seen to be wrong without asking the meter.
     *
     * @param onResult gets what was done before the job ends, for a view that shows it in its own language
     */
    public Job start(User user, long meterId, CommandDraft draft, Consumer<CommandResult> onResult) {
        user.require(Role.ADMIN);
        Station station = station(meterId);
        Order order = confirmed(station, expected(station), draft);
        contact(station).close();
        return jobs.start(JOB_KIND, "meters/" + meterId, user.username(), progress -> {
            Report report = new Report(order.command().name(), progress);
            try {
                return run(meterId, draft, order, progress, report);
            } finally {
                onResult.accept(report.result());
            }
        });
    }

    /** The meter is looked up anew, since a job before this one may have changed it. */
    private CommandResult run(long meterId, CommandDraft draft, Order asked, Progress progress, Report report) {
        Station station = station(meterId);
        List<Message> terms = asked.terms();
        record(
                station,
                asked,
                Action.COMMAND,
                terms.isEmpty()
                        ? Message.of("command.audit.sent")
                        : Message.of("command.audit.sentWith", Sentences.list(terms)));
        try (Contact contact = contact(station)) {
            Registers registers =
                    new Registers(contact, station.profile().commands().writing());
            Order order = confirmed(station, identified(station, registers::find), draft);
            executions.carryOut(station, order, contact, progress, report);
        } catch (RuntimeException failure) {
            List<Message> sentences = new ArrayList<>(report.sentences());
            sentences.add(0, failure instanceof Refusal refusal ? refusal.reason() : Message.of("command.unexpected"));
            record(
                    station,
                    asked,
                    Action.COMMAND_FAILED,
                    Sentences.paragraph(sentences).orElseThrow());
            throw failure;
        }
        record(
                station,
                asked,
                Action.COMMAND_DONE,
                Sentences.paragraph(report.sentences()).orElse(Message.of("command.done.nothing")));
        return report.result();
    }

    private void record(Station station, Order order, Action action, Message detail) {
        for (Meter meter : station.reachedBy(order)) {
            audit.record(
                    meter.subject(),
                    action,
                    Message.of("command.audit", order.command().label(), meter.name(), detail));
        }
    }

    private Order confirmed(Station station, Menu menu, CommandDraft draft) {
        Order order = order(menu, draft);
        Optional<Message> question = consequences.of(station, order);
        if (question.isPresent() && !Boolean.TRUE.equals(draft.confirm)) {
            throw Refusal.conflict("confirm", "command.confirm", question.get());
        }
        return order;
    }

    private static Order order(Menu menu, CommandDraft draft) {
        return menu.order(Check.required("command", draft.command), requireNonNullElse(draft.arguments, Map.of()));
    }

    private Menu expected(Station station) {
        return menu(station.meter()).orElseThrow();
    }

    private static Menu identified(Station station, Function<Block, Optional<int[]>> meter) {
        Menu menu = Menu.read(station.profile(), station.polling().options(), meter);
        if (menu.foreign()) {
            throw Refusal.conflict(
                    null,
                    "command.foreign",
                    station.meter().name(),
                    station.profile().name());
        }
        return menu;
    }

    private Contact contact(Station station) {
        return new Contact(
                access,
                station.bus().id(),
                station.polling().unitId(),
                station.profile().pacing());
    }

    private Station station(long meterId) {
        Meter meter = meters.get(meterId);
        Meter.Polling polling = meter.polling();
        if (polling == null || meter.archived()) {
            throw Refusal.conflict(null, "polling.notPolled", meter.name());
        }
        Profile profile = profiles.find(polling.profile())
                .orElseThrow(() -> Refusal.conflict(null, "polling.profileMissing", polling.profile()));
        List<Meter> neighbours = meters.onBus(polling.busId()).stream()
                .filter(other -> other.id() != meterId)
                .toList();
        return new Station(
                meter,
                polling,
                profile,
                buses.get(polling.busId()),
                sites.get(meter.siteId()).timeZone(),
                neighbours);
    }
}

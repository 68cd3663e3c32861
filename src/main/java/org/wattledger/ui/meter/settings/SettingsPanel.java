package org.wattledger.ui.meter.settings;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.inventory.Meter;
import org.wattledger.job.Job;
import org.wattledger.job.Jobs;
import org.wattledger.message.Refusal;
import org.wattledger.polling.command.CommandResult;
import org.wattledger.polling.command.MeterCommands;
import org.wattledger.profile.Argument;
import org.wattledger.profile.Command;
import org.wattledger.profile.Menu;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Facts;
import org.wattledger.ui.part.JobProgress;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Words;

/** A card for each group of settings with its present values, the meter's actions, and the outcome of the last command. */
final class SettingsPanel extends Div {

    private final MeterCommands commands;
    private final Jobs jobs;
    private final Meter meter;
    private final Div outcome = Layouts.stack();
    private final Div cards = Layouts.stack();
    private final AtomicReference<@Nullable CommandResult> sent = new AtomicReference<>();

    SettingsPanel(MeterCommands commands, Jobs jobs, Meter meter) {
        this.commands = commands;
        this.jobs = jobs;
        this.meter = meter;
        addClassName("stack");
        add(outcome, cards);
        outcome.setVisible(false);
        jobs.latest(MeterCommands.JOB_KIND, "meters/" + meter.id())
                .filter(job -> !job.ended())
                .ifPresentOrElse(this::follow, this::read);
    }

    private void read() {
        cards.removeAll();
        cards.add(Layouts.note(say("command.ui.reading")));
        Updates.inBackground(this, () -> commands.settings(meter.id()), reading -> {
            cards.removeAll();
            try {
                MeterCommands.Settings settings = reading.get();
                show(settings.menu(), settings.values(), true);
            } catch (Refusal refusal) {
                cards.add(new Notice(Tone.WARNING, say("command.ui.unread", refusal.reason())));
                commands.menu(meter).ifPresent(menu -> show(menu, Map.of(), false));
            }
        });
    }

    private void show(Menu menu, Map<String, Map<String, Object>> values, boolean known) {
        Div settings = Layouts.columns();
        Div actions = Layouts.row();
        for (Command command : menu.commands()) {
            Map<String, Object> present = values.getOrDefault(command.name(), Map.of());
            boolean shows = command.clock() != null
                    || command.arguments().stream().anyMatch(argument -> argument.use() == Argument.Use.SETTING);
            if (shows) {
                Button change = button(say("command.ui.change"), command, present);
                change.setAriaLabel(say("command.ui.changeNamed", command.label()));
                settings.add(new Card(say(command.label()), facts(command, present, known)).withActions(change));
            } else {
                actions.add(button(say("command.ui.action", command.label()), command, present));
            }
        }
        cards.add(settings);
        if (actions.getComponentCount() > 0) {
            cards.add(new Card(say("command.ui.actions"), actions));
        }
        cards.add(Layouts.row(Actions.button(say("command.ui.readAgain"), Role.ADMIN, this::read)));
    }

    private static Component facts(Command command, Map<String, Object> present, boolean known) {
        if (present.isEmpty()) {
            return Layouts.note(say(known && command.clock() == null ? "command.ui.notInUse" : "command.ui.unknown"));
        }
        Facts facts = new Facts();
        if (command.clock() != null) {
            return facts.with(say("command.ui.clock"), String.valueOf(present.get(MeterCommands.TIME)));
        }
        for (Argument argument : command.arguments()) {
            Object value = present.get(argument.name());
            if (value != null && argument.appliesWith(present)) {
                facts.with(
                        say(argument.form().label()),
                        value instanceof BigDecimal number
                                ? (Numbers.exact(number) + " " + argument.unit()).strip()
                                : say(argument.show(value)));
            }
        }
        return facts;
    }

    private Button button(String label, Command command, Map<String, Object> present) {
        return Actions.button(
                label,
                Role.ADMIN,
                () -> new CommandForm(commands, meter, command, present).open(this::follow, sent::set));
    }

    private void follow(Job started) {
        Div summary = new Div();
        cards.setEnabled(false);
        outcome.removeAll();
        outcome.setVisible(true);
        JobProgress progress = new JobProgress(jobs, started, job -> {
            if (job.ended()) {
                summaryOf(job)
                        .ifPresent(
                                text -> summary.add(new Notice(job.error() == null ? Tone.GOOD : Tone.NEUTRAL, text)));
                cards.setEnabled(true);
                read();
            }
        });
        outcome.add(progress, summary);
        outcome.scrollIntoView();
    }

    /** Of a command that was not sent from this page, only the job’s English text is to be had. */
    private Optional<String> summaryOf(Job job) {
        CommandResult own = sent.getAndSet(null);
        return own != null
                ? Optional.ofNullable(own.summary()).map(Words::say)
                : Optional.ofNullable(job.result())
                        .map(result -> result.path("summary").textValue());
    }
}

package org.wattledger.ui.meter.settings;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasHelper;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.PasswordField;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.inventory.Meter;
import org.wattledger.job.Job;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.polling.command.CommandDraft;
import org.wattledger.polling.command.CommandResult;
import org.wattledger.polling.command.MeterCommands;
import org.wattledger.profile.Argument;
import org.wattledger.profile.Command;
import org.wattledger.profile.Option;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.session.Visitor;

/** The form of one command. Before anything is erased or disturbed, it says what, and waits for a tick. */
final class CommandForm {

    /** A field, and a way to get its value: null when it is empty. */
    private record Entry(Argument argument, Component field, Supplier<@Nullable Object> value) {}

    private final MeterCommands commands;
    private final Meter meter;
    private final Command command;
    private final Map<String, Object> present;
    private final FormDialog form;
    private final List<Entry> entries = new ArrayList<>();
    private final Div question = Layouts.stack();
    private final Checkbox accepted;
    private @Nullable Message asked;

    CommandForm(MeterCommands commands, Meter meter, Command command, Map<String, Object> present) {
        this.commands = commands;
        this.meter = meter;
        this.command = command;
        this.present = present;
        form = new FormDialog(say("command.ui.title", command.label(), meter.name()), Role.ADMIN)
                .saveAs(say("command.ui.send"));
        if (command.arguments().size() < 4) {
            form.narrow();
        }
        Message help = command.help();
        if (help != null) {
            form.include(Layouts.note(say(help))).addClassName("wide");
        }
        command.arguments().forEach(this::add);
        form.include(question).addClassName("wide");
        accepted = form.check("confirm", say("command.ui.accept"), false);
        accepted.addClassName("wide");
        changed();
    }

    void open(Consumer<Job> onStart, Consumer<CommandResult> onResult) {
        form.open(() -> {
            CommandDraft draft = draft();
            Message consequences = commands.consequences(meter.id(), draft).orElse(null);
            ask(consequences);
            if (consequences != null && !accepted.getValue()) {
                throw Refusal.invalid("confirm", "command.ui.mustAccept");
            }
            draft.confirm = consequences != null;
            onStart.accept(commands.start(Visitor.user(), meter.id(), draft, onResult));
        });
    }

    private void add(Argument argument) {
        String label = say(argument.form().label());
        Object initial = present.getOrDefault(argument.name(), argument.preset());
        if (argument.use() == Argument.Use.PASSWORD) {
            PasswordField field = form.password(argument.field(), label, "off");
            register(argument, field, () -> field.isEmpty() ? null : field.getValue());
        } else if (argument.form() instanceof Option.Choice option) {
            ComboBox<String> field = form.search(
                    argument.field(), label, option.choices().keySet(), value -> say(argument.show(value)), (String)
                            initial);
            register(argument, field, field::getValue);
        } else {
            DecimalField field =
                    form.number(argument.field(), label, (BigDecimal) initial).withUnit(argument.unit());
            register(argument, field, field::number);
        }
    }

    private <F extends Component & HasHelper & HasValue<?, ?>> void register(
            Argument argument, F field, Supplier<@Nullable Object> value) {
        Message help = argument.form().help();
        field.setHelperText(help == null ? null : say(help));
        field.addValueChangeListener(change -> changed());
        entries.add(new Entry(argument, field, value));
    }

    /** Shows the fields that apply, and what sending the form as it stands would cost. */
    private void changed() {
        try {
            Map<String, Object> values = entered();
            entries.forEach(entry -> entry.field().setVisible(entry.argument().appliesWith(values)));
            ask(commands.consequences(meter.id(), draft()).orElse(null));
        } catch (Refusal unfinished) {
            ask(null);
        }
    }

    /** A tick holds only for the consequences that it was given for. */
    private void ask(@Nullable Message consequences) {
        if (!Objects.equals(consequences, asked)) {
            asked = consequences;
            accepted.setValue(false);
            question.removeAll();
            if (consequences != null) {
                question.add(new Notice(Tone.WARNING, say(consequences)));
            }
        }
        question.setVisible(consequences != null);
        accepted.setVisible(consequences != null);
    }

    private Map<String, Object> entered() {
        Map<String, Object> values = new HashMap<>();
        for (Entry entry : entries) {
            Object value = entry.argument().appliesWith(values) ? entry.value().get() : null;
            if (value != null) {
                values.put(entry.argument().name(), value);
            }
        }
        return values;
    }

    /** A setting that was left as it is stays out, so that a change made meanwhile at the meter's keys is not undone. */
    private CommandDraft draft() {
        Map<String, Object> values = entered();
        for (Argument argument : command.arguments()) {
            boolean needed = argument.use() == Argument.Use.SETTING && argument.appliesWith(values);
            if (needed && !values.containsKey(argument.name())) {
                throw Refusal.invalid(argument.field(), "check.required");
            }
        }
        boolean anyLeft = values.entrySet().removeIf(entry -> same(entry.getValue(), present.get(entry.getKey())));
        if (anyLeft && Collections.disjoint(values.keySet(), present.keySet())) {
            throw Refusal.invalid("arguments", "command.ui.unchanged");
        }
        CommandDraft draft = new CommandDraft();
        draft.command = command.name();
        draft.arguments = values;
        return draft;
    }

    private static boolean same(Object value, @Nullable Object other) {
        return (value instanceof BigDecimal a && other instanceof BigDecimal b)
                ? a.compareTo(b) == 0
                : value.equals(other);
    }
}

package org.wattledger.ui.meter.log;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.select.Select;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.wattledger.access.Role;
import org.wattledger.inventory.Meter;
import org.wattledger.job.Job;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;
import org.wattledger.meterlog.RecordingDraft;
import org.wattledger.meterlog.Recordings;
import org.wattledger.meterlog.upm209.Recording;
import org.wattledger.profile.Quantity;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.session.Visitor;

/** The form for what a meter records. It says what saving erases, and waits for a tick. */
final class RecordingForm {

    private RecordingForm() {}

    static void open(Recordings recordings, Meter meter, Recordings.RecordingChoice choice, Consumer<Job> onStart) {
        boolean enhanced = !choice.offered().isEmpty();
        FormDialog form = new FormDialog(say("log.ui.setUp.title", meter.name()), Role.ADMIN)
                .saveAs(say("command.ui.send"))
                .dangerous();
        DecimalField period = seconds(form, "periodSeconds", say("log.ui.period"));
        DecimalField counterPeriod = seconds(form, "counterPeriodSeconds", say("log.ui.counterPeriod"));
        MultiSelectComboBox<Quantity> parameters = form.several(
                "parameters", say("log.ui.parameters"), choice.offered(), quantity -> say(quantity.label()), null);
        parameters.setHelperText(say("log.ui.parameters.help"));

        parameters.addClassName("wide");
        parameters.setVisible(enhanced);
        counterPeriod.setVisible(enhanced);
        Select<Recording.Mode> mode = form.choice(
                "mode",
                say("log.ui.mode"),
                List.of(Recording.Mode.values()),
                item -> say(item.label()),
                choice.present().mode());
        Consumer<Recordings.RecordingSettings> fill = settings -> {
            period.setNumber(settings.periodSeconds());
            counterPeriod.setNumber(settings.counterPeriodSeconds());
            parameters.setValue(settings.parameters().stream()
                    .filter(choice.offered()::contains)
                    .toList());
            mode.setValue(settings.mode());
        };
        fill.accept(choice.present());
        form.include(Layouts.row(
                        Actions.button(say("log.ui.recommended"), Role.ADMIN, () -> fill.accept(choice.recommended()))))
                .addClassName("wide");
        form.include(new Notice(Tone.WARNING, say("log.recording.erases"))).addClassName("wide");
        Checkbox accepted = form.check("confirm", say("command.ui.accept"), false);
        accepted.addClassName("wide");
        form.open(() -> {
            RecordingDraft draft = new RecordingDraft();
            draft.mode = mode.getValue();
            draft.periodSeconds = Check.required("periodSeconds", period.wholeNumber());
            if (enhanced) {
                draft.counterPeriodSeconds = Check.required("counterPeriodSeconds", counterPeriod.wholeNumber());
                // Those that the meter has keep their places, so that the same choice is no change.
                draft.parameters = Stream.concat(choice.present().parameters().stream(), choice.offered().stream())
                        .distinct()
                        .filter(parameters.getValue()::contains)
                        .map(Quantity::name)
                        .toList();
            }
            if (!accepted.getValue()) {
                throw Refusal.invalid("confirm", "command.ui.mustAccept");
            }
            draft.confirm = true;
            onStart.accept(recordings.change(Visitor.user(), meter.id(), draft));
        });
    }

    private static DecimalField seconds(FormDialog form, String name, String label) {
        return form.number(name, label, null).withUnit("s").withHelp(say("log.ui.period.help"));
    }
}

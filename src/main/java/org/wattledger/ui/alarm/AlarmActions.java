package org.wattledger.ui.alarm;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import org.wattledger.access.Role;
import org.wattledger.alarm.Alarm;
import org.wattledger.alarm.Alarms;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.text.Times;

/** The forms by which people answer an alarm. */
@Singleton
final class AlarmActions {

    private static final List<Duration> SHELF_TIMES = IntStream.of(1, 4, 8, 24, 3 * 24, 7 * 24, 30 * 24)
            .mapToObj(Duration::ofHours)
            .toList();

    private final Alarms alarms;
    private final Clock clock;

    AlarmActions(Alarms alarms, Clock clock) {
        this.alarms = alarms;
        this.clock = clock;
    }

    void acknowledge(Alarm alarm, Runnable done) {
        FormDialog form =
                new FormDialog(AlarmWords.name(alarm), Role.MANAGER).narrow().saveAs(say("alarms.acknowledge"));
        form.include(new Paragraph(say("alarms.acknowledge.help")));
        TextField note = form.text("note", say("alarms.note"), "");
        form.open(() -> {
            alarms.acknowledge(alarm.id(), Visitor.user().username(), note.getValue());
            done.run();
        });
    }

    void shelve(Alarm alarm, Runnable done) {
        FormDialog form =
                new FormDialog(AlarmWords.name(alarm), Role.MANAGER).narrow().saveAs(say("alarms.shelve"));
        form.include(new Paragraph(say("alarms.shelve.help")));
        Select<Duration> time =
                form.choice("until", say("alarms.shelve.for"), SHELF_TIMES, Times::length, SHELF_TIMES.get(2));
        form.open(() -> {
            alarms.shelve(
                    alarm.id(),
                    Visitor.user().username(),
                    clock.instant().truncatedTo(ChronoUnit.MINUTES).plus(time.getValue()));
            done.run();
        });
    }
}

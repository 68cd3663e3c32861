package org.wattledger.ui.alarm;

import static java.util.Objects.requireNonNullElse;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.textfield.TextField;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wattledger.alarm.rule.Schedule;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.text.Words;

/** The windows of a rule's schedule, which can be added and taken away. */
final class ScheduleFields {

    private record Row(CheckboxGroup<Schedule.Day> days, TextField from, TextField to) {

        Schedule.WindowDraft draft() {
            return new Schedule.WindowDraft(
                    days.getValue().stream().sorted().toList(),
                    from.getOptionalValue().orElse(null),
                    to.getOptionalValue().orElse(null));
        }
    }

    private final FormDialog form;
    private final Div group;
    private final Runnable changed;
    private List<Row> rows = List.of();

    ScheduleFields(FormDialog form, List<Schedule.WindowDraft> windows, Runnable changed) {
        this.form = form;
        this.changed = changed;
        group = form.group();
        show(windows);
    }

    List<Schedule.WindowDraft> windows() {
        return rows.stream().map(Row::draft).toList();
    }

    private void show(List<Schedule.WindowDraft> windows) {
        rows = form.fill(group, () -> {
            List<Row> made = IntStream.range(0, windows.size())
                    .mapToObj(i -> row(i, windows.get(i)))
                    .toList();
            Button add = new Button(
                    say("alarms.schedule.add"),
                    click -> edit(all ->
                            all.add(new Schedule.WindowDraft(List.of(Schedule.Day.values()), "22:00", "06:00"))));
            form.include(Layouts.row(
                            add,
                            Layouts.note(say(windows.isEmpty() ? "alarms.schedule.always" : "alarms.schedule.help"))))
                    .addClassNames("wide", "schedule-line");
            return made;
        });
    }

    private Row row(int index, Schedule.WindowDraft window) {
        String field = "schedule[" + index + "].";
        CheckboxGroup<Schedule.Day> days =
                form.field(field + "days", new CheckboxGroup<>(say("alarms.schedule.days"), Schedule.Day.values()));
        days.setItemLabelGenerator(day -> day.ofWeek().getDisplayName(TextStyle.SHORT, Words.locale()));
        days.setValue(Set.copyOf(requireNonNullElse(window.days(), List.of())));
        Row row = new Row(
                days,
                form.text(field + "from", say("alarms.schedule.from"), window.from()),
                form.text(field + "to", say("alarms.schedule.to"), window.to()));
        Stream.<HasValue<?, ?>>of(row.days(), row.from(), row.to())
                .forEach(one -> one.addValueChangeListener(change -> changed.run()));
        Button remove =
                Actions.icon(VaadinIcon.TRASH, say("alarms.schedule.remove"), () -> edit(all -> all.remove(index)));
        form.include(Layouts.row(days, row.from(), row.to(), remove)).addClassNames("wide", "schedule-line");
        return row;
    }

    private void edit(Consumer<List<Schedule.WindowDraft>> change) {
        List<Schedule.WindowDraft> windows = new ArrayList<>(windows());
        change.accept(windows);
        show(windows);
        changed.run();
    }
}

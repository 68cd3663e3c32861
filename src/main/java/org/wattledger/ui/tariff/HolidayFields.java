package org.wattledger.ui.tariff;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wattledger.access.Role;
import org.wattledger.billing.tariff.Holidays;
import org.wattledger.message.Check;
import org.wattledger.ui.form.DateField;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.text.Times;
import org.wattledger.ui.text.Words;

/** Chooses a calendar, and adds and removes its days. */
final class HolidayFields extends Div {

    private final ComboBox<String> country = new ComboBox<>(say("tariffs.holidays.country"));
    private final ComboBox<String> region = new ComboBox<>(say("tariffs.holidays.region"));
    private final Div days = Layouts.row();
    private final Div changes = Layouts.row();
    private final int year;
    private final Runnable changed;
    private Holidays holidays;

    HolidayFields(Holidays initial, int year, Runnable changed) {
        this.holidays = initial;
        this.year = year;
        this.changed = changed;
        Function<String, String> name = code -> new Locale("", code).getDisplayCountry(Words.locale());
        country.setItems(
                Holidays.countries().stream().sorted(Comparator.comparing(name)).toList());
        country.setItemLabelGenerator(name::apply);
        String calendar = initial.calendar();
        country.setValue(calendar == null ? null : calendar.substring(0, 2));
        offerRegions();
        region.setValue(calendar == null || calendar.length() == 2 ? null : calendar);
        for (ComboBox<String> box : List.of(country, region)) {
            box.setClearButtonVisible(true);
            box.addValueChangeListener(change -> {
                if (box.equals(country)) {
                    offerRegions();
                }
                set(new Holidays(
                        region.getOptionalValue().orElse(country.getValue()), holidays.added(), holidays.removed()));
            });
        }
        addClassName("stack");
        add(
                Layouts.toolbar(
                        country, region, Actions.button(say("tariffs.holidays.add"), Role.MANAGER, this::askForDay)),
                days,
                changes);
        draw();
    }

    Holidays value() {
        return holidays;
    }

    private void offerRegions() {
        Map<String, String> regions =
                country.isEmpty() ? Map.of() : Holidays.regions(country.getValue(), Words.locale());
        region.setItems(regions.keySet().stream()
                .sorted(Comparator.comparing(regions::get))
                .toList());
        region.setItemLabelGenerator(code -> regions.getOrDefault(code, code));
        region.setVisible(!regions.isEmpty());
    }

    private void set(Holidays next) {
        holidays = next;
        draw();
        changed.run();
    }

    private void draw() {
        days.removeAll();
        holidays.in(year, Words.locale())
                .forEach((day, name) ->
                        days.add(chip(Times.pattern("d MMM", day) + " " + name, () -> set(holidays.without(day)))));
        days.setVisible(days.getComponentCount() > 0);
        days.addComponentAsFirst(Layouts.note(say("tariffs.holidays.in", year)));
        changes.removeAll();
        holidays.added()
                .forEach(entry -> changes.add(chip(
                        say("tariffs.holidays.added", entry),
                        () -> set(new Holidays(
                                holidays.calendar(), without(holidays.added(), entry), holidays.removed())))));
        holidays.removed()
                .forEach(entry -> changes.add(chip(
                        say("tariffs.holidays.removed", entry),
                        () -> set(new Holidays(
                                holidays.calendar(), holidays.added(), without(holidays.removed(), entry))))));
        changes.setVisible(changes.getComponentCount() > 0);
        changes.addComponentAsFirst(Layouts.note(say("tariffs.holidays.changes")));
    }

    private void askForDay() {
        FormDialog form = new FormDialog(say("tariffs.holidays.add"), Role.MANAGER)
                .narrow()
                .saveAs(say("tariffs.apply"));
        DateField day = form.date("day", say("tariffs.holidays.day"), null);
        Checkbox yearly = form.check("yearly", say("tariffs.holidays.yearly"), true);
        form.open(() -> {
            LocalDate date = Check.required("day", day.date());
            String entry = yearly.getValue() ? Holidays.yearly(date) : date.toString();
            List<String> added = Stream.concat(holidays.added().stream(), Stream.of(entry))
                    .distinct()
                    .toList();
            set(new Holidays(holidays.calendar(), added, holidays.removed()));
        });
    }

    private static Component chip(String text, Runnable remove) {
        Button chip = new Button(text.strip(), VaadinIcon.CLOSE_SMALL.create(), click -> remove.run());
        chip.setIconAfterText(true);
        chip.addThemeVariants(ButtonVariant.LUMO_SMALL);
        chip.addClassName("chip");
        chip.setAriaLabel(say("tariffs.row.remove", text.strip()));
        return chip;
    }

    private static List<String> without(List<String> entries, String entry) {
        return entries.stream().filter(other -> !other.equals(entry)).toList();
    }
}

package org.wattledger.ui.tariff;

import static java.util.Objects.requireNonNullElse;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.billing.tariff.BandDraft;
import org.wattledger.billing.tariff.BandDraft.When;
import org.wattledger.billing.tariff.Bands;
import org.wattledger.billing.tariff.Day;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.message.Refusal;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Layouts;

/** Adds or edits a time band. */
final class BandForm {

    private static final String FIELD = "band[0]";
    private static final List<String> TIMES =
            IntStream.rangeClosed(0, Slots.PER_DAY).mapToObj(Bands::clock).toList();
    private static final List<Integer> MONTHS =
            IntStream.rangeClosed(1, 12).boxed().toList();
    private static final When WORKING_HOURS =
            new When(null, List.of(Day.MON, Day.TUE, Day.WED, Day.THU, Day.FRI), "08:00", "19:00");

    private final FormDialog form;
    private final Div group;
    private final TextField name;
    private List<Supplier<When>> rules = List.of();

    private BandForm(@Nullable BandDraft band) {
        form = new FormDialog(say(band == null ? "tariffs.band.add" : "tariffs.band.edit"), Role.MANAGER)
                .saveAs(say("tariffs.apply"));
        name = form.text(FIELD + ".name", say("ui.name"), band == null ? null : band.name());
        group = form.group();
        Div more = form.include(Layouts.stack(
                Layouts.note(say("tariffs.band.help")),
                Layouts.row(Actions.button(
                        say("tariffs.band.moreTimes"),
                        Role.MANAGER,
                        () -> show(Stream.concat(entered().stream(), Stream.of(WORKING_HOURS))
                                .toList())))));
        more.addClassName("wide");
        show(band == null ? List.of(WORKING_HOURS) : requireNonNullElse(band.when(), List.of()));
    }

    static void open(@Nullable BandDraft band, List<String> otherNames, Consumer<BandDraft> saved) {
        BandForm fields = new BandForm(band);
        fields.form.open(() -> {
            List<When> rules = fields.entered();
            BandDraft typed = new BandDraft(fields.name.getValue(), rules.isEmpty() ? null : rules);
            BandDraft checked = Bands.check("band", List.of(typed)).drafts().get(0);
            if (otherNames.contains(checked.name())) {
                throw Refusal.invalid(FIELD + ".name", "tariff.band.twice", fields.name.getValue());
            }
            saved.accept(checked);
        });
    }

    private List<When> entered() {
        return rules.stream().map(Supplier::get).toList();
    }

    private void show(List<When> all) {
        rules = form.fill(
                group,
                () -> IntStream.range(0, all.size())
                        .mapToObj(index -> rule(index, all.get(index)))
                        .toList());
    }

    private Supplier<When> rule(int index, When when) {
        String field = FIELD + ".when[" + index + "].";
        form.heading(say("tariffs.band.times", index + 1));
        Supplier<@Nullable List<Day>> days =
                several(field + "days", "tariffs.band.days", List.of(Day.values()), TermWords::shortName, when.days());
        Supplier<@Nullable List<Integer>> months = several(
                field + "months", "tariffs.band.months", MONTHS, month -> say("tariff.month." + month), when.months());
        ComboBox<String> from = form.search(
                field + "from", say("tariffs.band.from"), TIMES.subList(0, Slots.PER_DAY), time -> time, when.from());
        ComboBox<String> to = form.search(field + "to", say("tariffs.band.to"), TIMES, time -> time, when.to());
        from.setPlaceholder(TIMES.get(0));
        to.setPlaceholder(TIMES.get(Slots.PER_DAY));
        form.include(Layouts.stack(Layouts.row(Actions.button(say("tariffs.band.fewerTimes"), Role.MANAGER, () -> {
                    List<When> rest = new ArrayList<>(entered());
                    rest.remove(index);
                    show(rest);
                }))))
                .addClassName("wide");
        return () -> new When(months.get(), days.get(), from.getValue(), to.getValue());
    }

    /** With none chosen it gives null, which means all. */
    private <T> Supplier<@Nullable List<T>> several(
            String field, String label, List<T> all, Function<T, String> text, @Nullable List<T> chosen) {
        MultiSelectComboBox<T> box = form.several(field, say(label), all, text, chosen);
        box.setPlaceholder(say("tariffs.all"));
        return () -> box.isEmpty()
                ? null
                : all.stream().filter(box.getValue()::contains).toList();
    }
}

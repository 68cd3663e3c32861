package org.wattledger.ui.meter.form;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterDraft.TermDraft;
import org.wattledger.inventory.Sites;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.text.Names;
import org.wattledger.ui.text.Numbers;

/** The terms of a virtual meter, one a line. There is always at least one. */
final class TermFields {

    /** A line as it is typed. Refusals name a term by its place, so the fields are made anew when places change. */
    private record Typed(@Nullable Meter meter, String factor) {}

    private record Line(ComboBox<Meter> meter, DecimalField factor) {}

    private static final Typed BLANK = new Typed(null, "1");

    private final FormDialog form;
    private final List<Meter> candidates;
    private final Sites sites;
    private final Div group;
    private List<Line> lines = List.of();

    TermFields(FormDialog form, List<Meter> candidates, Sites sites, @Nullable List<TermDraft> terms) {
        this.form = form;
        this.candidates = candidates;
        this.sites = sites;
        group = form.group();
        Button add = new Button(say("meter.term.add"), click -> append());
        form.include(Layouts.stack(Layouts.row(add, Layouts.note(say("meter.term.help")))))
                .addClassName("wide");
        show(terms == null ? List.of(BLANK) : terms.stream().map(this::typed).toList());
    }

    List<TermDraft> entered() {
        return lines.stream()
                .map(line -> new TermDraft(
                        line.meter().getOptionalValue().map(Meter::id).orElse(null),
                        line.factor().requiredNumber()))
                .toList();
    }

    private Typed typed(TermDraft term) {
        Meter meter = candidates.stream()
                .filter(candidate -> Objects.equals(candidate.id(), term.meterId()))
                .findFirst()
                .orElse(null);
        return new Typed(meter, Numbers.exact(Objects.requireNonNull(term.factor())));
    }

    private List<Typed> typed() {
        return new ArrayList<>(lines.stream()
                .map(line -> new Typed(line.meter().getValue(), line.factor().getValue()))
                .toList());
    }

    private void append() {
        List<Typed> typed = typed();
        typed.add(BLANK);
        show(typed);
        lines.get(lines.size() - 1).meter().focus();
    }

    private void remove(int place) {
        List<Typed> typed = typed();
        typed.remove(place);
        show(typed);
    }

    private void show(List<Typed> typed) {
        lines = form.fill(
                group,
                () -> IntStream.range(0, typed.size())
                        .mapToObj(place -> line(place, typed.get(place), typed.size() > 1))
                        .toList());
    }

    private Line line(int place, Typed typed, boolean removable) {
        String field = "terms[" + place + "]";
        ComboBox<Meter> meter = form.search(
                field + ".meterId", say("meter.term", place + 1), candidates, Names.ofMeters(sites), typed.meter());
        DecimalField factor = form.number(field + ".factor", say("meter.term.factor"), null);
        factor.setValue(typed.factor());
        if (removable) {
            factor.setSuffixComponent(Actions.icon(VaadinIcon.TRASH, say("meter.term.remove"), () -> remove(place)));
        }
        return new Line(meter, factor);
    }
}

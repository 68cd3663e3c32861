package org.wattledger.ui.tariff;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import java.time.Clock;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.Bills;
import org.wattledger.billing.bill.Bill;
import org.wattledger.billing.bill.Line;
import org.wattledger.billing.bill.Period;
import org.wattledger.billing.document.Wording;
import org.wattledger.billing.tariff.Tariff;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Sites;
import org.wattledger.ui.bill.BillParts;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Figure;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.text.Names;

/** Last month's bill of a meter, by the terms that are being edited. */
final class Preview extends Div {

    private final Bills bills;
    private final Function<Meter, Period> lastMonth;
    private final ComboBox<Meter> meter = new ComboBox<>(say("tariffs.preview.meter"));
    private final Div result = Layouts.stack();
    private @Nullable Tariff tariff;

    /** The first of the meters is chosen. */
    Preview(Bills bills, List<Meter> meters, Sites sites, Clock clock) {
        this.bills = bills;
        lastMonth = one ->
                Period.of(YearMonth.now(clock.withZone(sites.zoneOf(one))).minusMonths(1));
        meter.setItems(meters);
        meter.setItemLabelGenerator(Names.ofMeters(sites)::apply);
        meters.stream().findFirst().ifPresent(meter::setValue);
        meter.addValueChangeListener(change -> Optional.ofNullable(tariff).ifPresent(this::show));
        addClassName("tariff-preview");
        add(new Card(say("tariffs.preview"), meter, result));
    }

    void show(Tariff edited) {
        tariff = edited;
        result.removeAll();
        result.add(meter.getOptionalValue()
                .map(one -> BillParts.orReason(() -> bill(one, edited)))
                .orElseGet(() -> Layouts.note(say("tariffs.preview.noMeter"))));
    }

    void showFault(String reason) {
        tariff = null;
        result.removeAll();
        result.add(new Notice(Tone.BAD, reason));
    }

    private Component bill(Meter chosen, Tariff edited) {
        Period period = lastMonth.apply(chosen);
        Bill bill = bills.calculate(chosen, period, edited).bill();
        Wording words = BillParts.words(bill);
        String against = bills.find(chosen, period)
                .flatMap(own -> BillParts.against(bill, own))
                .map(change -> say("tariffs.preview.against", change.text()))
                .orElse("");
        Div lines = new Div();
        lines.addClassName("ordered-rows");
        for (Line line : bill.lines()) {
            lines.add(Layouts.row(
                    OrderedRows.caption(say(line.label()), words.quantity(line) + " × " + words.price(line)),
                    new Div(words.money(line.amount()))));
        }
        return Layouts.stack(
                new Figure(words.period()).show(words.money(bill.total()), against),
                BillParts.warnings(bill.warnings()),
                lines);
    }
}

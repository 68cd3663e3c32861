package org.wattledger.ui.bill;

import static java.util.Objects.requireNonNull;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import org.wattledger.billing.IssuedBills;
import org.wattledger.billing.bill.Bill;
import org.wattledger.billing.bill.Split;
import org.wattledger.billing.bill.Split.Share;
import org.wattledger.billing.document.Statement;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;

/** The parts of a split, and a statement for each. */
final class SplitTable {

    private SplitTable() {}

    /** {@code changes} has what each part would pay more today, or is empty. */
    static Component of(Statement statement, List<IssuedBills.PartChange> changes) {
        Split split = requireNonNull(statement.split());
        Bill bill = statement.bill();
        Table<Share> table = new Table<>(say("bill.split"));
        table.column(say("bill.meter"), part -> Cell.text(say(part.label()))).width(10);
        table.numbers(say("bill.energy"), part -> BillParts.energy(part.energyKwh()))
                .wideOnly();
        table.numbers(say("bill.estimated"), part -> Cell.percent(part.estimatedShare()))
                .wideOnly();
        table.numbers(say("bill.missing"), part -> Cell.percent(part.missingShare()))
                .wideOnly();
        table.numbers(say("bill.amount"), part -> BillParts.money(part.total(), bill.currency()));
        if (changes.stream().anyMatch(change -> change.amount().signum() != 0)) {
            table.numbers(
                    say("bills.difference"),
                    part -> BillParts.change(
                            changes.get(split.parts().indexOf(part)).amount(), bill.currency()));
        }
        ComboBox<Share> whose = new ComboBox<>(
                say("bills.split.statement"),
                split.parts().stream().filter(part -> part.meterId() != null).toList());
        whose.setItemLabelGenerator(part -> say(part.label()));
        whose.setPlaceholder(say("bills.split.everyone"));
        whose.setClearButtonVisible(true);
        Div links = new Div(StatementLinks.of(statement));
        whose.addValueChangeListener(change -> {
            links.removeAll();
            links.add(StatementLinks.of(statement.forMeter(
                    whose.getOptionalValue().map(Share::meterId).orElse(null))));
        });
        return Layouts.stack(
                BillParts.warnings(split.warnings()),
                table.show(split.parts()),
                Layouts.note(say(
                        "bill.split.method",
                        BillParts.words(bill).kwh(split.unmeteredKwh()),
                        split.remainder().label())),
                Layouts.toolbar(whose, links));
    }
}

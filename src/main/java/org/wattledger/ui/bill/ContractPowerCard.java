package org.wattledger.ui.bill;

import static java.util.Objects.requireNonNull;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.wattledger.access.Role;
import org.wattledger.billing.ContractPowers;
import org.wattledger.billing.ContractPowers.Earlier;
import org.wattledger.inventory.Meter;
import org.wattledger.ui.form.Confirmation;
import org.wattledger.ui.form.DateField;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Times;

/** A meter's contracted power through time, and the form that corrects its past. */
@Singleton
final class ContractPowerCard {

    private final ContractPowers powers;

    ContractPowerCard(ContractPowers powers) {
        this.powers = powers;
    }

    /** Hidden for a meter that has never had one. */
    Component of(Meter meter, Runnable changed) {
        List<Earlier> rows = new ArrayList<>(powers.earlier(meter));
        Earlier present = new Earlier();
        present.contractPowerW = meter.contractPowerW();
        rows.add(present);
        Table<Earlier> table = new Table<Earlier>(say("bills.contract")).inFixedOrder();
        table.column(
                say("bills.contract.when"),
                row -> Cell.text(
                                row.validTo == null
                                        ? say(rows.size() == 1 ? "tariffs.always" : "bills.contract.since")
                                        : say("bills.contract.before", Times.date(row.validTo)))
                        .wrapping());
        table.numbers(say("bills.contract.power"), row -> Cell.amount(row.contractPowerW, "W"))
                .width(5);
        table.action(
                Role.MANAGER,
                row -> row.validTo == null ? "" : say("bills.contract.correct"),
                row -> ask(meter, row, changed));
        table.action(
                Role.MANAGER,
                row -> row.validTo == null ? "" : say("bills.tariff.remove"),
                row -> remove(meter, row, changed));
        Card card = new Card(say("bills.contract"), table.show(rows), Layouts.note(say("bills.contract.note")))
                .withActions(Actions.button(
                        say("bills.contract.add"), Role.MANAGER, () -> ask(meter, new Earlier(), changed)));
        card.setVisible(rows.size() > 1 || meter.contractPowerW() != null);
        return card;
    }

    private void ask(Meter meter, Earlier before, Runnable changed) {
        FormDialog form = new FormDialog(say("bills.contract.earlier"), Role.MANAGER).narrow();
        DecimalField kw = form.number(
                        "contractPowerW",
                        say("bills.contract"),
                        before.contractPowerW == null ? null : before.contractPowerW.movePointLeft(3))
                .withUnit("kW");
        DateField until = form.date("validTo", say("bills.contract.changedOn"), before.validTo);
        Consumer<Earlier> entered = draft -> {
            draft.contractPowerW = kw.thousandfold();
            draft.validTo = until.date();
        };
        form.open(() -> {
            if (before.validTo == null) {
                Earlier draft = new Earlier();
                entered.accept(draft);
                powers.add(meter, draft);
            } else {
                powers.update(meter, before.validTo, entered);
            }
            changed.run();
        });
    }

    private void remove(Meter meter, Earlier row, Runnable changed) {
        new Confirmation(
                        Role.MANAGER,
                        say("bills.tariff.remove.question"),
                        say("bills.contract.remove"),
                        say("bills.tariff.remove"))
                .ask(() -> {
                    powers.remove(meter, requireNonNull(row.validTo));
                    changed.run();
                });
    }
}

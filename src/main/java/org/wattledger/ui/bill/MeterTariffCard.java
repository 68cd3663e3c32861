package org.wattledger.ui.bill;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.icon.VaadinIcon;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.wattledger.access.Role;
import org.wattledger.billing.MeterTariffs;
import org.wattledger.billing.MeterTariffs.Draft;
import org.wattledger.billing.TariffReach;
import org.wattledger.billing.tariff.Tariff;
import org.wattledger.billing.tariff.Timeline;
import org.wattledger.inventory.Meter;
import org.wattledger.message.Check;
import org.wattledger.ui.form.Confirmation;
import org.wattledger.ui.form.DateField;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.EmptyState;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Times;

/** A meter's tariffs through time, and the form that changes them. */
@Singleton
final class MeterTariffCard {

    private final MeterTariffs assigned;
    private final TariffReach tariffs;

    MeterTariffCard(MeterTariffs assigned, TariffReach tariffs) {
        this.assigned = assigned;
        this.tariffs = tariffs;
    }

    Component of(Meter meter, Runnable changed) {
        List<Draft> rows = assigned.of(meter).values().entrySet().stream()
                .map(entry -> Draft.of(entry.getKey(), entry.getValue()))
                .toList();
        boolean changeable = Visitor.may(Role.MANAGER) && tariffs.mayAssign(Visitor.reach(), meter);
        if (rows.isEmpty()
                && Visitor.user().limited()
                && (!changeable || tariffs.tariffs(Visitor.reach()).isEmpty())) {
            return new Card(say("bills.tariff.card"), Layouts.note(say("bills.tariff.none")));
        }
        if (rows.isEmpty()) {
            Component next = tariffs.tariffs(Visitor.reach()).isEmpty()
                    ? new Anchor("tariffs", say("bills.toTariffs"))
                    : Actions.primary(say("bills.tariff.choose"), Role.MANAGER, () -> ask(meter, true, changed));
            return new Card(
                    new EmptyState(VaadinIcon.EURO, say("bills.tariff.none"), say("bills.tariff.none.advice"), next));
        }
        Map<Long, String> names =
                tariffs.tariffs(Visitor.reach()).stream().collect(Collectors.toMap(Tariff::id, Tariff::name));
        Table<Draft> table = new Table<Draft>(say("bills.tariff.card")).inFixedOrder();
        table.column(
                say("tariffs.validFrom"),
                row -> Cell.text(row.validFrom == null ? say("tariffs.always") : Times.date(row.validFrom)));
        table.column(
                        say("bill.tariff"),
                        row -> row.tariffId == null
                                ? Cell.text(say("bills.tariff.ended"))
                                : Cell.link(names.getOrDefault(row.tariffId, ""), "tariffs/" + row.tariffId))
                .width(12);
        if (!changeable) {
            return new Card(
                    say("bills.tariff.card"),
                    table.show(rows),
                    Layouts.note(Visitor.may(Role.MANAGER) ? say("reach.tariff.below") : ""));
        }
        table.action(Role.MANAGER, row -> say("bills.tariff.remove"), row -> remove(meter, row, changed));
        return new Card(say("bills.tariff.card"), table.show(rows))
                .withActions(
                        Actions.button(say("bills.tariff.change"), Role.MANAGER, () -> ask(meter, false, changed)));
    }

    private void ask(Meter meter, boolean first, Runnable changed) {
        FormDialog form =
                new FormDialog(say(first ? "bills.tariff.choose" : "bills.tariff.change"), Role.MANAGER).narrow();
        ComboBox<Tariff> tariff =
                form.search("tariffId", say("bill.tariff"), tariffs.tariffs(Visitor.reach()), Tariff::name, null);
        tariff.setHelperText(first ? null : say("bills.tariff.end.help"));
        DateField from = form.date("validFrom", say("tariffs.validFrom"), null);
        from.setHelperText(say(first ? "bills.tariff.first.help" : "bills.tariff.from.help"));
        form.open(() -> {
            Draft draft = new Draft();
            draft.validFrom = from.date();
            draft.tariffId = first
                    ? Long.valueOf(Check.required("tariffId", tariff.getValue()).id())
                    : tariff.getOptionalValue().map(Tariff::id).orElse(null);
            tariffs.assign(Visitor.reach(), meter, draft);
            changed.run();
        });
    }

    private void remove(Meter meter, Draft row, Runnable changed) {
        new Confirmation(
                        Role.MANAGER,
                        say("bills.tariff.remove.question"),
                        say("tariffs.recomputes"),
                        say("bills.tariff.remove"))
                .ask(() -> {
                    tariffs.unassign(Visitor.reach(), meter, Timeline.key("validFrom", row.validFrom));
                    changed.run();
                });
    }
}

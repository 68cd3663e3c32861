package org.wattledger.ui.bill;

import static java.util.Objects.requireNonNull;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.wattledger.billing.Bills;
import org.wattledger.billing.Bills.Outcome;
import org.wattledger.billing.bill.Bill;
import org.wattledger.billing.bill.Period;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.EmptyState;
import org.wattledger.ui.part.Figure;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Numbers;

/** The bills of many meters for one period. The first show at once, and the rest follow in portions while it is on the page. */
final class BillList extends Div {

    private static final int FIRST = 50;
    private static final int PORTION = 500;

    private final Bills bills;
    private final Meters meters;
    private final List<Meter> billed;
    private final Period period;
    private final List<Outcome> outcomes = new ArrayList<>();
    private final Div head = new Div();
    private final Table<Outcome> table;
    private final Card card;

    /** {@code billed} are the meters that have ever had a tariff. */
    BillList(Bills bills, Meters meters, Function<Meter, String> names, List<Meter> billed, Period period) {
        this.bills = bills;
        this.meters = meters;
        this.billed = billed;
        this.period = period;
        table = table(meters, names, period);
        card = new Card(table);
        addClassName("stack");
        add(head, card);
        int end = Math.min(FIRST, billed.size());
        take(bills.ofAll(billed.subList(0, end), period), end);
    }

    private void take(List<Outcome> portion, int done) {
        portion.stream()
                .filter(one -> !meters.get(one.meterId()).archived()
                        || one.bill() == null
                        || one.bill().energyKwh() != null)
                .forEach(outcomes::add);
        table.show(outcomes);
        card.setVisible(!outcomes.isEmpty());
        head.removeAll();
        getElement().setAttribute("aria-busy", Boolean.toString(done < billed.size()));
        if (done == billed.size()) {
            head.add(outcomes.isEmpty() ? none() : totals());
            return;
        }
        int end = Math.min(done + PORTION, billed.size());
        head.add(new Notice(Tone.NEUTRAL, say("bills.working", Numbers.count(done), Numbers.count(billed.size()))));
        Updates.inBackground(this, () -> bills.ofAll(billed.subList(done, end), period), next -> take(next.get(), end));
    }

    private static Component none() {
        return new Card(
                Visitor.user().limited()
                        ? Layouts.note(say("reach.bills.none"))
                        : new EmptyState(
                                VaadinIcon.INVOICE,
                                say("bills.none"),
                                say("bills.none.advice"),
                                new Anchor("tariffs", say("bills.toTariffs"))));
    }

    private static Table<Outcome> table(Meters meters, Function<Meter, String> names, Period period) {
        Table<Outcome> table = new Table<>(say("bills.title"));
        table.column(
                        say("bill.meter"),
                        one -> Cell.link(
                                names.apply(meters.get(one.meterId())), BillParts.address(one.meterId(), period)))
                .width(10);
        table.column(
                        say("bill.tariff"),
                        cell(bill -> Cell.text(BillParts.words(bill).tariffs())))
                .width(12)
                .wideOnly();
        table.numbers(say("bill.energy"), cell(bill -> BillParts.energy(bill.energyKwh())))
                .wideOnly();
        table.numbers(say("bill.total"), cell(bill -> BillParts.money(bill.total(), bill.currency())));
        table.numbers(say("bill.missing"), cell(bill -> Cell.percent(bill.missingShare())))
                .wideOnly();
        table.column(
                        say("bills.notes"),
                        one -> one.bill() == null
                                ? Cell.text(say(requireNonNull(one.error()))).wrapping()
                                : Cell.status(BillParts.completeness(one.bill())))
                .width(8);
        return table;
    }

    /** A bill below another is a tenant's share of that one, and a virtual meter is made of others: both could count twice. */
    private Component totals() {
        Set<Long> real = outcomes.stream()
                .map(Outcome::meterId)
                .filter(id -> !meters.get(id).virtual())
                .collect(Collectors.toSet());
        Map<Currency, List<Bill>> top = outcomes.stream()
                .filter(one -> real.contains(one.meterId())
                        && meters.ancestors(meters.get(one.meterId())).noneMatch(above -> real.contains(above.id())))
                .map(Outcome::bill)
                .filter(Objects::nonNull)
                .collect(Collectors.groupingBy(Bill::currency, LinkedHashMap::new, Collectors.toList()));
        Div figures = Layouts.figures();
        top.forEach((currency, some) ->
                figures.add(new Figure(say(some.get(0).running() ? "bills.soFar" : "bill.total"))
                        .show(
                                BillParts.money(
                                                some.stream().map(Bill::total).reduce(BigDecimal.ZERO, BigDecimal::add),
                                                currency)
                                        .text(),
                                say("bills.total.note"))));
        long doubtful = outcomes.stream()
                .filter(one -> one.bill() == null || !one.bill().warnings().isEmpty())
                .count();
        figures.add(new Figure(say("bills.hasWarnings"))
                .show(Numbers.count(doubtful), say("bills.ofAll", Numbers.count(outcomes.size()))));
        return figures;
    }

    private static Function<Outcome, Cell> cell(Function<Bill, Cell> cell) {
        return one -> one.bill() == null ? Cell.of(null, Numbers.UNKNOWN) : cell.apply(one.bill());
    }
}

package org.wattledger.ui.bill;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.Bills;
import org.wattledger.billing.Bills.Offer;
import org.wattledger.billing.TariffReach;
import org.wattledger.billing.bill.Bill;
import org.wattledger.billing.bill.Period;
import org.wattledger.billing.bill.Warning;
import org.wattledger.billing.document.Wording;
import org.wattledger.inventory.Meter;
import org.wattledger.message.Message;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Words;

/** What the same load would have cost under each tariff. */
@Singleton
final class OffersPanel {

    private final Bills bills;
    private final TariffReach tariffs;

    OffersPanel(Bills bills, TariffReach tariffs) {
        this.bills = bills;
        this.tariffs = tariffs;
    }

    Component of(Meter meter, Bill shown) {
        Period year = new Period(shown.to().minusYears(1), shown.to(), false);
        Select<Period> over = new Select<>();
        over.setLabel(say("bills.compare.over"));
        over.setItems(Stream.of(shown.period(), year).distinct().toList());
        over.setItemLabelGenerator(period -> Wording.days(period.from(), period.to(), Words.locale()));
        over.setWidth("18rem");
        Div result = new Div();
        over.addValueChangeListener(change -> {
            result.removeAll();
            result.add(BillParts.orReason(() -> table(meter, over.getValue())));
        });
        over.setValue(shown.period());
        return Layouts.stack(Layouts.toolbar(over), result);
    }

    private Component table(Meter meter, Period period) {
        Bill own = bills.find(meter, period).orElse(null);
        Table<Offer> table = new Table<Offer>(say("bills.compare")).inFixedOrder();
        table.column(say("bill.tariff"), offer -> Cell.link(offer.name(), "tariffs/" + offer.tariffId()))
                .width(12);
        table.numbers(
                say("bill.total"),
                offer -> offer.bill() == null
                        ? Cell.text(Numbers.UNKNOWN)
                        : BillParts.money(offer.bill().total(), offer.bill().currency()));
        table.numbers(say("bills.compare.against"), offer -> against(offer, own))
                .width(9);
        table.column(say("bills.notes"), OffersPanel::note).width(15).wideOnly();
        return table.show(bills.compare(meter, period, tariffs.tariffs(Visitor.reach())));
    }

    private static Cell against(Offer offer, @Nullable Bill own) {
        return Optional.ofNullable(offer.bill())
                .flatMap(bill -> own == null ? Optional.empty() : BillParts.against(bill, own))
                .orElse(Cell.of(null, Numbers.UNKNOWN));
    }

    private static Cell note(Offer offer) {
        Stream<Message> notes = offer.bill() == null
                ? Stream.ofNullable(offer.error())
                : offer.bill().warnings().stream().map(Warning::message);
        return Cell.text(notes.map(Words::say).collect(Collectors.joining(" "))).wrapping();
    }
}

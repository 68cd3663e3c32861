package org.wattledger.ui.demand;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.data.value.ValueChangeMode;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneId;
import org.wattledger.billing.Bills;
import org.wattledger.billing.bill.Period;
import org.wattledger.billing.bill.Warning;
import org.wattledger.billing.document.Wording;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.demand.Demands;
import org.wattledger.ui.bill.BillParts;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Figure;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Words;

/** What a lower peak would have saved in the last twelve whole months, and what it would have taken. */
@Singleton
final class ShavingCard {

    private final Bills bills;
    private final Demands demands;
    private final Sites sites;
    private final Clock clock;

    ShavingCard(Bills bills, Demands demands, Sites sites, Clock clock) {
        this.bills = bills;
        this.demands = demands;
        this.sites = sites;
        this.clock = clock;
    }

    /** It starts with a tenth of the highest peak. */
    Component of(Meter meter, BigDecimal highestW, Address address) {
        DecimalField kw = new DecimalField(
                "shavedW", say("peaks.shave.by"), highestW.movePointLeft(4).round(new MathContext(1)));
        address.get("shave").ifPresent(kw::setValue);
        kw.withUnit("kW").setValueChangeMode(ValueChangeMode.LAZY);
        kw.setWidth("16rem");
        Div result = new Div();
        Runnable show = () -> {
            result.removeAll();
            result.add(
                    BillParts.orReason(() -> saving(meter, kw.requiredNumber().movePointRight(3))));
        };
        kw.addValueChangeListener(change -> {
            address.set("shave", kw.getValue());
            show.run();
        });
        show.run();
        return new Card(say("peaks.shave"), Layouts.toolbar(kw), result);
    }

    private Component saving(Meter meter, BigDecimal shavedW) {
        ZoneId zone = sites.zoneOf(meter);
        LocalDate end = LocalDate.now(clock.withZone(zone)).withDayOfMonth(1);
        Period year = Period.check(end.minusYears(1), end, false);
        Bills.Shaving shaving = bills.shaving(meter, year, null, shavedW);
        Demands.Overshoot above = demands.overshoot(meter, year.in(zone), shavedW);
        return Layouts.stack(
                Layouts.figures(
                        new Figure(say("peaks.shave.saving"))
                                .show(
                                        BillParts.money(shaving.saving(), shaving.currency())
                                                .text(),
                                        Wording.days(year.from(), year.to(), Words.locale())),
                        new Figure(say("peaks.shave.move"))
                                .show(
                                        Numbers.amount(above.energyWh(), "Wh"),
                                        say("peaks.shave.windows", Numbers.count(above.windows())))),
                Layouts.note(say(shaving.saving().signum() == 0 ? "peaks.shave.noCharge" : "peaks.shave.note")),
                BillParts.warnings(shaving.warnings().stream()
                        .filter(warning -> warning.code() != Warning.Code.MISSING_DATA)
                        .toList()));
    }
}

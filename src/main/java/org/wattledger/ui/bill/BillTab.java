package org.wattledger.ui.bill;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import org.wattledger.access.Role;
import org.wattledger.billing.Costs;
import org.wattledger.billing.MeterTariffs;
import org.wattledger.billing.TariffReach;
import org.wattledger.billing.bill.Period;
import org.wattledger.billing.tariff.Tariff;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Message;
import org.wattledger.reach.Scoped;
import org.wattledger.ui.form.FilterField;
import org.wattledger.ui.meter.MeterTab;
import org.wattledger.ui.meter.MeterView;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.period.PeriodPicker;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.session.Visitor;

/** A meter's bill for any period, by its own tariff or by another. */
@Singleton
@Scoped
final class BillTab implements MeterTab {

    private final BillPanel panel;
    private final MeterTariffCard tariffCard;
    private final ContractPowerCard contractCard;
    private final MeterTariffs assigned;
    private final TariffReach tariffs;
    private final Costs costs;
    private final Sites sites;
    private final Clock clock;
    private final SharesCard shares;

    BillTab(
            BillPanel panel,
            MeterTariffCard tariffCard,
            ContractPowerCard contractCard,
            MeterTariffs assigned,
            TariffReach tariffs,
            Costs costs,
            Sites sites,
            Clock clock,
            SharesCard shares) {
        this.panel = panel;
        this.tariffCard = tariffCard;
        this.contractCard = contractCard;
        this.assigned = assigned;
        this.tariffs = tariffs;
        this.costs = costs;
        this.sites = sites;
        this.clock = clock;
        this.shares = shares;
    }

    @Override
    public Heading heading() {
        return new Heading("bill", Message.of("bills.tab"), 32, Role.VIEWER);
    }

    @Override
    public boolean appliesTo(Meter meter) {
        return true;
    }

    @Override
    public Component build(Meter meter, Address address) {
        return new Content(meter, address);
    }

    private final class Content extends Div {

        private final Meter meter;
        private final Address address;
        private final PeriodPicker picker;
        private final Checkbox asOneMonth = new Checkbox(say("bills.asOneMonth"));
        private final ComboBox<Tariff> instead;
        private final Div body = Layouts.stack();

        Content(Meter meter, Address address) {
            this.meter = meter;
            this.address = address;
            picker = PeriodPicker.ofCalendar(address, clock, sites.zoneOf(meter), TimeRange.Kind.MONTH);
            List<Tariff> all = tariffs.tariffs(Visitor.reach());
            instead = FilterField.of(
                    "bills.instead",
                    all,
                    Tariff::name,
                    all.stream()
                            .filter(tariff -> address.ids("tariff").contains(tariff.id()))
                            .findFirst());
            instead.setWidth("18rem");
            asOneMonth.setValue(address.get("as-one-month").isPresent());
            picker.onChange(this::show);
            asOneMonth.addValueChangeListener(change -> {
                address.set("as-one-month", asOneMonth.getValue() ? "true" : null);
                show();
            });
            address.keep("tariff", instead, Tariff::id, this::show);
            addClassName("stack");
            add(Layouts.toolbar(picker, asOneMonth, instead), body);
            show();
        }

        private void show() {
            asOneMonth.setVisible(picker.range().kind() == TimeRange.Kind.DATES);
            body.removeAll();
            if (!instead.isEmpty() || !assigned.of(meter).values().isEmpty()) {
                body.add(BillParts.orReason(() -> panel.of(meter, period(), instead.getValue(), address)));
            } else {
                costs.payer(meter).ifPresent(payer -> body.add(paidBy(payer)));
            }
            shares.of(List.of(meter)).ifPresent(body::add);
            body.add(Layouts.columns(tariffCard.of(meter, this::show), contractCard.of(meter, this::show)));
        }

        private Notice paidBy(Meter payer) {
            if (!Visitor.reach().has(payer)) {
                return new Notice(Tone.NEUTRAL, say("reach.paidAbove"));
            }
            Notice notice = new Notice(Tone.NEUTRAL, say("bills.paidAbove"));
            notice.add(new Anchor(MeterView.address(payer) + "/bill", payer.name()));
            return notice;
        }

        private Period period() {
            return BillParts.period(picker.range(), asOneMonth.isVisible() && asOneMonth.getValue());
        }
    }
}

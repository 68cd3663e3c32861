package org.wattledger.ui.bill;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.router.Route;
import java.time.Clock;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.wattledger.access.Role;
import org.wattledger.billing.BillReach;
import org.wattledger.billing.Bills;
import org.wattledger.billing.IssuedBill;
import org.wattledger.billing.MeterTariffs;
import org.wattledger.billing.bill.Period;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;
import org.wattledger.reach.Reach;
import org.wattledger.reach.Scoped;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.View;
import org.wattledger.ui.period.PeriodPicker;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.shell.InNavigation;
import org.wattledger.ui.shell.InNavigation.Section;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Names;

/** The bills of all meters for one period, and those that have been issued. */
@Route(value = "bills", layout = MainLayout.class)
@LowestRole(Role.VIEWER)
@InNavigation(section = Section.MONITOR, order = 40, label = "bills.title", icon = VaadinIcon.INVOICE)
@Scoped
public final class BillsView extends View {

    private static final int MOST_ISSUED = 500;

    private final Bills bills;
    private final MeterTariffs assigned;
    private final Meters meters;
    private final Sites sites;
    private final Clock clock;
    private final BillReach known;
    private final SharesCard shares;

    BillsView(
            Bills bills,
            MeterTariffs assigned,
            Meters meters,
            Sites sites,
            Clock clock,
            BillReach known,
            SharesCard shares) {
        this.bills = bills;
        this.assigned = assigned;
        this.meters = meters;
        this.sites = sites;
        this.clock = clock;
        this.known = known;
        this.shares = shares;
    }

    @Override
    protected void build(Address address) {
        header(say("bills.title")).withSummary(say("bills.summary"));
        ZoneId zone =
                Visitor.reach().sites().stream().map(Site::timeZone).findFirst().orElse(ZoneOffset.UTC);
        PeriodPicker picker = PeriodPicker.ofCalendar(address, clock, zone, TimeRange.Kind.MONTH);
        Div body = new Div();
        Runnable show = () -> {
            body.removeAll();
            body.add(BillParts.orReason(() -> current(BillParts.period(picker.range(), false))));
        };
        picker.onChange(show);
        show.run();
        add(Layouts.toolbar(picker), body);
        Reach reach = Visitor.reach();
        shares.of(reach.meters().stream()
                        .filter(meter -> !reach.hasWholeSite(meter.siteId()))
                        .toList())
                .ifPresent(this::add);
        List<IssuedBill> latest =
                known.list(Visitor.reach(), null, Long.MAX_VALUE, MOST_ISSUED).items();
        if (!latest.isEmpty()) {
            add(new Card(say("bills.issued"), issuedTable(latest)));
        }
    }

    private Component current(Period period) {
        return new BillList(
                bills,
                meters,
                Names.ofMeters(sites),
                assigned.among(Visitor.reach().meters()),
                period);
    }

    private static Component issuedTable(List<IssuedBill> rows) {
        Table<IssuedBill> table = new Table<>(say("bills.issued"));
        table.column(
                say("bills.tab"), one -> Cell.link(say("bills.issued.title", one.id()), IssuedBillView.address(one)));
        table.column(say("bill.meter"), one -> Cell.text(one.bill().meter().name()))
                .width(10);
        table.column(
                        say("ui.period"),
                        one -> Cell.of(
                                one.bill().from().toString(),
                                BillParts.words(one.bill()).period()))
                .width(10)
                .wideOnly();
        table.column(say("bills.reference"), one -> Cell.text(one.reference())).wideOnly();
        table.numbers(
                say("bill.total"),
                one -> BillParts.money(one.bill().total(), one.bill().currency()));
        table.column(say("bills.notes"), one -> Cell.status(IssuedBillView.status(one)))
                .wideOnly();
        return table.show(rows);
    }
}

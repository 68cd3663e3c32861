package org.wattledger.ui.tariff;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.DescriptionList;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.wattledger.access.Role;
import org.wattledger.billing.MeterTariffs;
import org.wattledger.billing.PriceSeries;
import org.wattledger.billing.Prices;
import org.wattledger.billing.Tariffs;
import org.wattledger.billing.Template;
import org.wattledger.billing.tariff.Tariff;
import org.wattledger.inventory.Meters;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.EmptyState;
import org.wattledger.ui.part.Facts;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.View;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.shell.InNavigation;
import org.wattledger.ui.shell.InNavigation.Section;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Times;

/** All tariffs and price series, and the templates that a new tariff starts from. */
@Route(value = "tariffs", layout = MainLayout.class)
@LowestRole(Role.VIEWER)
@InNavigation(section = Section.SET_UP, order = 30, label = "tariffs.title", icon = VaadinIcon.EURO)
public final class TariffsView extends View {

    private final Tariffs tariffs;
    private final MeterTariffs assigned;
    private final Prices prices;
    private final Meters meters;

    TariffsView(Tariffs tariffs, MeterTariffs assigned, Prices prices, Meters meters) {
        this.tariffs = tariffs;
        this.assigned = assigned;
        this.prices = prices;
        this.meters = meters;
    }

    @Override
    protected void build(Address address) {
        header(say("tariffs.title")).withSummary(say("tariffs.summary"));
        List<Tariff> all = tariffs.all();
        add(new Card(
                all.isEmpty()
                        ? new EmptyState(VaadinIcon.EURO, say("tariffs.none"), say("tariffs.none.advice"))
                        : table(all)));
        if (Visitor.may(Role.MANAGER)) {
            Facts templates = new Facts();
            for (Template template : Template.values()) {
                templates.add(
                        new DescriptionList.Term(
                                new Anchor(TariffEditor.PATH + "?template=" + template.key(), say(template.title()))),
                        new DescriptionList.Description(say(template.description())));
            }
            add(new Card(say("tariffs.templates"), templates));
        }
        List<PriceSeries> series = prices.all();
        Button addSeries = Actions.button(
                say("tariffs.series.add"),
                Role.MANAGER,
                () -> PriceSeriesForm.open(
                        prices, null, made -> UI.getCurrent().navigate(PriceSeriesView.address(made))));
        add(new Card(
                        say("tariffs.series"),
                        series.isEmpty() ? Layouts.note(say("tariffs.series.help")) : seriesTable(series))
                .withActions(addSeries));
    }

    private Component table(List<Tariff> all) {
        Map<Long, Long> users = assigned.today(meters.active()).values().stream()
                .collect(Collectors.groupingBy(id -> id, Collectors.counting()));
        Table<Tariff> table = new Table<>(say("tariffs.title"));
        table.column(say("ui.name"), tariff -> Cell.link(tariff.name(), TariffView.address(tariff)))
                .width(14);
        table.column(say("bill.currency"), tariff -> Cell.text(tariff.currency().getCurrencyCode()))
                .wideOnly();
        table.numbers(
                        say("tariffs.versions"),
                        tariff -> Cell.count(tariff.versions().values().size()))
                .wideOnly();
        table.numbers(say("meter.list"), tariff -> Cell.count(users.getOrDefault(tariff.id(), 0L)));
        return table.show(all);
    }

    private Component seriesTable(List<PriceSeries> series) {
        Table<PriceSeries> table = new Table<>(say("tariffs.series"));
        table.column(say("ui.name"), one -> Cell.link(one.name(), PriceSeriesView.address(one)))
                .width(14);
        table.column(say("bill.currency"), one -> Cell.text(one.currency().getCurrencyCode()));
        table.column(say("tariffs.series.step"), one -> Cell.text(Times.length(one.step())))
                .wideOnly();
        return table.show(series);
    }
}

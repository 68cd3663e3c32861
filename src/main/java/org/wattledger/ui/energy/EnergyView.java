package org.wattledger.ui.energy;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.router.Route;
import java.time.Clock;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.wattledger.access.Role;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.MeterTree;
import org.wattledger.ledger.SiteEnergy;
import org.wattledger.ledger.SiteEnergy.Part;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.reach.Reach;
import org.wattledger.reach.Scoped;
import org.wattledger.readings.Span;
import org.wattledger.ui.form.MultiPicker;
import org.wattledger.ui.form.SitePicker;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.EmptyState;
import org.wattledger.ui.part.Later;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.PageHeader;
import org.wattledger.ui.part.View;
import org.wattledger.ui.period.PeriodPicker;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.shell.InNavigation;
import org.wattledger.ui.shell.InNavigation.Section;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.text.Names;

/** The energy explorer: a whole site, or any meters, over any period of that site's calendar. */
@Route(value = "energy", layout = MainLayout.class)
@LowestRole(Role.VIEWER)
@InNavigation(section = Section.MONITOR, order = 22, label = "energy.title", icon = VaadinIcon.BAR_CHART)
@Scoped
public final class EnergyView extends View {

    private static final List<Map.Entry<Part, String>> SUPPLY = List.of(
            Map.entry(Part.GRID_IMPORT, "energy.site.import"),
            Map.entry(Part.GENERATION, "energy.site.generation"),
            Map.entry(Part.GRID_EXPORT, "energy.site.export"));

    private final Sites sites;
    private final Sources sources;
    private final SiteEnergy siteEnergy;
    private final MeterTree tree;
    private final CostCards costs;
    private final Clock clock;

    EnergyView(Sites sites, Sources sources, SiteEnergy siteEnergy, MeterTree tree, CostCards costs, Clock clock) {
        this.sites = sites;
        this.sources = sources;
        this.siteEnergy = siteEnergy;
        this.tree = tree;
        this.costs = costs;
        this.clock = clock;
    }

    @Override
    protected void build(Address address) {
        PageHeader header = header(say("energy.title"));
        SitePicker sitePicker = new SitePicker(Visitor.reach().sites(), address, this::rebuild);
        if (sitePicker.isEmpty()) {
            add(new Card(new EmptyState(VaadinIcon.BAR_CHART, say("meter.list.none"), say("meter.list.none.advice"))));
            return;
        }
        Site site = sitePicker.getValue();
        header.withSummary(say("energy.calendar", site.timeZone().getId()));
        PeriodPicker period = PeriodPicker.ofCalendar(address, clock, site.timeZone(), TimeRange.Kind.MONTH);
        EnergyReport report = new EnergyReport(address, period, clock);
        Div below = Layouts.stack();
        Div counterSlot = new Div();
        Runnable show = () -> {
            List<Meter> chosen = shown(site, address);
            counterSlot.setVisible(!chosen.isEmpty());
            below.removeAll();
            if (!chosen.isEmpty()) {
                if (report.show(
                        chosen.stream().map(meter -> sources.of(meter, address)).toList(), sources.additive(chosen))) {
                    below.add(costs.of(chosen, period.range()));
                }
            } else {
                showSite(Visitor.reach().wholeSite(site.id()), period.range(), report, below);
            }
        };
        counterSlot.add(Sources.counterPicker(address, show));
        period.onChange(show);
        add(Layouts.toolbar(sitePicker, meterPicker(site, address, show), counterSlot, period), report, below);
        show.run();
    }

    private void showSite(Site site, TimeRange range, EnergyReport report, Div below) {
        Span shown = report.span();
        Map<Part, Slots> parts = shown.isEmpty() ? Map.of() : siteEnergy.balance(site, shown);
        Source consumption = new Source(
                say("energy.site.consumption"),
                "Wh",
                span -> (span.equals(shown) ? parts : siteEnergy.balance(site, span))
                        .getOrDefault(Part.CONSUMPTION, Slots.over(span)));
        report.show(List.of(consumption), false);
        if (parts.values().stream().allMatch(slots -> slots.total().value() == null)) {
            return;
        }
        Div figures = Layouts.figures();
        for (Map.Entry<Part, String> part : SUPPLY) {
            Slots slots = parts.get(part.getKey());
            if (slots != null) {
                figures.add(Amounts.figure(say(part.getValue()), slots.total(), "Wh"));
            }
        }
        figures.setVisible(figures.getComponentCount() > 0);
        below.add(
                figures,
                costs.of(siteEnergy.counted(site, MeterRole.GRID, shown), range),
                new Later<>(say("energy.flow.working"), () -> tree.of(site, shown), FlowCard::of));
    }

    /** Empty for the site's total. Somebody who may not see that gets their own meters instead. */
    private List<Meter> shown(Site site, Address address) {
        List<Meter> chosen = chosen(address);
        Reach reach = Visitor.reach();
        return !chosen.isEmpty() || reach.hasWholeSite(site.id())
                ? chosen
                : reach.meters().stream()
                        .filter(meter -> meter.siteId() == site.id())
                        .toList();
    }

    private List<Meter> chosen(Address address) {
        return address.ids("meters").stream()
                .flatMap(id -> Visitor.reach().findMeter(id).stream())
                .toList();
    }

    private MultiSelectComboBox<Meter> meterPicker(Site site, Address address, Runnable changed) {
        MultiSelectComboBox<Meter> picker = new MultiPicker<>(null, List.of());
        picker.addClassName("grow");
        picker.setAriaLabel(say("meter.list"));
        picker.setPlaceholder(say(Visitor.reach().hasWholeSite(site.id()) ? "energy.wholeSite" : "reach.yourMeters"));
        picker.setClearButtonVisible(true);
        picker.setAutoExpand(MultiSelectComboBox.AutoExpandMode.VERTICAL);
        picker.setItems(Visitor.reach().meters());
        picker.setItemLabelGenerator(Names.ofMeters(sites)::apply);
        picker.setValue(new LinkedHashSet<>(chosen(address)));
        return address.keep(
                "meters",
                picker,
                chosen ->
                        chosen.stream().map(meter -> Long.toString(meter.id())).collect(Collectors.joining(",")),
                changed);
    }
}

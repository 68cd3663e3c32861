package org.wattledger.ui.setup;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import java.util.Map;
import org.wattledger.access.Role;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;
import org.wattledger.ui.form.Confirmation;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.EmptyState;
import org.wattledger.ui.part.View;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.shell.InNavigation;
import org.wattledger.ui.shell.InNavigation.Section;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;

/** All sites, with their settings. */
@Route(value = "sites", layout = MainLayout.class)
@LowestRole(Role.ADMIN)
@InNavigation(section = Section.SET_UP, order = 10, label = "setup.sites", icon = VaadinIcon.FACTORY)
public final class SitesView extends View {

    private final Sites sites;
    private final Meters meters;
    private final SiteForm form;

    SitesView(Sites sites, Meters meters, SiteForm form) {
        this.sites = sites;
        this.meters = meters;
        this.form = form;
    }

    @Override
    protected void build(Address address) {
        header(say("setup.sites"))
                .withSummary(say("setup.sites.summary"))
                .withActions(Actions.primary(
                        say("setup.site.add"),
                        Role.ADMIN,
                        () -> form.open(
                                null,
                                site -> UI.getCurrent()
                                        .navigate("", QueryParameters.of("site", Long.toString(site.id()))))));
        if (sites.all().isEmpty()) {
            add(new Card(new EmptyState(VaadinIcon.FACTORY, say("setup.sites.none"), say("setup.sites.none.advice"))));
            return;
        }
        Map<Long, Long> meterCounts = meters.active().stream().collect(groupingBy(Meter::siteId, counting()));
        Table<Site> table = new Table<>(say("setup.sites"));
        table.column(say("ui.name"), site -> Cell.link(site.name(), "meters?site=" + site.id()))
                .width(10);
        table.column(
                        say("setup.site.timeZone"),
                        site -> Cell.text(site.timeZone().getId()))
                .width(10)
                .wideOnly();
        table.column(
                        say("setup.site.currency"),
                        site -> Cell.text(site.currency().getCurrencyCode()))
                .wideOnly();
        table.numbers(say("meter.list"), site -> Cell.count(meterCounts.getOrDefault(site.id(), 0L)))
                .wideOnly();
        table.action(Role.ADMIN, site -> say("ui.edit"), site -> form.open(sites.get(site.id()), saved -> rebuild()));
        table.action(Role.ADMIN, site -> say("ui.delete"), this::delete);
        add(new Card(table.show(sites.all())));
    }

    private void delete(Site site) {
        Confirmation.toDelete(Role.ADMIN, site.name(), say("setup.site.delete.consequence"))
                .ask(() -> {
                    sites.delete(site.id());
                    rebuild();
                });
    }
}

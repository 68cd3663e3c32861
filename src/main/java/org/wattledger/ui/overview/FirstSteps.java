package org.wattledger.ui.overview;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.icon.VaadinIcon;
import jakarta.inject.Singleton;
import org.wattledger.access.Role;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.MeterDraft;
import org.wattledger.inventory.Sites;
import org.wattledger.ui.meter.MeterView;
import org.wattledger.ui.meter.form.MeterForm;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.EmptyState;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.setup.BusForm;
import org.wattledger.ui.setup.SiteForm;

/** Leads from an empty system to its first meter, one step at a time. */
@Singleton
final class FirstSteps {

    private final Sites sites;
    private final Buses buses;
    private final SiteForm siteForm;
    private final BusForm busForm;
    private final MeterForm meterForm;

    FirstSteps(Sites sites, Buses buses, SiteForm siteForm, BusForm busForm, MeterForm meterForm) {
        this.sites = sites;
        this.buses = buses;
        this.siteForm = siteForm;
        this.busForm = busForm;
        this.meterForm = meterForm;
    }

    Component next(Runnable stepDone) {
        if (!Visitor.may(Role.ADMIN)) {
            return new EmptyState(VaadinIcon.DASHBOARD, say("meter.list.none"), say("overview.askAdmin"));
        }
        if (sites.all().isEmpty()) {
            return new EmptyState(
                    VaadinIcon.FACTORY,
                    say("overview.step.site"),
                    say("setup.sites.none.advice"),
                    Actions.primary(say("setup.site.add"), Role.ADMIN, () -> siteForm.open(null, stepDone)));
        }
        if (buses.all().isEmpty()) {
            return new EmptyState(
                    VaadinIcon.CONNECT,
                    say("overview.step.bus"),
                    say("setup.buses.none.advice"),
                    Actions.primary(say("setup.bus.add"), Role.ADMIN, () -> busForm.open(null, bus -> stepDone.run())),
                    Actions.button(say("overview.step.noBus"), Role.ADMIN, this::addMeter));
        }
        return new EmptyState(
                VaadinIcon.DASHBOARD,
                say("overview.step.meter"),
                say("setup.bus.noMeters.advice"),
                Actions.primary(say("meter.add"), Role.ADMIN, this::addMeter));
    }

    private void addMeter() {
        meterForm.add(new MeterDraft(), meter -> UI.getCurrent().navigate(MeterView.address(meter)));
    }
}

package org.wattledger.ui.meter;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.Route;
import io.quarkus.arc.All;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.wattledger.access.Role;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.reach.Scoped;
import org.wattledger.ui.form.Confirmation;
import org.wattledger.ui.meter.form.MeterForm;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Notices;
import org.wattledger.ui.part.PageHeader;
import org.wattledger.ui.part.TabStrip;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.part.View;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.table.Cell;

/** One meter: its status, whatever is wrong with it, and its {@link MeterTab}s. */
@Route(value = "meters/:id/:tab?", layout = MainLayout.class)
@LowestRole(Role.VIEWER)
@Scoped
public final class MeterView extends View {

    private static final Duration PAUSE = Duration.ofSeconds(2);

    private final Meters meters;
    private final Sites sites;
    private final Present present;
    private final Troubles troubles;
    private final MeterForm form;
    private final List<MeterTab> tabs;

    MeterView(
            Meters meters, Sites sites, Present present, Troubles troubles, MeterForm form, @All List<MeterTab> tabs) {
        this.meters = meters;
        this.sites = sites;
        this.present = present;
        this.troubles = troubles;
        this.form = form;
        this.tabs = tabs;
    }

    public static String address(Meter meter) {
        return "meters/" + meter.id();
    }

    /** The meter's name in a table, leading to its page. */
    public static Cell link(Meter meter) {
        return Cell.link(meter.name(), address(meter));
    }

    @Override
    protected void build(Address address) {
        Meter meter = Visitor.reach().meter(address.id());
        PageHeader header = header(meter.name())
                .withParent(say("meter.list"), "meters")
                .withSummary(sites.get(meter.siteId()).name() + " · " + MeterForm.name(meter.role()))
                .withActions(actions(meter));
        Notices notices = new Notices();
        AtomicInteger quantities = new AtomicInteger(present.values(meter).size());
        TabStrip<Meter> strip = new TabStrip<>(tabs, meter, address(meter), address);
        add(notices, strip);
        Updates.every(
                header,
                PAUSE,
                () -> Visitor.reach().findMeter(meter.id()).ifPresent(now -> {
                    header.withStatus(present.condition(now).status());
                    notices.show(troubles.of(now));
                    // A new meter's first polls bring the values that some of the tabs are for.
                    int count = present.values(now).size();
                    if (quantities.getAndSet(count) != count) {
                        strip.update(now);
                    }
                }));
    }

    private Component[] actions(Meter meter) {
        Component edit = Actions.button(say("ui.edit"), Role.ADMIN, () -> form.edit(meter.id(), this::rebuild));
        if (!meter.archived()) {
            return new Component[] {edit, Actions.button(say("meter.archive"), Role.ADMIN, () -> archive(meter))};
        }
        Component restore = Actions.button(say("meter.restore"), Role.ADMIN, () -> {
            meters.restore(meter.id());
            rebuild();
        });
        return new Component[] {edit, restore, Actions.button(say("meter.erase"), Role.ADMIN, () -> erase(meter))};
    }

    private void archive(Meter meter) {
        new Confirmation(
                        Role.ADMIN,
                        say("meter.archive.question", meter.name()),
                        say("meter.archive.consequence"),
                        say("meter.archive"))
                .ask(() -> {
                    meters.archive(meter.id());
                    rebuild();
                });
    }

    private void erase(Meter meter) {
        new Confirmation(
                        Role.ADMIN,
                        say("meter.erase.question", meter.name()),
                        say("meter.erase.consequence"),
                        say("meter.erase"))
                .askForName(meter.name(), () -> {
                    meters.erase(meter.id(), true);
                    UI.getCurrent().navigate(MetersView.class);
                    Actions.toast(say("meter.erased", meter.name()));
                });
    }
}

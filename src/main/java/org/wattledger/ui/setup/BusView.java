package org.wattledger.ui.setup;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.Route;
import io.quarkus.arc.All;
import java.util.List;
import org.wattledger.access.Role;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.Sites;
import org.wattledger.node.Nodes;
import org.wattledger.ui.form.Confirmation;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.TabStrip;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.part.View;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.shell.MainLayout;

/** One bus, with its {@link BusTab}s. */
@Route(value = "buses/:id/:tab?", layout = MainLayout.class)
@LowestRole(Role.ADMIN)
public final class BusView extends View {

    private final Buses buses;
    private final Sites sites;
    private final BusForm form;
    private final Nodes nodes;
    private final List<BusTab> tabs;

    BusView(Buses buses, Sites sites, BusForm form, Nodes nodes, @All List<BusTab> tabs) {
        this.buses = buses;
        this.sites = sites;
        this.form = form;
        this.nodes = nodes;
        this.tabs = tabs;
    }

    public static String address(Bus bus) {
        return "buses/" + bus.id();
    }

    @Override
    protected void build(Address address) {
        Bus bus = buses.get(address.id());
        header(bus.name())
                .withParent(say("setup.buses"), "buses")
                .withSummary(String.join(
                                " · ",
                                sites.get(bus.siteId()).name(),
                                BusWords.name(bus.endpoint().transport()),
                                BusWords.address(bus.endpoint()))
                        + nodes.ownerOf(bus.id())
                                .filter(owner -> !nodes.alone())
                                .map(owner -> " · " + say("node.polledBy", owner))
                                .orElse(""))
                .withActions(
                        Actions.button(
                                say("ui.edit"), Role.ADMIN, () -> form.open(buses.get(bus.id()), saved -> rebuild())),
                        Actions.button(say("ui.delete"), Role.ADMIN, () -> delete(bus)));
        if (!bus.enabled()) {
            add(new Notice(Tone.WARNING, say("setup.bus.paused")));
        } else if (bus.node() != null && !nodes.members().contains(bus.node())) {
            add(new Notice(Tone.BAD, say("node.busOrphaned", bus.name(), bus.node())));
        }
        add(new TabStrip<>(tabs, bus, address(bus), address));
    }

    private void delete(Bus bus) {
        Confirmation.toDelete(Role.ADMIN, bus.name(), say("setup.bus.delete.consequence"))
                .ask(() -> {
                    buses.delete(bus.id());
                    UI.getCurrent().navigate(BusesView.class);
                });
    }
}

package org.wattledger.ui.profile;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.router.Route;
import java.util.Map;
import java.util.stream.Stream;
import org.wattledger.access.Role;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.profile.Profile;
import org.wattledger.profile.Profiles;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.part.View;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.shell.InNavigation;
import org.wattledger.ui.shell.InNavigation.Section;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Names;

/** Every make of meter that can be read. */
@Route(value = ProfilesView.PATH, layout = MainLayout.class)
@LowestRole(Role.ADMIN)
@InNavigation(section = Section.SET_UP, order = 25, label = "editor.profiles", icon = VaadinIcon.FILE_CODE)
public final class ProfilesView extends View {

    static final String PATH = "profiles";

    private final Profiles profiles;
    private final Meters meters;

    ProfilesView(Profiles profiles, Meters meters) {
        this.profiles = profiles;
        this.meters = meters;
    }

    static String address(String id) {
        return PATH + "/" + id;
    }

    @Override
    protected void build(Address address) {
        header(say("editor.profiles"))
                .withSummary(say("editor.profiles.summary"))
                .withActions(Actions.primary(
                        say("editor.add"), Role.ADMIN, () -> UI.getCurrent().navigate(NewProfileView.class)));
        for (Profiles.Broken broken : profiles.broken()) {
            Notice notice = new Notice(Tone.BAD, say("profile.broken", broken.id(), broken.mistake()));
            notice.add(new Anchor(address(broken.id()), say("ui.edit")));
            add(notice);
        }
        Map<String, Long> uses = meters.active().stream()
                .flatMap(meter -> Stream.ofNullable(meter.polling()))
                .collect(groupingBy(Meter.Polling::profile, counting()));
        Table<Profile> table = new Table<>(say("editor.profiles"));
        table.column(say("ui.name"), profile -> Cell.link(Names.of(profile), address(profile.id())))
                .width(14);
        table.column(say("editor.id"), profile -> Cell.text(profile.id()))
                .width(11)
                .wideOnly();
        table.column(say("editor.origin"), profile -> Cell.status(origin(profiles.own(profile.id()))))
                .wideOnly();
        table.numbers(
                        say("editor.quantities"),
                        profile -> Cell.count(profile.quantities().size()))
                .wideOnly();
        table.numbers(say("editor.meters"), profile -> Cell.count(uses.getOrDefault(profile.id(), 0L)));
        add(new Card(table.show(profiles.all())));
    }

    static Status origin(boolean own) {
        return own ? new Status(Tone.GOOD, say("editor.own")) : new Status(Tone.NEUTRAL, say("editor.builtIn"));
    }
}

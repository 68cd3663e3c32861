package org.wattledger.ui.profile;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.wattledger.access.Role;
import org.wattledger.profile.Profile;
import org.wattledger.profile.Profiles;
import org.wattledger.profile.Quantity;
import org.wattledger.ui.form.Confirmation;
import org.wattledger.ui.meter.form.ProfileTrial;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.PageHeader;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.part.View;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Names;

/** One profile: its YAML, editable when a user wrote it, and the quantities that it gives. */
@Route(value = ProfilesView.PATH + "/:profile", layout = MainLayout.class)
@LowestRole(Role.ADMIN)
public final class ProfileView extends View {

    private final Profiles profiles;
    private final ProfileTrial trial;

    ProfileView(Profiles profiles, ProfileTrial trial) {
        this.profiles = profiles;
        this.trial = trial;
    }

    @Override
    protected void build(Address address) {
        String id = address.segment("profile").orElse("");
        Optional<Profiles.Broken> broken =
                profiles.broken().stream().filter(each -> each.id().equals(id)).findAny();
        if (broken.isPresent()) {
            PageHeader header = heading(id, id);
            add(new Notice(Tone.BAD, say("profile.broken", id, broken.get().mistake())));
            edit(header, id, broken.get().yaml());
            return;
        }
        Profile profile = profiles.get(id);
        PageHeader header = heading(id, Names.of(profile))
                .withSummary(say(profile.translated(Objects.requireNonNullElse(profile.description(), id))));
        if (profiles.own(id)) {
            edit(header, id, profile.yaml());
            add(quantities(profile));
        } else {
            header.withActions(
                    Actions.button(say("editor.try"), Role.ADMIN, () -> trial.open(profile)),
                    Actions.button(
                            say("editor.extend"),
                            Role.ADMIN,
                            () -> UI.getCurrent().navigate(NewProfileView.PATH, QueryParameters.of("extends", id))));
            add(quantities(profile), new Card(say("editor.yaml"), new YamlField(profile.yaml()).readOnly()));
        }
    }

    private PageHeader heading(String id, String title) {
        return header(title)
                .withParent(say("editor.profiles"), ProfilesView.PATH)
                .withStatus(ProfilesView.origin(profiles.own(id)));
    }

    private void edit(PageHeader header, String id, String yaml) {
        header.withActions(Actions.button(
                say("ui.delete"),
                Role.ADMIN,
                () -> Confirmation.toDelete(Role.ADMIN, id, say("editor.delete.consequence"))
                        .ask(() -> {
                            profiles.delete(id);
                            UI.getCurrent().navigate(ProfilesView.class);
                        })));
        add(new Editor(yaml, trial, changed -> {
            profiles.update(id, changed);
            Actions.toast(say("editor.saved"));
            rebuild();
        }));
    }

    private static Card quantities(Profile profile) {
        Table<Quantity> table = new Table<Quantity>(say("editor.quantities")).inFixedOrder();
        table.column(say("editor.quantity"), quantity -> Cell.text(say(quantity.label())))
                .width(16);
        table.column(say("editor.quantity.name"), quantity -> Cell.text(quantity.name()))
                .width(16)
                .wideOnly();
        table.column(say("editor.quantity.unit"), quantity -> Cell.text(quantity.unit()))
                .width(5);
        return new Card(say("editor.quantities"), table.show(List.copyOf(profile.quantities())));
    }
}

package org.wattledger.ui.profile;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.Route;
import org.wattledger.access.Role;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.profile.Profile;
import org.wattledger.profile.Profiles;
import org.wattledger.ui.meter.form.ProfileTrial;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.View;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.shell.MainLayout;

/** Writes a profile, starting from the example or from a built-in one that it extends. */
@Route(value = NewProfileView.PATH, layout = MainLayout.class)
@LowestRole(Role.ADMIN)
public final class NewProfileView extends View {

    static final String PATH = "new-profile";

    private final Profiles profiles;
    private final ProfileTrial trial;

    NewProfileView(Profiles profiles, ProfileTrial trial) {
        this.profiles = profiles;
        this.trial = trial;
    }

    @Override
    protected void build(Address address) {
        header(say("editor.new"))
                .withParent(say("editor.profiles"), ProfilesView.PATH)
                .withSummary(say("editor.new.summary"));
        String start = address.get("extends")
                .flatMap(BuiltInProfiles::find)
                .map(NewProfileView::heir)
                .orElseGet(BuiltInProfiles::example);
        add(new Editor(start, trial, yaml -> {
            Profile saved = profiles.create(yaml);
            Actions.toast(say("editor.saved"));
            UI.getCurrent().navigate(ProfilesView.address(saved.id()));
        }));
    }

    private static String heir(Profile base) {
        return "id: my-%1$s\nname: \"%2$s\"\nextends: %1$s\n".formatted(base.id(), say("editor.heir", base.name()));
    }
}

package org.wattledger.ui.account;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.select.Select;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.access.User;
import org.wattledger.access.UserDraft;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.text.Names;

/** Which sites and meters a user is limited to. They are out of sight for an admin, who cannot be. */
final class LimitFields {
    private final Select<Role> role;
    private final Select<Boolean> limited;
    private final MultiSelectComboBox<Site> chosenSites;
    private final MultiSelectComboBox<Meter> chosenMeters;

    LimitFields(FormDialog form, Select<Role> role, @Nullable User user, Sites sites, Meters meters) {
        this.role = role;
        limited = form.choice(
                "limited",
                say("reach.sees"),
                List.of(false, true),
                some -> say(some ? "reach.sees.some" : "reach.sees.all"),
                user != null && user.limited());
        chosenSites = form.several("siteIds", say("reach.sites"), sites.all(), Site::name, null);
        chosenSites.setHelperText(say("reach.sites.help"));
        chosenMeters = form.several("meterIds", say("reach.meters"), meters.all(), Names.ofMeters(sites), null);
        chosenMeters.setHelperText(say("reach.meters.help"));
        if (user != null) {
            chosenSites.setValue(found(user.siteIds(), sites::find).toList());
            chosenMeters.setValue(found(user.meterIds(), meters::find).toList());
        }
        role.addValueChangeListener(change -> arrange());
        limited.addValueChangeListener(change -> arrange());
        arrange();
    }

    /** For the list of users. */
    static Cell summary(User user, Sites sites, Meters meters) {
        if (!user.limited()) {
            return Cell.text(say("reach.sees.all"));
        }
        String names = Stream.concat(
                        found(user.siteIds(), sites::find).map(Site::name),
                        found(user.meterIds(), meters::find).map(Names.ofMeters(sites)))
                .collect(Collectors.joining(", "));
        return Cell.text(names.isEmpty() ? say("reach.sees.nothing") : names).wrapping();
    }

    void fill(UserDraft draft) {
        draft.siteIds =
                applies() ? chosenSites.getValue().stream().map(Site::id).toList() : null;
        draft.meterIds =
                applies() ? chosenMeters.getValue().stream().map(Meter::id).toList() : null;
    }

    private boolean applies() {
        return role.getValue() != Role.ADMIN && limited.getValue();
    }

    private void arrange() {
        limited.setVisible(role.getValue() != Role.ADMIN);
        chosenSites.setVisible(applies());
        chosenMeters.setVisible(applies());
    }

    private static <T> Stream<T> found(@Nullable List<Long> ids, Function<Long, Optional<T>> find) {
        return Stream.ofNullable(ids).flatMap(List::stream).flatMap(id -> find.apply(id).stream());
    }
}

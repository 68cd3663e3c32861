package org.wattledger.ui.meter.form;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.MeterDraft;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Check;
import org.wattledger.polling.ConnectionTest;
import org.wattledger.profile.Profile;
import org.wattledger.profile.Profiles;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.text.Names;

/** The part of the meter form that says where and how a meter is polled. */
@Singleton
final class PollingFields {

    private final Buses buses;
    private final Sites sites;
    private final Profiles profiles;
    private final ConnectionTest connectionTest;

    PollingFields(Buses buses, Sites sites, Profiles profiles, ConnectionTest connectionTest) {
        this.buses = buses;
        this.sites = sites;
        this.profiles = profiles;
        this.connectionTest = connectionTest;
    }

    /** Returns what writes the entered values into a draft. */
    Consumer<MeterDraft> add(FormDialog form, MeterDraft before, Supplier<MeterRole> role) {
        List<Bus> all = buses.all();
        Bus only = all.size() == 1 ? all.get(0) : null;
        ComboBox<Bus> bus = form.search(
                "busId",
                say("setup.bus"),
                all,
                Names.ofBuses(sites),
                before.busId == null ? only : buses.get(before.busId));
        bus.setHelperText(all.isEmpty() ? say("meter.bus.first") : null);
        DecimalField unit =
                form.number("unitId", say("meter.unitId"), before.unitId).withHelp(say("meter.unitId.help"));
        ComboBox<Profile> profile = form.search(
                "profile",
                say("meter.profile"),
                profiles.all(),
                Names::of,
                before.profile == null ? null : profiles.find(before.profile).orElse(null));
        DecimalField seconds = form.number(
                        "pollSeconds", say("meter.pollSeconds"), requireNonNullElse(before.pollSeconds, 10))
                .withUnit("s");

        Div optionGroup = form.group();
        AtomicReference<OptionFields> options = new AtomicReference<>();
        Runnable showOptions = () -> {
            Profile chosen = profile.getValue();
            Map<String, Object> given = chosen != null && chosen.id().equals(before.profile) && before.options != null
                    ? before.options
                    : Map.of();
            String description = chosen == null ? null : chosen.description();
            profile.setHelperText(chosen == null || description == null ? null : say(chosen.translated(description)));
            options.set(form.fill(
                    optionGroup, () -> new OptionFields(form, chosen == null ? List.of() : chosen.options(), given)));
        };
        showOptions.run();
        profile.addValueChangeListener(change -> showOptions.run());

        Consumer<MeterDraft> entered = draft -> {
            draft.busId = Check.required("busId", bus.getValue()).id();
            draft.unitId = unit.wholeNumber();
            draft.profile = Check.required("profile", profile.getValue()).id();
            draft.pollSeconds = seconds.wholeNumber();
            draft.options = requireNonNull(options.get()).entered();
        };
        form.include(new ConnectionTestPanel(
                form,
                entered.andThen(draft -> draft.role = role.get()),
                connectionTest,
                draft -> profile.getValue(),
                false));
        return entered;
    }
}

package org.wattledger.ui.meter.form;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.combobox.ComboBox;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.wattledger.access.Role;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Check;
import org.wattledger.polling.ConnectionTest;
import org.wattledger.profile.Profile;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.text.Names;

/** Reads a live meter with a profile that need not be saved, and shows every value. */
@Singleton
public final class ProfileTrial {

    private final Buses buses;
    private final Sites sites;
    private final ConnectionTest test;

    ProfileTrial(Buses buses, Sites sites, ConnectionTest test) {
        this.buses = buses;
        this.sites = sites;
        this.test = test;
    }

    public void open(Profile profile) {
        FormDialog form = new FormDialog(say("editor.try.title", profile.name()), Role.ADMIN);
        List<Bus> all = buses.all();
        ComboBox<Bus> bus =
                form.search("busId", say("setup.bus"), all, Names.ofBuses(sites), all.size() == 1 ? all.get(0) : null);
        bus.setHelperText(all.isEmpty() ? say("meter.bus.first") : null);
        DecimalField unit = form.number("unitId", say("meter.unitId"), 1).withHelp(say("meter.unitId.help"));
        OptionFields options = new OptionFields(form, profile.options(), Map.of());
        form.include(new ConnectionTestPanel(
                form,
                draft -> {
                    draft.busId = Check.required("busId", bus.getValue()).id();
                    draft.unitId = unit.wholeNumber();
                    draft.options = options.entered();
                },
                test,
                draft -> profile,
                true));
        form.getFooter().removeAll();
        form.getFooter().add(new Button(say("ui.close"), click -> form.close()));
        form.open();
    }
}

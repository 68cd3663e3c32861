package org.wattledger.ui.meter.settings;

import com.vaadin.flow.component.Component;
import jakarta.inject.Singleton;
import org.wattledger.access.Role;
import org.wattledger.inventory.Meter;
import org.wattledger.job.Jobs;
import org.wattledger.message.Message;
import org.wattledger.polling.command.MeterCommands;
import org.wattledger.ui.meter.MeterTab;
import org.wattledger.ui.part.Address;

/** The tab on which an admin configures the meter itself. */
@Singleton
final class SettingsTab implements MeterTab {

    private final MeterCommands commands;
    private final Jobs jobs;

    SettingsTab(MeterCommands commands, Jobs jobs) {
        this.commands = commands;
        this.jobs = jobs;
    }

    @Override
    public Heading heading() {
        return new Heading("settings", Message.of("command.tab"), 950, Role.ADMIN);
    }

    @Override
    public boolean appliesTo(Meter meter) {
        return commands.menu(meter).filter(menu -> !menu.commands().isEmpty()).isPresent();
    }

    @Override
    public Component build(Meter meter, Address address) {
        return new SettingsPanel(commands, jobs, meter);
    }
}

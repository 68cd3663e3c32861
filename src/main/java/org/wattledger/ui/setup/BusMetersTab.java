package org.wattledger.ui.setup;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.icon.VaadinIcon;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.wattledger.access.Role;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.message.Message;
import org.wattledger.profile.Profiles;
import org.wattledger.ui.meter.MeterView;
import org.wattledger.ui.meter.Present;
import org.wattledger.ui.meter.form.MeterForm;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.EmptyState;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Names;

/** The meters on a bus, by unit id. */
@Singleton
final class BusMetersTab implements BusTab {

    private static final Duration PAUSE = Duration.ofSeconds(2);

    private final Meters meters;
    private final Profiles profiles;
    private final Present present;
    private final MeterForm form;

    BusMetersTab(Meters meters, Profiles profiles, Present present, MeterForm form) {
        this.meters = meters;
        this.profiles = profiles;
        this.present = present;
        this.form = form;
    }

    @Override
    public Heading heading() {
        return new Heading("meters", Message.of("meter.list"), 10, Role.ADMIN);
    }

    @Override
    public boolean appliesTo(Bus bus) {
        return true;
    }

    @Override
    public Component build(Bus bus, Address address) {
        Table<Meter> table = new Table<>(say("meter.list"));
        table.numbers(say("meter.unitId"), meter -> Cell.count(polling(meter).unitId()))
                .width(4);
        table.column(say("ui.name"), MeterView::link).stretched();
        table.column(say("meter.profile"), this::model).width(10).wideOnly();
        table.column(
                say("meter.status"),
                meter -> Cell.status(present.condition(meter).status()));
        table.numbers(say("meter.powerNow"), present::power).wideOnly();
        EmptyState none =
                new EmptyState(VaadinIcon.DASHBOARD, say("setup.bus.noMeters"), say("setup.bus.noMeters.advice"));
        Card card = new Card(say("meter.list"), table, none)
                .withActions(Actions.primary(
                        say("meter.add"),
                        Role.ADMIN,
                        () -> form.addTo(bus, meter -> UI.getCurrent().navigate(MeterView.address(meter)))));
        Updates.every(card, PAUSE, () -> {
            List<Meter> onBus = meters.active().stream()
                    .filter(meter -> meter.polling() != null && polling(meter).busId() == bus.id())
                    .sorted(Comparator.comparingInt(meter -> polling(meter).unitId()))
                    .toList();
            table.show(onBus).setVisible(!onBus.isEmpty());
            none.setVisible(onBus.isEmpty());
        });
        return card;
    }

    private Cell model(Meter meter) {
        String id = polling(meter).profile();
        return Cell.text(profiles.find(id).map(Names::of).orElse(id));
    }

    private static Meter.Polling polling(Meter meter) {
        return Objects.requireNonNull(meter.polling());
    }
}

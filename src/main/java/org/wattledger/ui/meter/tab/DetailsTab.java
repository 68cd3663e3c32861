package org.wattledger.ui.meter.tab;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Term;
import org.wattledger.message.Message;
import org.wattledger.polling.MeterStates;
import org.wattledger.profile.Option;
import org.wattledger.profile.Profile;
import org.wattledger.profile.Profiles;
import org.wattledger.reach.Reach;
import org.wattledger.reach.Scoped;
import org.wattledger.ui.meter.MeterTab;
import org.wattledger.ui.meter.MeterView;
import org.wattledger.ui.meter.Present;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Facts;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Names;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Times;

/** How the meter is set up here, and what it says of itself. */
@Singleton
@Scoped
final class DetailsTab implements MeterTab {

    private final Meters meters;
    private final Profiles profiles;
    private final MeterStates states;
    private final Present present;

    DetailsTab(Meters meters, Profiles profiles, MeterStates states, Present present) {
        this.meters = meters;
        this.profiles = profiles;
        this.states = states;
        this.present = present;
    }

    @Override
    public Heading heading() {
        return new Heading("details", Message.of("meter.tab.details"), 1000, Role.VIEWER);
    }

    @Override
    public boolean appliesTo(Meter meter) {
        return true;
    }

    @Override
    public Component build(Meter meter, Address address) {
        Reach reach = Visitor.reach();
        Facts setUp = new Facts().with(say("meter.id"), Long.toString(meter.id()));
        Optional.ofNullable(meter.parentId())
                .flatMap(reach::findMeter)
                .ifPresent(parent ->
                        setUp.with(say("meter.parent"), new Anchor(MeterView.address(parent), parent.name())));
        setUp.with(say("meter.contractPower"), watts(meter.contractPowerW()))
                .with(say("meter.maxPower"), watts(meter.maxPowerW()));
        Div page = Layouts.columns(new Card(say("meter.details.setUp"), setUp));

        Meter.Polling polling = meter.polling();
        if (polling != null) {
            reach.findBus(polling.busId())
                    .ifPresent(bus -> setUp.with(say("setup.bus"), bus.name())
                            .with(say("meter.unitId"), Integer.toString(polling.unitId())));
            setUp.with(say("meter.pollSeconds"), Times.length(polling.interval()));
            profiles.find(polling.profile()).ifPresent(profile -> {
                setUp.with(say("meter.profile"), Names.of(profile));
                profile.options()
                        .forEach(option -> setUp.with(say(option.label()), setting(option, polling.options())));
                page.add(identity(meter, profile));
            });
        }
        if (reach.shown(meter).virtual()) {
            page.add(terms(meter));
        }
        TopicCard flags = new TopicCard(Topic.FLAGS, meter, present);
        flags.show(present.values(meter));
        page.add(flags);
        return page;
    }

    private Card identity(Meter meter, Profile profile) {
        Map<String, String> device = states.of(meter.id()).device();
        Facts facts = new Facts();
        device.forEach((key, value) -> facts.with(say(profile.deviceLabel(key)), say(profile.translated(value))));
        return new Card(
                say("meter.details.identity"),
                device.isEmpty() ? Layouts.note(say("meter.details.noIdentity")) : facts);
    }

    private Card terms(Meter meter) {
        Table<Term> table = new Table<>(say("meter.details.terms"));
        table.column(say("ui.name"), term -> MeterView.link(meters.get(term.meterId())))
                .stretched();
        table.numbers(say("meter.term.factor"), term -> Cell.of(term.factor(), Numbers.exact(term.factor())));
        table.numbers(say("meter.powerNow"), term -> present.power(meters.get(term.meterId())));
        return new Card(say("meter.details.terms"), table.show(meter.terms()));
    }

    private static String setting(Option option, Map<String, Object> given) {
        String value = given.getOrDefault(option.name(), option.defaultValue()).toString();
        if (option instanceof Option.Choice choice) {
            Message label = choice.choices().get(value);
            return label == null ? value : say(label);
        }
        return Numbers.exact(new BigDecimal(value));
    }

    private static @Nullable String watts(@Nullable BigDecimal power) {
        return power == null ? null : Numbers.amount(power, "W");
    }
}

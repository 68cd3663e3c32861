package org.wattledger.ui.meter.tab;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.wattledger.access.Role;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Message;
import org.wattledger.profile.Quantity;
import org.wattledger.reach.Scoped;
import org.wattledger.ui.meter.MeterTab;
import org.wattledger.ui.meter.MeterView;
import org.wattledger.ui.meter.Present;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.EmptyState;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.period.PeriodPicker;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.table.PhaseRow;
import org.wattledger.ui.text.Words;

/** Any quantity of the meter over any time. */
@Singleton
@Scoped
final class HistoryTab implements MeterTab {

    private static final String PATH = "history";

    private final Present present;
    private final Traces traces;
    private final Sites sites;
    private final Clock clock;

    HistoryTab(Present present, Traces traces, Sites sites, Clock clock) {
        this.present = present;
        this.traces = traces;
        this.sites = sites;
        this.clock = clock;
    }

    static String address(Meter meter, PhaseRow row) {
        return MeterView.address(meter) + "/" + PATH + "?quantity="
                + QuantityChoice.of(row).get(0).key();
    }

    @Override
    public Heading heading() {
        return new Heading(PATH, Message.of("meter.tab.history"), 20, Role.VIEWER);
    }

    @Override
    public boolean appliesTo(Meter meter) {
        return true;
    }

    @Override
    public Component build(Meter meter, Address address) {
        Set<Quantity> known = present.values(meter).keySet();
        if (known.isEmpty()) {
            return untilTheFirstReading(meter, address);
        }
        List<QuantityChoice> choices = PhaseRow.of(known).stream()
                .flatMap(row -> QuantityChoice.of(row).stream())
                .toList();
        PeriodPicker period = PeriodPicker.ofAnyTime(address, clock, sites.zoneOf(meter), TimeRange.Kind.LAST_24_HOURS);
        return new HistoryPanel(address, choices, period, (quantities, range) -> traces.of(meter, quantities, range));
    }

    private Component untilTheFirstReading(Meter meter, Address address) {
        Card waiting = new Card(new EmptyState(
                VaadinIcon.LINE_CHART, Words.say("meter.noReadings"), Words.say("meter.history.none.advice")));
        Div page = Layouts.stack(waiting);
        Updates.every(waiting, Duration.ofSeconds(2), () -> {
            if (waiting.isAttached() && !present.values(meter).isEmpty()) {
                page.replace(waiting, build(meter, address));
            }
        });
        return page;
    }
}

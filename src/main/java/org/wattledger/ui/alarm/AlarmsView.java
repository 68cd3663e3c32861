package org.wattledger.ui.alarm;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.router.Route;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import org.wattledger.access.Role;
import org.wattledger.alarm.Alarm;
import org.wattledger.alarm.AlarmFilter;
import org.wattledger.alarm.Alarms;
import org.wattledger.alarm.notice.Outbox;
import org.wattledger.alarm.rule.Severity;
import org.wattledger.database.Page;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;
import org.wattledger.reach.Reach;
import org.wattledger.reach.Scoped;
import org.wattledger.ui.form.FilterField;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notices;
import org.wattledger.ui.part.PageHeader;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.part.View;
import org.wattledger.ui.period.PeriodPicker;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.shell.InNavigation;
import org.wattledger.ui.shell.InNavigation.Section;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Names;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Times;

/** What is wrong now, and what was. */
@Route(value = "alarms", layout = MainLayout.class)
@LowestRole(Role.VIEWER)
@InNavigation(section = Section.MONITOR, order = 25, label = "alarms.title", icon = VaadinIcon.BELL)
@Scoped
public final class AlarmsView extends View {

    private static final Duration PAUSE = Duration.ofSeconds(2);
    private static final int MOST_ROWS = 1000;

    private final Alarms alarms;
    private final Outbox outbox;
    private final Sites sites;
    private final AlarmActions actions;
    private final Clock clock;

    AlarmsView(Alarms alarms, Outbox outbox, Sites sites, AlarmActions actions, Clock clock) {
        this.alarms = alarms;
        this.outbox = outbox;
        this.sites = sites;
        this.actions = actions;
        this.clock = clock;
    }

    @Override
    protected void build(Address address) {
        PageHeader header = header(say("alarms.title"))
                .withActions(Actions.button(
                        say("alarms.rules"), Role.VIEWER, () -> UI.getCurrent().navigate(RulesView.class)));
        Reach reach = Visitor.reach();
        Notices notices = new Notices();
        ComboBox<Site> site = FilterField.of(
                "alarms.filter.site",
                reach.sites(),
                Site::name,
                address.ids("site").stream()
                        .flatMap(id -> reach.findSite(id).stream())
                        .findFirst());
        site.setVisible(reach.sites().size() > 1);
        ComboBox<Meter> meter = FilterField.of(
                "alarms.filter.meter",
                reach.meters(),
                Names.ofMeters(sites),
                address.ids("meter").stream()
                        .flatMap(id -> reach.findMeter(id).stream())
                        .findFirst());
        ComboBox<Severity> severity = FilterField.of(
                "alarms.filter.severity",
                List.of(Severity.values()),
                one -> say(one.label()),
                address.choice("severity", Severity.class));
        ZoneId zone = Visitor.zone();
        PeriodPicker period = PeriodPicker.ofAnyTime(address, clock, zone, TimeRange.Kind.LAST_30_DAYS);
        AlarmList active = new AlarmList("alarms.active", "alarms.active.none");
        AlarmList past = new AlarmList("alarms.history", "alarms.history.none");
        Runnable show = () -> {
            header.withSummary(AlarmWords.summary(alarms.tally(Visitor.reach())));
            long stuck = reach.limited() ? 0 : outbox.stuck();
            notices.show(
                    stuck == 0
                            ? List.of()
                            : List.of(new Status(Tone.WARNING, say("alarms.stuck", BigDecimal.valueOf(stuck)))));
            AlarmFilter filter = new AlarmFilter();
            filter.siteId = site.getOptionalValue().map(Site::id).orElse(null);
            filter.meterId = meter.getOptionalValue().map(Meter::id).orElse(null);
            filter.severity = severity.getValue();
            filter.state = AlarmFilter.State.ACTIVE;
            active.show(filter);
            filter.state = AlarmFilter.State.CLEARED;
            filter.span = period.range().span();
            past.show(filter);
        };
        address.keep("site", site, Site::id, show);
        address.keep("meter", meter, Meter::id, show);
        address.keep("severity", severity, one -> one, show);
        period.onChange(show);
        add(notices, Layouts.toolbar(site, meter, severity), active.card, past.card.withActions(period));
        Updates.every(header, PAUSE, show);
    }

    /** A card with a table that is sent anew only when its alarms have changed. */
    private final class AlarmList {

        private final Table<Alarm> table;
        private final Paragraph note = Layouts.note("");
        private final String whenEmpty;
        private final Card card;
        private List<Alarm> shown = List.of();

        AlarmList(String titleKey, String emptyKey) {
            whenEmpty = say(emptyKey);
            table = new Table<>(say(titleKey));
            table.addClassName("alarm-list");
            table.column(say("alarms.alarm"), alarm -> Cell.link(AlarmWords.name(alarm), AlarmWords.address(alarm)))
                    .width(10);
            table.column(say("alarms.where"), alarm -> Cell.text(alarm.source()).wrapping())
                    .width(7);
            table.column(
                            say("alarms.found"),
                            alarm -> Cell.text(say(alarm.description())).wrapping())
                    .width(10)
                    .wideOnly();
            table.column(
                            say("alarms.raised"),
                            alarm -> Cell.time(alarm.raisedAt()
                                    .atZone(sites.get(alarm.siteId()).timeZone())))
                    .width(11)
                    .wideOnly();
            table.column(say("alarms.severity"), alarm -> Cell.status(AlarmWords.severity(alarm.severity())))
                    .wideOnly();
            table.column(say("alarms.state"), this::state).width(9);
            table.action(
                    Role.MANAGER,
                    alarm -> alarm.acknowledgedAt() == null ? say("alarms.acknowledge") : "",
                    alarm -> actions.acknowledge(alarm, AlarmsView.this::rebuild));
            card = new Card(say(titleKey), table, note);
        }

        void show(AlarmFilter filter) {
            Page<Alarm> page = alarms.list(Visitor.reach(), filter, Long.MAX_VALUE, MOST_ROWS);
            if (!page.items().equals(shown)) {
                shown = page.items();
                table.show(shown);
            }
            table.setVisible(!shown.isEmpty());
            note.setText(shown.isEmpty() ? whenEmpty : say("alarms.more", Numbers.count(MOST_ROWS)));
            note.setVisible(shown.isEmpty() || page.next() != null);
        }

        private Cell state(Alarm alarm) {
            if (alarm.active() || alarm.withdrawn()) {
                return Cell.status(AlarmWords.state(alarm));
            }
            Duration length = AlarmWords.length(alarm, clock.instant());
            return Cell.of(BigDecimal.valueOf(length.toSeconds()), say("alarms.lasted", Times.length(length)));
        }
    }
}

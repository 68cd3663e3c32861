package org.wattledger.ui.alarm;

import static java.util.Objects.requireNonNull;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.router.Route;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.alarm.Alarm;
import org.wattledger.alarm.Alarms;
import org.wattledger.alarm.rule.RuleReach;
import org.wattledger.alarm.rule.Rules;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Sites;
import org.wattledger.reach.Scoped;
import org.wattledger.ui.chart.Chart;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Facts;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.PageHeader;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.part.View;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.text.Times;

/** One alarm: what was found, the moments around it, what was done about it and who was told. */
@Route(value = "alarms/:id", layout = MainLayout.class)
@LowestRole(Role.VIEWER)
@Scoped
public final class AlarmView extends View {

    private static final Duration PAUSE = Duration.ofSeconds(2);
    private static final Duration CHART_PAUSE = Duration.ofSeconds(15);

    private final Alarms alarms;
    private final Rules rules;
    private final Sites sites;
    private final AlarmActions actions;
    private final AlarmChart charts;
    private final RuleForm ruleForm;
    private final DeliveryLog log;
    private final Clock clock;

    AlarmView(
            Alarms alarms,
            Rules rules,
            Sites sites,
            AlarmActions actions,
            AlarmChart charts,
            RuleForm ruleForm,
            DeliveryLog log,
            Clock clock) {
        this.alarms = alarms;
        this.rules = rules;
        this.sites = sites;
        this.actions = actions;
        this.charts = charts;
        this.ruleForm = ruleForm;
        this.log = log;
        this.clock = clock;
    }

    @Override
    protected void build(Address address) {
        Alarm alarm = alarms.get(Visitor.reach(), address.id());
        ZoneId zone = sites.get(alarm.siteId()).timeZone();
        PageHeader header = header(AlarmWords.name(alarm))
                .withParent(say("alarms.title"), "alarms")
                .withStatus(AlarmWords.state(alarm))
                .withSummary(alarm.source() + " · " + say(alarm.description()))
                .withActions(buttons(alarm));
        charts.meter(alarm).ifPresent(meter -> add(chart(alarm, meter, zone)));
        add(new Card(say("alarms.course"), facts(alarm, zone)));
        if (Visitor.may(Role.MANAGER)) {
            add(log.card(alarm.id(), zone));
        }
        Updates.every(header, PAUSE, () -> {
            if (header.isAttached() && !alarms.get(Visitor.reach(), alarm.id()).equals(alarm)) {
                rebuild();
            }
        });
    }

    private Component[] buttons(Alarm alarm) {
        List<Component> buttons = new ArrayList<>();
        Optional.ofNullable(alarm.ruleId())
                .flatMap(rules::find)
                .filter(rule -> RuleReach.mayChange(Visitor.reach(), rule))
                .ifPresent(rule -> buttons.add(Actions.button(
                        say("alarms.rule.edit"), Role.MANAGER, () -> ruleForm.edit(rule.id(), this::rebuild))));
        buttons.add(
                alarm.shelvedUntil() == null
                        ? Actions.button(say("alarms.shelve"), Role.MANAGER, () -> actions.shelve(alarm, this::rebuild))
                        : Actions.button(say("alarms.unshelve"), Role.MANAGER, () -> {
                            alarms.unshelve(alarm.id());
                            rebuild();
                        }));
        if (alarm.acknowledgedAt() == null) {
            buttons.add(Actions.primary(
                    say("alarms.acknowledge"), Role.MANAGER, () -> actions.acknowledge(alarm, this::rebuild)));
        }
        return buttons.toArray(Component[]::new);
    }

    private Component chart(Alarm alarm, Meter meter, ZoneId zone) {
        String title = meter.name() + " · " + say(charts.quantity(alarm).label());
        Chart chart = new Chart();
        AtomicBoolean zoomed = new AtomicBoolean();
        chart.onRangeRequest((from, to) -> {
            TimeRange range = TimeRange.between(from, to, zone);
            if (from.isBefore(to) && range.length().toDays() <= 366) {
                zoomed.set(true);
                chart.show(title, charts.plot(alarm, meter, range));
            }
        });
        Card card = new Card(title, chart, Layouts.note(say("alarms.chart.legend")));
        Updates.every(card, CHART_PAUSE, () -> {
            if (!zoomed.get()) {
                chart.show(title, charts.plot(alarm, meter, charts.around(alarm)));
            }
        });
        return card;
    }

    private Facts facts(Alarm alarm, ZoneId zone) {
        Function<Instant, String> time = instant -> Times.moment(instant.atZone(zone));
        Function<@Nullable Instant, Optional<String>> when =
                instant -> Optional.ofNullable(instant).map(time);
        Facts facts = new Facts();
        if (alarm.meterId() != null) {
            facts.with(say("alarms.meter"), new Anchor("meters/" + alarm.meterId(), alarm.source()));
        }
        return facts.with(
                        say("alarms.severity"),
                        AlarmWords.severity(alarm.severity()).badge())
                .with(say("alarms.raised"), time.apply(alarm.raisedAt()))
                .with(say("alarms.escalated"), when.apply(alarm.escalatedAt()).orElse(null))
                .with(
                        say("alarms.state.acknowledged"),
                        when.apply(alarm.acknowledgedAt())
                                .map(at -> say("alarms.by", at, requireNonNull(alarm.acknowledgedBy())))
                                .orElse(null))
                .with(say("alarms.note"), alarm.note())
                .with(
                        say("alarms.shelvedUntil"),
                        when.apply(alarm.shelvedUntil())
                                .map(until -> say("alarms.by", until, requireNonNull(alarm.shelvedBy())))
                                .orElse(null))
                .with(
                        say(alarm.withdrawn() ? "alarms.state.withdrawn" : "alarms.state.cleared"),
                        when.apply(alarm.clearedAt())
                                .map(at -> say(
                                        "alarms.after", at, Times.length(AlarmWords.length(alarm, clock.instant()))))
                                .orElse(null));
    }
}

package org.wattledger.ui.alarm;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.router.Route;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.wattledger.access.Role;
import org.wattledger.alarm.notice.Channel;
import org.wattledger.alarm.rule.Rule;
import org.wattledger.alarm.rule.RuleReach;
import org.wattledger.alarm.rule.Wording;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.reach.Scoped;
import org.wattledger.ui.form.Confirmation;
import org.wattledger.ui.meter.MeterView;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.EmptyState;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.part.View;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.shell.InNavigation;
import org.wattledger.ui.shell.InNavigation.Section;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Times;

/** What is watched, and who is told. */
@Route(value = "alarm-rules", layout = MainLayout.class)
@LowestRole(Role.VIEWER)
@InNavigation(section = Section.SET_UP, order = 50, label = "alarms.rules", icon = VaadinIcon.BELL_O)
@Scoped
public final class RulesView extends View {

    private final RuleReach rules;
    private final Sites sites;
    private final Meters meters;
    private final RuleForm form;

    RulesView(RuleReach rules, Sites sites, Meters meters, RuleForm form) {
        this.rules = rules;
        this.sites = sites;
        this.meters = meters;
        this.form = form;
    }

    @Override
    protected void build(Address address) {
        List<Rule> all = rules.rules(Visitor.reach());
        long untold = all.stream()
                .filter(rule -> rule.enabled() && rule.routing().channelIds().isEmpty())
                .count();
        header(say("alarms.rules"))
                .withSummary(say("alarms.rules.summary", BigDecimal.valueOf(all.size()), BigDecimal.valueOf(untold)))
                .withActions(Actions.primary(say("alarms.rule.add"), Role.MANAGER, () -> form.add(this::rebuild)));
        if (all.isEmpty()) {
            add(new Card(new EmptyState(VaadinIcon.BELL_O, say("alarms.rules.none"), say("alarms.rules.none.advice"))));
            return;
        }
        Map<Long, String> names =
                rules.channels(Visitor.reach()).stream().collect(Collectors.toMap(Channel::id, Channel::name));
        Table<Rule> table = new Table<>(say("alarms.rules"));
        table.column(
                        say("ui.name"),
                        rule -> Cell.text(say(Wording.name(rule.name()))).wrapping())
                .width(11);
        table.column(say("alarms.rule.scope"), this::scope).width(10).wideOnly();
        table.column(say("alarms.rule.condition"), this::condition).width(16).wideOnly();
        table.column(say("alarms.rule.channels"), rule -> own(rule) ? channels(rule, names) : Cell.text(null))
                .width(8)
                .wideOnly();
        table.column(
                say("alarms.severity"),
                rule -> Cell.status(
                        rule.enabled()
                                ? AlarmWords.severity(rule.severity())
                                : new Status(Tone.NEUTRAL, say("alarms.rule.off"))));
        table.action(
                Role.MANAGER, rule -> own(rule) ? say("ui.edit") : "", rule -> form.edit(rule.id(), this::rebuild));
        table.action(Role.MANAGER, rule -> own(rule) ? say("ui.delete") : "", this::delete);
        add(new Card(table.show(all)));
    }

    private static boolean own(Rule rule) {
        return RuleReach.mayChange(Visitor.reach(), rule);
    }

    private Cell scope(Rule rule) {
        Long meterId = rule.meterId();
        return meterId == null
                ? Cell.text(say(
                                "alarms.rule.allOf",
                                sites.get(rule.site(meters)).name()))
                        .wrapping()
                : MeterView.link(meters.get(meterId));
    }

    private Cell condition(Rule rule) {
        String text =
                say(Wording.of(rule, sites.get(rule.site(meters)).currency().getCurrencyCode()));
        if (!rule.delay().isZero()) {
            text = say("alarms.rule.delayed", text, Times.length(rule.delay()));
        }
        return Cell.text(rule.schedule().windows().isEmpty() ? text : say("alarms.rule.scheduled", text))
                .wrapping();
    }

    private static Cell channels(Rule rule, Map<Long, String> names) {
        List<Long> ids = rule.routing().channelIds();
        return ids.isEmpty()
                ? Cell.text(say("alarms.rule.nobody")).doubtful(say("alarms.rule.nobody.hint"))
                : Cell.text(ids.stream().map(names::get).collect(Collectors.joining(", ")))
                        .wrapping();
    }

    private void delete(Rule rule) {
        Confirmation.toDelete(Role.MANAGER, Wording.name(rule.name()), say("alarms.rule.delete.consequence"))
                .ask(() -> {
                    rules.delete(Visitor.reach(), rule.id());
                    rebuild();
                });
    }
}

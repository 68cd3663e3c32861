package org.wattledger.ui.alarm;

import static java.util.Objects.requireNonNullElse;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.alarm.rule.MeterQuantities;
import org.wattledger.alarm.rule.RuleDraft;
import org.wattledger.alarm.rule.RuleReach;
import org.wattledger.alarm.rule.Severity;
import org.wattledger.alarm.watch.Previews;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Refusal;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.session.Visitor;

/** Adds or edits an alarm rule. */
@Singleton
final class RuleForm {

    private static final BigDecimal MINUTE = BigDecimal.valueOf(60);
    private static final int MOST_MINUTES = 7 * 24 * 60;

    private final RuleReach rules;
    private final Previews previews;
    private final Sites sites;
    private final Meters meters;
    private final MeterQuantities quantities;

    RuleForm(RuleReach rules, Previews previews, Sites sites, Meters meters, MeterQuantities quantities) {
        this.rules = rules;
        this.previews = previews;
        this.sites = sites;
        this.meters = meters;
        this.quantities = quantities;
    }

    void add(Runnable saved) {
        open("alarms.rule.add", new RuleDraft(), entered -> {
            RuleDraft draft = new RuleDraft();
            entered.accept(draft);
            rules.create(Visitor.reach(), draft);
            saved.run();
        });
    }

    void edit(long id, Runnable saved) {
        open("alarms.rule.edit", RuleReach.shown(Visitor.reach(), rules.rule(Visitor.reach(), id)), entered -> {
            rules.update(Visitor.reach(), id, entered);
            saved.run();
        });
    }

    private void open(String titleKey, RuleDraft before, Consumer<Consumer<RuleDraft>> save) {
        FormDialog form = new FormDialog(say(titleKey), Role.MANAGER);
        PreviewLine preview = new PreviewLine(previews);
        TextField name = form.text("name", say("ui.name"), before.name);
        Select<Severity> severity = form.choice(
                "severity",
                say("alarms.severity"),
                List.of(Severity.values()),
                one -> say(one.label()),
                requireNonNullElse(before.severity, Severity.WARNING));
        ConditionFields condition = new ConditionFields(form, before, sites, meters, quantities, preview::refresh);
        form.include(preview);
        form.heading(say("alarms.schedule"));
        ScheduleFields schedule =
                new ScheduleFields(form, requireNonNullElse(before.schedule, List.of()), preview::refresh);
        form.heading(say("alarms.rule.notices"));
        Consumer<RuleDraft> routing = routing(form, before);
        Checkbox enabled = form.check("enabled", say("alarms.rule.enabled"), requireNonNullElse(before.enabled, true));
        Consumer<RuleDraft> watched = draft -> {
            condition.fill(draft);
            draft.schedule = schedule.windows();
        };
        preview.follow(() -> {
            RuleDraft draft = new RuleDraft();
            watched.accept(draft);
            return draft;
        });
        form.open(() -> save.accept(watched.andThen(routing).andThen(draft -> {
            draft.name = name.getValue();
            draft.severity = severity.getValue();
            draft.enabled = enabled.getValue();
        })));
    }

    private Consumer<RuleDraft> routing(FormDialog form, RuleDraft before) {
        Map<Long, String> names = new LinkedHashMap<>();
        rules.channels(Visitor.reach()).forEach(channel -> names.put(channel.id(), channel.name()));
        MultiSelectComboBox<Long> told =
                channelField(form, "channelIds", "alarms.rule.channels", names, before.channelIds);
        told.setHelperText(names.isEmpty() ? say("alarms.rule.channels.none") : null);
        Supplier<@Nullable Integer> remind = minutes(form, "remindSeconds", "alarms.rule.remind", before.remindSeconds);
        MultiSelectComboBox<Long> escalation = channelField(
                form, "escalationChannelIds", "alarms.rule.escalateTo", names, before.escalationChannelIds);
        Supplier<@Nullable Integer> escalate =
                minutes(form, "escalateSeconds", "alarms.rule.escalateAfter", before.escalateSeconds);
        return draft -> {
            draft.channelIds = List.copyOf(told.getValue());
            draft.remindSeconds = remind.get();
            draft.escalationChannelIds = List.copyOf(escalation.getValue());
            draft.escalateSeconds = escalate.get();
        };
    }

    private static MultiSelectComboBox<Long> channelField(
            FormDialog form, String field, String labelKey, Map<Long, String> names, @Nullable List<Long> chosen) {
        return form.several(field, say(labelKey), names.keySet(), id -> names.getOrDefault(id, ""), chosen);
    }

    /** A field in minutes, for a value in seconds. */
    private static Supplier<@Nullable Integer> minutes(
            FormDialog form, String name, String labelKey, @Nullable Integer seconds) {
        DecimalField field = form.number(
                        name,
                        say(labelKey),
                        seconds == null ? null : BigDecimal.valueOf(seconds).divide(MINUTE, 2, RoundingMode.HALF_UP))
                .withUnit("min")
                .withHelp(say("alarms.rule.unacknowledged"));
        return () -> {
            BigDecimal minutes = field.number();
            if (minutes != null && (minutes.doubleValue() < 1 || minutes.doubleValue() > MOST_MINUTES)) {
                throw Refusal.invalid(name, "check.range", 1, MOST_MINUTES, minutes);
            }
            return minutes == null
                    ? null
                    : minutes.multiply(MINUTE).setScale(0, RoundingMode.HALF_UP).intValue();
        };
    }
}

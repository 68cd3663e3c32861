package org.wattledger.ui.alarm;

import static java.util.Objects.requireNonNullElse;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.select.Select;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.alarm.rule.BudgetPeriod;
import org.wattledger.alarm.rule.Condition;
import org.wattledger.alarm.rule.MeterQuantities;
import org.wattledger.alarm.rule.RuleCheck;
import org.wattledger.alarm.rule.RuleDraft;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.demand.DemandWindow;
import org.wattledger.profile.Quantity;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.text.Names;
import org.wattledger.ui.text.Numbers;

/** What a rule watches and looks for. Only the fields that the chosen condition takes are in sight. */
final class ConditionFields {

    /** A meter, or all meters of a site. */
    private record Scope(Site site, @Nullable Meter meter, String name) {}

    private final Meters meters;
    private final MeterQuantities quantities;
    private final ComboBox<Scope> scope;
    private final Select<Condition> condition;
    private final ComboBox<Quantity> quantity;
    private final DecimalField threshold;
    private final DecimalField low;
    private final DecimalField high;
    private final Select<BudgetPeriod> period;
    private final Select<DemandWindow> window;
    private final DecimalField hysteresis;
    private final DecimalField delay;

    ConditionFields(
            FormDialog form,
            RuleDraft before,
            Sites sites,
            Meters meters,
            MeterQuantities quantities,
            Runnable changed) {
        this.meters = meters;
        this.quantities = quantities;
        List<Scope> scopes = scopes(sites, before.meterId);
        scope = form.search(
                "meterId",
                say("alarms.rule.scope"),
                scopes,
                Scope::name,
                scopes.stream()
                        .filter(one -> one.meter() == null
                                ? Objects.equals(before.siteId, one.site().id())
                                : Objects.equals(before.meterId, one.meter().id()))
                        .findFirst()
                        .orElse(null));
        condition = form.choice(
                "condition",
                say("alarms.rule.condition"),
                List.of(Condition.values()),
                one -> say(one.label()),
                requireNonNullElse(before.condition, Condition.ABOVE));
        Optional<Quantity> named = Optional.ofNullable(before.quantity).map(Quantity::of);
        quantity = form.search(
                "quantity",
                say("alarms.rule.quantity"),
                named.stream().toList(),
                one -> say(one.label()),
                named.orElse(null));
        quantity.setClearButtonVisible(true);
        threshold = form.number("threshold", "", before.threshold);
        low = form.number("low", say("alarms.rule.low"), before.low);
        high = form.number("high", say("alarms.rule.high"), before.high);
        period = form.choice(
                "period",
                say("alarms.rule.period"),
                List.of(BudgetPeriod.values()),
                one -> say(one.label()),
                requireNonNullElse(before.period, BudgetPeriod.MONTH));
        window = form.choice(
                "window",
                say("alarms.rule.window"),
                DemandWindow.FIXED,
                one -> say(one.label()),
                Optional.ofNullable(before.window).flatMap(DemandWindow::find).orElse(DemandWindow.QUARTER_HOUR));
        hysteresis = form.number("hysteresis", say("alarms.rule.hysteresis"), before.hysteresis)
                .withHelp(say("alarms.rule.hysteresis.help"));
        delay = form.number("delaySeconds", say("alarms.rule.delay"), before.delaySeconds)
                .withUnit("s")
                .withHelp(say("alarms.rule.delay.help"));
        offerQuantities(named.stream());
        scope.addValueChangeListener(change -> offerQuantities(Stream.empty()));
        condition.addValueChangeListener(change -> offerQuantities(Stream.empty()));
        quantity.addValueChangeListener(change -> arrange());
        Stream.<HasValue<?, ?>>of(scope, condition, quantity, threshold, low, high, period, window, hysteresis, delay)
                .forEach(field -> field.addValueChangeListener(change -> changed.run()));
    }

    void fill(RuleDraft draft) {
        Scope chosen = scope.getValue();
        Meter meter = chosen == null ? null : chosen.meter();
        draft.siteId = chosen == null ? null : chosen.site().id();
        draft.meterId = meter == null ? null : meter.id();
        draft.condition = condition.getValue();
        draft.quantity = quantity.getOptionalValue().map(Quantity::name).orElse(null);
        draft.threshold = threshold.numberIfShown();
        draft.low = low.numberIfShown();
        draft.high = high.numberIfShown();
        draft.period = period.getValue();
        draft.window = window.getValue().length().toString();
        draft.hysteresis = hysteresis.numberIfShown();
        draft.delaySeconds = delay.isVisible() ? delay.wholeNumber() : null;
    }

    private List<Scope> scopes(Sites sites, @Nullable Long present) {
        Function<Meter, String> names = Names.ofMeters(sites);
        return Stream.concat(
                        Visitor.reach().wholeSites().stream()
                                .map(site -> new Scope(site, null, say("alarms.rule.allOf", site.name()))),
                        Visitor.reach().meters().stream()
                                .filter(meter -> !meter.archived() || Objects.equals(present, meter.id()))
                                .map(meter -> new Scope(sites.get(meter.siteId()), meter, names.apply(meter))))
                .toList();
    }

    private void offerQuantities(Stream<Quantity> also) {
        Quantity chosen = quantity.getValue();
        Stream<Quantity> known = condition.getValue() == Condition.ENERGY_BUDGET
                ? Stream.of(Counter.values()).map(Counter::quantity)
                : watched().flatMap(meter -> quantities.of(meter).stream());
        SortedSet<Quantity> offered = Stream.concat(also, known)
                .filter(one -> RuleCheck.suits(condition.getValue(), one))
                .collect(Collectors.toCollection(TreeSet::new));
        quantity.setItems(offered);
        quantity.setValue(chosen != null && offered.contains(chosen) ? chosen : null);
        quantity.setHelperText(scope.isEmpty() || !offered.isEmpty() ? null : say("alarms.rule.quantity.none"));
        arrange();
    }

    private Stream<Meter> watched() {
        return scope.getOptionalValue().stream()
                .flatMap(chosen -> chosen.meter() != null
                        ? Stream.of(chosen.meter())
                        : meters.active().stream()
                                .filter(meter -> meter.siteId() == chosen.site().id()));
    }

    private void arrange() {
        Condition chosen = condition.getValue();
        String word = chosen.name().toLowerCase(Locale.ROOT);
        condition.setHelperText(say("alarms.help." + word));
        quantity.setVisible(chosen.takesQuantity());
        quantity.setPlaceholder(
                switch (chosen) {
                    case FLAG -> say("alarm.anyFault");
                    case REVERSE_POWER -> say(Quantity.ACTIVE_POWER.label());
                    case ENERGY_BUDGET -> say(Quantity.ACTIVE_IMPORT.label());
                    default -> "";
                });
        threshold.setVisible(chosen.takesThreshold());
        threshold.setLabel(say(chosen.budget() ? "alarms.rule.budget" : "alarms.rule.threshold"));
        threshold.setPlaceholder(
                chosen == Condition.DEMAND_FORECAST
                        ? say("alarm.contractPower")
                        : RuleCheck.usualThreshold(chosen).map(Numbers::exact).orElse(""));
        low.setVisible(chosen.range());
        high.setVisible(chosen.range());
        period.setVisible(chosen.budget());
        window.setVisible(chosen == Condition.DEMAND_FORECAST);
        hysteresis.setVisible(chosen.takesHysteresis());
        delay.setVisible(chosen.takesDelay());
        String unit = switch (chosen) {
            case REVERSE_POWER, DEMAND_FORECAST -> "W";
            case COST_BUDGET ->
                scope.getOptionalValue()
                        .map(one -> one.site().currency().getCurrencyCode())
                        .orElse("");
            case UNUSUAL_CONSUMPTION -> "%";
            default ->
                quantity.getOptionalValue().map(Quantity::unit).orElse(chosen == Condition.ENERGY_BUDGET ? "Wh" : "");
        };
        Stream.of(threshold, low, high, hysteresis).forEach(field -> field.withUnit(unit));
    }
}

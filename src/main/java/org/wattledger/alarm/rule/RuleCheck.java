package org.wattledger.alarm.rule;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wattledger.alarm.notice.Channels;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.demand.DemandWindow;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Pushes;

/** Turns a draft into a rule, or refuses it. */
@Singleton
public final class RuleCheck {

    private static final int WEEK_SECONDS = 7 * 24 * 3600;
    private static final int SHORTEST_FOLLOW_UP_SECONDS = 60;

    /** 100 W is above what an idle circuit shows by noise. */
    private static final Map<Condition, BigDecimal> USUAL_THRESHOLDS = Map.of(
            Condition.REVERSE_POWER, BigDecimal.valueOf(100), Condition.UNUSUAL_CONSUMPTION, BigDecimal.valueOf(50));

    private static final int PUSH_SILENCE_SECONDS = 3600;

    private final Sites sites;
    private final Meters meters;
    private final RuleFit fit;
    private final Channels channels;

    RuleCheck(Sites sites, Meters meters, RuleFit fit, Channels channels) {
        this.sites = sites;
        this.meters = meters;
        this.fit = fit;
        this.channels = channels;
    }

    /** Checks all but the name and the channels, on which it does not depend when a rule fires. */
    public Rule trial(RuleDraft draft) {
        Rule rule = build(draft, 0, "", new Rule.Routing(List.of(), null, null, List.of()), false);
        fit.check(rule);
        return rule;
    }

    Rule check(RuleDraft draft, @Nullable Rule before) {
        Rule rule = build(
                draft,
                before == null ? 0 : before.id(),
                Check.name("name", draft.name),
                routing(draft),
                before != null && before.preset());
        // A rule whose meter has changed under it can still be renamed or switched off.
        if (before == null
                || rule.condition() != before.condition()
                || !Objects.equals(rule.meterId(), before.meterId())
                || !Objects.equals(rule.siteId(), before.siteId())
                || !Objects.equals(rule.quantity(), before.quantity())
                || (rule.threshold() == null && before.threshold() != null)
                || (rule.delay().isZero() && !before.delay().isZero())) {
            fit.check(rule);
        }
        return rule;
    }

    private Rule build(RuleDraft draft, long id, String name, Rule.Routing routing, boolean preset) {
        Meter meter = meter(draft);
        Condition condition = Check.required("condition", draft.condition);
        boolean silence = condition == Condition.OFFLINE && meter != null && meter.polling() == null;
        int delay = requireNonNullElse(draft.delaySeconds, silence ? PUSH_SILENCE_SECONDS : 0);
        Rule rule = new Rule(
                id,
                name,
                meter == null ? draft.siteId : null,
                draft.meterId,
                condition,
                condition.takesQuantity() ? quantity(condition, draft.quantity) : null,
                condition.takesThreshold() ? threshold(condition, draft.threshold) : null,
                condition.range() ? Check.decimal("low", draft.low) : null,
                condition.range() ? Check.decimal("high", draft.high) : null,
                condition.takesHysteresis() && draft.hysteresis != null
                        ? notNegative("hysteresis", draft.hysteresis)
                        : null,
                condition.budget() ? Check.required("period", draft.period) : null,
                condition == Condition.DEMAND_FORECAST
                        ? DemandWindow.parse("window", requireNonNullElse(draft.window, "PT15M"))
                        : null,
                Duration.ofSeconds(condition.takesDelay() ? Check.range("delaySeconds", delay, 0, WEEK_SECONDS) : 0),
                requireNonNullElse(draft.severity, Severity.WARNING),
                Schedule.of(draft.schedule),
                routing,
                requireNonNullElse(draft.enabled, true),
                preset);
        if (condition.range()) {
            checkRange(rule);
        }
        return rule;
    }

    private @Nullable Meter meter(RuleDraft draft) {
        Long meterId = draft.meterId;
        Long siteId = draft.siteId;
        if (siteId != null && sites.find(siteId).isEmpty()) {
            throw Refusal.invalid("siteId", "inventory.site.unknown", siteId);
        }
        if (meterId == null) {
            if (siteId == null) {
                throw Refusal.invalid("meterId", "alarm.rule.scope");
            }
            return null;
        }
        Meter meter =
                meters.find(meterId).orElseThrow(() -> Refusal.invalid("meterId", "inventory.meter.unknown", meterId));
        if (siteId != null && siteId != meter.siteId()) {
            throw Refusal.invalid("siteId", "alarm.rule.otherSite", meter.name());
        }
        return meter;
    }

    private static @Nullable Quantity quantity(Condition condition, @Nullable String name) {
        if (name == null && condition == Condition.FLAG) {
            return null;
        }
        Quantity usual = switch (condition) {
            case REVERSE_POWER -> Quantity.ACTIVE_POWER;
            case ENERGY_BUDGET -> Quantity.ACTIVE_IMPORT;
            default -> null;
        };
        Quantity quantity = name == null && usual != null ? usual : Pushes.quantity("quantity", name);
        if (!suits(condition, quantity)) {
            throw Refusal.invalid("quantity", "alarm.rule.unsuited", quantity.name(), condition.label());
        }
        return quantity;
    }

    /** Whether a condition that takes a quantity can be about this one. */
    public static boolean suits(Condition condition, Quantity quantity) {
        return switch (condition) {
            case REVERSE_POWER -> quantity.name().matches("power\\.active(\\.l[123])?");
            case FLAG -> quantity.family().equals("flag");
            case ENERGY_BUDGET -> Counter.find(quantity).isPresent();
            default -> true;
        };
    }

    /** The threshold that a condition has when none is given. */
    public static Optional<BigDecimal> usualThreshold(Condition condition) {
        return Optional.ofNullable(USUAL_THRESHOLDS.get(condition));
    }

    private static @Nullable BigDecimal threshold(Condition condition, @Nullable BigDecimal entered) {
        BigDecimal given = entered != null ? entered : USUAL_THRESHOLDS.get(condition);
        return switch (condition) {
            case ABOVE, BELOW -> Check.decimal("threshold", given);
            case REVERSE_POWER -> notNegative("threshold", requireNonNull(given));
            case DEMAND_FORECAST -> given == null ? null : Check.positive("threshold", given);
            default -> Check.positive("threshold", given);
        };
    }

    private static BigDecimal notNegative(String field, BigDecimal given) {
        if (given.signum() < 0) {
            throw Refusal.invalid(field, "alarm.rule.negative");
        }
        return Check.decimal(field, given);
    }

    private static void checkRange(Rule rule) {
        BigDecimal width = requireNonNull(rule.high()).subtract(requireNonNull(rule.low()));
        if (width.signum() < 0) {
            throw Refusal.invalid("high", "alarm.rule.backwards");
        }
        BigDecimal hysteresis = requireNonNullElse(rule.hysteresis(), BigDecimal.ZERO);
        if (rule.condition() == Condition.OUTSIDE && hysteresis.add(hysteresis).compareTo(width) > 0) {
            throw Refusal.invalid("hysteresis", "alarm.rule.neverClears");
        }
    }

    private Rule.Routing routing(RuleDraft draft) {
        List<Long> escalation = channelIds("escalationChannelIds", draft.escalationChannelIds);
        if (draft.escalateSeconds != null && escalation.isEmpty()) {
            throw Refusal.invalid("escalationChannelIds", "alarm.rule.escalateToWhom");
        }
        if (draft.escalateSeconds == null && !escalation.isEmpty()) {
            throw Refusal.invalid("escalateSeconds", "alarm.rule.escalateWhen");
        }
        return new Rule.Routing(
                channelIds("channelIds", draft.channelIds),
                followUp("remindSeconds", draft.remindSeconds),
                followUp("escalateSeconds", draft.escalateSeconds),
                escalation);
    }

    private static @Nullable Integer followUp(String field, @Nullable Integer seconds) {
        return seconds == null ? null : Check.range(field, seconds, SHORTEST_FOLLOW_UP_SECONDS, WEEK_SECONDS);
    }

    private List<Long> channelIds(String field, @Nullable List<Long> given) {
        List<Long> ids = requireNonNullElse(given, List.<Long>of()).stream()
                .map(id -> Check.required(field, id))
                .distinct()
                .sorted()
                .toList();
        for (long id : ids) {
            if (channels.find(id).isEmpty()) {
                throw Refusal.invalid(field, "notice.channel.unknown", id);
            }
        }
        return ids;
    }
}

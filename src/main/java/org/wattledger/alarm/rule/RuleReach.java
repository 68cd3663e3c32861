package org.wattledger.alarm.rule;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.alarm.notice.Channel;
import org.wattledger.alarm.notice.Channels;
import org.wattledger.inventory.Meter;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;
import org.wattledger.reach.Reach;

/**
 * The rules and channels that a user may know. A limited user reads every rule that watches one of their meters, and
 * changes those that watch nothing else. The channels of the latter are the only ones that they know.
 */
@Singleton
public final class RuleReach {
    private final Rules rules;
    private final Channels channels;

    RuleReach(Rules rules, Channels channels) {
        this.rules = rules;
        this.channels = channels;
    }

    public static boolean mayChange(Reach reach, Rule rule) {
        Long meterId = rule.meterId();
        return meterId != null ? reach.hasMeter(meterId) : reach.hasWholeSite(Objects.requireNonNull(rule.siteId()));
    }

    /** In order of id. */
    public List<Rule> rules(Reach reach) {
        List<Meter> own = reach.meters();
        return rules.all().stream().filter(rule -> sees(reach, own, rule)).toList();
    }

    public Rule rule(Reach reach, long id) {
        return rules.find(id)
                .filter(rule -> sees(reach, reach.meters(), rule))
                .orElseThrow(() -> Refusal.notFound("alarm.rule.unknown", id));
    }

    /** Without the channels of a rule that the user may only read. */
    public static RuleDraft shown(Reach reach, Rule rule) {
        RuleDraft draft = rule.draft();
        if (!mayChange(reach, rule)) {
            draft.channelIds = null;
            draft.escalationChannelIds = null;
        }
        return draft;
    }

    public Rule create(Reach reach, RuleDraft draft) {
        return rules.create(checked(reach, draft));
    }

    public Rule update(Reach reach, long id, Consumer<RuleDraft> change) {
        return rules.update(forChange(reach, id).id(), change.andThen(draft -> checked(reach, draft)));
    }

    public void delete(Reach reach, long id) {
        rules.delete(forChange(reach, id).id());
    }

    /** Refuses a draft that names anything out of reach. */
    public RuleDraft checked(Reach reach, RuleDraft draft) {
        if (!reach.limited()) {
            return draft;
        }
        Long siteId = draft.siteId;
        if (siteId != null && reach.findSite(siteId).isEmpty()) {
            throw Refusal.invalid("siteId", "inventory.site.unknown", siteId);
        }
        if (draft.meterId != null) {
            reach.meter("meterId", draft.meterId);
        } else if (siteId != null && !reach.hasWholeSite(siteId)) {
            throw Refusal.invalid("siteId", "reach.rule.site");
        }
        Set<Long> known = channelIds(reach);
        requireAmong(known, "channelIds", draft.channelIds);
        requireAmong(known, "escalationChannelIds", draft.escalationChannelIds);
        return draft;
    }

    /** In order of id. */
    public List<Channel> channels(Reach reach) {
        if (!reach.limited()) {
            return channels.all();
        }
        Set<Long> known = channelIds(reach);
        return channels.all().stream()
                .filter(channel -> known.contains(channel.id()))
                .toList();
    }

    public Channel channel(Reach reach, long id) {
        return channels(reach).stream()
                .filter(channel -> channel.id() == id)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("notice.channel.unknown", id));
    }

    private Rule forChange(Reach reach, long id) {
        Rule rule = rule(reach, id);
        if (!mayChange(reach, rule)) {
            throw Refusal.forbidden("reach.rule.site");
        }
        return rule;
    }

    private Set<Long> channelIds(Reach reach) {
        return rules.all().stream()
                .filter(rule -> mayChange(reach, rule))
                .map(Rule::routing)
                .flatMap(routing ->
                        Stream.concat(routing.channelIds().stream(), routing.escalationChannelIds().stream()))
                .collect(Collectors.toSet());
    }

    private static boolean sees(Reach reach, List<Meter> own, Rule rule) {
        return mayChange(reach, rule) || own.stream().anyMatch(rule::covers);
    }

    private static void requireAmong(Set<Long> known, String field, @Nullable List<Long> ids) {
        for (Long id : Objects.requireNonNullElse(ids, List.<Long>of())) {
            if (!known.contains(Check.required(field, id))) {
                throw Refusal.invalid(field, "notice.channel.unknown", id);
            }
        }
    }
}

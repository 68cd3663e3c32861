package org.wattledger.alarm.rule;

import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.wattledger.access.Users;
import org.wattledger.alarm.notice.ChannelDeleting;
import org.wattledger.alarm.notice.Channels;
import org.wattledger.audit.Audit;
import org.wattledger.database.Sql;
import org.wattledger.inventory.MeterErasing;
import org.wattledger.inventory.SiteDeleting;
import org.wattledger.message.Refusal;

/** Keeps the rules. */
@Singleton
public class Rules {

    private final RuleTable table;
    private final RuleCheck check;
    private final Channels channels;
    private final Users users;
    private final Sql sql;
    private final Event<RulesChanged> changed;
    private final Audit audit;

    Rules(
            RuleTable table,
            RuleCheck check,
            Channels channels,
            Users users,
            Sql sql,
            Event<RulesChanged> changed,
            Audit audit) {
        this.table = table;
        this.check = check;
        this.channels = channels;
        this.users = users;
        this.sql = sql;
        this.changed = changed;
        this.audit = audit;
    }

    /** In order of id. */
    public List<Rule> all() {
        return table.all();
    }

    public Optional<Rule> find(long id) {
        return table.find(id);
    }

    public Rule get(long id) {
        return find(id).orElseThrow(() -> Refusal.notFound("alarm.rule.unknown", id));
    }

    /** Differs after any change to the rules, or to the limits of those who may change them, on whichever node. */
    public String revision() {
        return table.revision() + "/" + users.limitsRevision();
    }

    @Transactional
    public Rule create(RuleDraft draft) {
        return create(draft, false);
    }

    Rule create(RuleDraft draft, boolean preset) {
        edit();
        Rule rule = get(table.save(check.check(draft, null), preset));
        audit.changed(rule.subject(), null, rule.draft());
        return rule;
    }

    /** The edit gets the rule as it is now, and changes what it wants changed. */
    @Transactional
    public Rule update(long id, Consumer<RuleDraft> change) {
        edit();
        Rule before = get(id);
        RuleDraft draft = before.draft();
        change.accept(draft);
        Rule rule = get(table.save(check.check(draft, before), before.preset()));
        audit.changed(rule.subject(), before.draft(), rule.draft());
        return rule;
    }

    /** Its alarms stay in the history, and those that are active are withdrawn. */
    @Transactional
    public void delete(long id) {
        edit();
        Rule rule = get(id);
        table.delete(id);
        audit.changed(rule.subject(), rule.draft(), null);
    }

    /** A rule that lost its channel unnoticed would reach nobody. */
    void keep(@Observes ChannelDeleting channel) {
        table.nameOfOneUsing(channel.channel().id()).ifPresent(rule -> {
            throw Refusal.conflict(
                    null, "alarm.rule.usesChannel", channel.channel().name(), rule);
        });
    }

    void deleteOfSite(@Observes SiteDeleting site) {
        edit();
        table.idsOfSite(site.siteId()).forEach(this::delete);
    }

    void deleteOfMeter(@Observes MeterErasing meter) {
        edit();
        table.idsOfMeter(meter.meterId()).forEach(this::delete);
    }

    private void edit() {
        channels.holdStill();
        sql.afterCommit(() -> changed.fire(new RulesChanged()));
    }
}

package org.wattledger.alarm.rule;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.wattledger.audit.Actor;
import org.wattledger.database.Sql;
import org.wattledger.inventory.InventoryChanged;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Message;

/** Gives a site, with its first meter, the rules that suit any meter. They watch each meter that is added later too. */
@Singleton
final class Presets {

    private static final Message OFFLINE = Message.of("alarm.preset.offline");
    private static final Message FAULT = Message.of("alarm.preset.fault");
    private static final Message DEMAND = Message.of("alarm.preset.demand");
    static final List<Message> NAMES = List.of(OFFLINE, FAULT, DEMAND);

    /** Long enough for a gateway to restart, a motor to start and a forecast to settle. */
    private static final int DELAY_SECONDS = 120;

    private final Set<Long> served = ConcurrentHashMap.newKeySet();
    private final Sites sites;
    private final Meters meters;
    private final Rules rules;
    private final Sql sql;

    Presets(Sites sites, Meters meters, Rules rules, Sql sql) {
        this.sites = sites;
        this.meters = meters;
        this.rules = rules;
        this.sql = sql;
    }

    void onStart(@Observes StartupEvent event) {
        giveToNewSites();
    }

    void onChange(@Observes InventoryChanged change) {
        giveToNewSites();
    }

    private void giveToNewSites() {
        meters.active().stream()
                .map(Meter::siteId)
                .distinct()
                .filter(id -> !served.contains(id) && sites.find(id).isPresent())
                .forEach(this::give);
    }

    private void give(long siteId) {
        sql.transaction(() -> {
            if (sql.update("INSERT INTO alarm_preset_site VALUES (?) ON CONFLICT DO NOTHING", siteId) == 1) {
                add(siteId, OFFLINE, Condition.OFFLINE);
                add(siteId, FAULT, Condition.FLAG);
                add(siteId, DEMAND, Condition.DEMAND_FORECAST);
            }
        });
        served.add(siteId);
    }

    private void add(long siteId, Message name, Condition condition) {
        RuleDraft draft = new RuleDraft();
        draft.name = name.toString();
        draft.siteId = siteId;
        draft.condition = condition;
        draft.delaySeconds = DELAY_SECONDS;
        Actor.AUTOMATIC.run(() -> rules.create(draft, true));
    }
}

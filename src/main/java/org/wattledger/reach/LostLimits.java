package org.wattledger.reach;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.User;
import org.wattledger.access.Users;
import org.wattledger.audit.Action;
import org.wattledger.audit.Audit;
import org.wattledger.inventory.MeterErasing;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.SiteDeleting;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Message;

/** The database takes a deleted site or an erased meter out of users' limits. This tells the audit log. */
@Singleton
final class LostLimits {

    private final Users users;
    private final Sites sites;
    private final Meters meters;
    private final Audit audit;

    LostLimits(Users users, Sites sites, Meters meters, Audit audit) {
        this.users = users;
        this.sites = sites;
        this.meters = meters;
        this.audit = audit;
    }

    void ofSite(@Observes SiteDeleting site) {
        Message why = Message.of("audit.lostSite", sites.get(site.siteId()).name());
        record("siteIds", User::siteIds, site.siteId(), why);
    }

    void ofMeter(@Observes MeterErasing meter) {
        Message why = Message.of("audit.lostMeter", meters.get(meter.meterId()).name());
        record("meterIds", User::meterIds, meter.meterId(), why);
    }

    private void record(String field, Function<User, @Nullable List<Long>> limit, long lost, Message why) {
        for (User user : users.all()) {
            List<Long> before = limit.apply(user);
            if (before != null && before.contains(lost)) {
                List<Long> after = before.stream().filter(id -> id != lost).toList();
                audit.record(user.subject(), Action.UPDATE, why, Map.of(field, before), Map.of(field, after));
            }
        }
    }
}

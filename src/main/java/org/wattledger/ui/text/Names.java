package org.wattledger.ui.text;

import static org.wattledger.ui.text.Words.say;

import java.util.function.Function;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Sites;
import org.wattledger.profile.Profile;
import org.wattledger.ui.session.Visitor;

/** Names that tell things apart in a list that spans sites. */
public final class Names {

    private Names() {}

    /** A meter's name is unique only among the meters in use at its site. */
    public static Function<Meter, String> ofMeters(Sites sites) {
        boolean several = Visitor.reach().sites().size() > 1;
        return meter -> {
            String name = several ? withSite(meter.name(), meter.siteId(), sites) : meter.name();
            return meter.archived() ? say("meter.archivedName", name) : name;
        };
    }

    public static Function<Bus, String> ofBuses(Sites sites) {
        return bus -> withSite(bus.name(), bus.siteId(), sites);
    }

    public static String of(Profile profile) {
        return say(profile.translated(profile.name()));
    }

    private static String withSite(String name, long siteId, Sites sites) {
        return sites.all().size() > 1 ? name + " · " + sites.get(siteId).name() : name;
    }
}

package org.wattledger.publish;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wattledger.alarm.Alarm;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.profile.Quantity;

/**
 * What a stream, a scrape or the broker gets. Nothing else decides which meters go out.
 *
 * @param siteId null for every site
 * @param meterIds empty for every meter
 * @param quantities empty for every quantity
 */
public record Selection(@Nullable Long siteId, Set<Long> meterIds, Set<Quantity> quantities) {

    static Selection ofSite(@Nullable Long siteId) {
        return new Selection(siteId, Set.of(), Set.of());
    }

    /** The chosen meters that are not archived. */
    List<Meter> among(Meters meters) {
        return meters.active().stream()
                .filter(meter -> hasSite(meter.siteId()) && (meterIds.isEmpty() || meterIds.contains(meter.id())))
                .toList();
    }

    boolean has(Quantity quantity) {
        return quantities.isEmpty() || quantities.contains(quantity);
    }

    /** An alarm about a whole bus concerns each meter on it. */
    boolean has(Alarm alarm, Meters meters) {
        return hasSite(alarm.siteId())
                && (meterIds.isEmpty()
                        || meterIds.stream()
                                .flatMap(id -> meters.find(id).stream())
                                .anyMatch(meter -> concerns(alarm, meter)));
    }

    private static boolean concerns(Alarm alarm, Meter meter) {
        Meter.Polling polling = meter.polling();
        return Objects.equals(alarm.meterId(), meter.id())
                || (polling != null && Objects.equals(alarm.busId(), polling.busId()));
    }

    private boolean hasSite(long id) {
        return siteId == null || siteId == id;
    }
}

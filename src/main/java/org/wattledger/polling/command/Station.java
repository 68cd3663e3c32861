package org.wattledger.polling.command;

import static java.util.Objects.requireNonNull;

import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.Meter;
import org.wattledger.profile.Order;
import org.wattledger.profile.Profile;

/** A polled meter with its profile, its bus, and the other meters that are polled there. */
record Station(Meter meter, Meter.Polling polling, Profile profile, Bus bus, ZoneId zone, List<Meter> neighbours) {

    static int unitOf(Meter polled) {
        return requireNonNull(polled.polling()).unitId();
    }

    /** The meters that an order writes to. */
    List<Meter> reachedBy(Order order) {
        return Stream.concat(Stream.of(meter), order.broadcast() ? neighbours.stream() : Stream.empty())
                .toList();
    }
}

package org.wattledger.polling;

import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.InventoryChanged;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.message.Message;
import org.wattledger.modbus.Transport;
import org.wattledger.node.News;
import org.wattledger.node.Nodes;

/** Takes this node's {@link Shares share} of the buses, and lets go of the rest once their workers have ended. */
@Singleton
final class BusOwnership {

    private static final long PAUSE_MILLIS = 500;

    private final Nodes nodes;
    private final Buses buses;
    private final Meters meters;
    private final BusWorkers workers;
    private final MeterStates states;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "bus-ownership"));
    private boolean started;

    BusOwnership(Nodes nodes, Buses buses, Meters meters, BusWorkers workers, MeterStates states) {
        this.nodes = nodes;
        this.buses = buses;
        this.meters = meters;
        this.workers = workers;
        this.states = states;
    }

    synchronized void start(@Observes StartupEvent event, News news) {
        workers.start();
        news.whenMissed(workers::followAll);
        started = true;
        settle();
        var unused = timer.scheduleWithFixedDelay(this::round, PAUSE_MILLIS, PAUSE_MILLIS, TimeUnit.MILLISECONDS);
    }

    synchronized void stop(@Observes ShutdownEvent event) throws InterruptedException {
        started = false;
        timer.shutdown();
        workers.stop();
    }

    /** At once, so that a bus can be used as soon as it is saved. */
    void changed(@Observes InventoryChanged change) {
        if (change.kind() == InventoryChanged.Kind.BUS) {
            settle();
        }
    }

    private void round() {
        try {
            settle();
            if (nodes.leading() && nodes.inTouch()) {
                reportOrphans();
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            Log.debug("The buses cannot be shared out now", e);
        }
    }

    private synchronized void settle() {
        if (!started) {
            return;
        }
        List<Bus> all = buses.all();
        Map<Long, String> owners = nodes.owners();
        Map<Long, String> shares = Shares.of(nodes.members(), all, owners);
        boolean sure = nodes.alone() || nodes.inTouch();
        Set<Long> polled = new HashSet<>();
        for (Bus bus : all) {
            boolean share = nodes.name().equals(shares.get(bus.id()));
            boolean held = nodes.holds(bus.id());
            boolean movable = bus.enabled() && bus.node() == null;
            if (sure
                    ? (share && (held || nodes.claim(bus.id()))) || (held && movable && workers.inUse(bus.id()))
                    : held && (movable ? bearsTwoMasters(bus) : share)) {
                polled.add(bus.id());
            }
        }
        workers.run(polled);
        if (sure) {
            owners.keySet().stream()
                    .filter(busId -> nodes.holds(busId) && !workers.onLine(busId))
                    .forEach(nodes::release);
        }
    }

    /**
     * A node that is out of touch cannot tell whether the database is down or another node has taken over. Modbus TCP
     * matches each reply to its request, so polling on is harmless either way; RTU frames would be taken for each other.
     */
    private static boolean bearsTwoMasters(Bus bus) {
        return bus.endpoint().transport() == Transport.TCP;
    }

    /** Nobody polls a bus that is pinned to an absent node, so nobody else would say that its meters are silent. */
    private void reportOrphans() {
        for (Bus bus : buses.all()) {
            String pin = bus.node();
            if (bus.enabled() && pin != null && !nodes.members().contains(pin)) {
                for (Meter meter : meters.onBus(bus.id())) {
                    states.orphaned(meter.id(), Message.of("node.busOrphaned", bus.name(), pin));
                }
            }
        }
    }
}

package org.wattledger.polling;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.Meter;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.Failure;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.Request;
import org.wattledger.node.Nodes;
import org.wattledger.profile.Pacing;
import org.wattledger.profile.Profile;
import org.wattledger.profile.Profiles;

/** The only way to talk to a meter. Each request goes to the bus's worker, on whichever node that is by then. */
@Singleton
public final class BusAccess {

    /** How long a request waits for a bus that is changing hands. */
    private static final Duration HAND_OVER = Duration.ofSeconds(15);

    private static final Duration PAUSE = Duration.ofMillis(200);

    /** Empty when the bus was not there after all, so that nothing was done. */
    private interface Attempt<T> {
        Optional<T> at(String node) throws ModbusException;
    }

    private final Buses buses;
    private final Profiles profiles;
    private final BusWorkers workers;
    private final RemoteBuses remote;
    private final Nodes nodes;

    BusAccess(Buses buses, Profiles profiles, BusWorkers workers, RemoteBuses remote, Nodes nodes) {
        this.buses = buses;
        this.profiles = profiles;
        this.workers = workers;
        this.remote = remote;
        this.nodes = nodes;
    }

    /** Opens a conversation with a polled meter, at its profile's pace. */
    public Conversation converse(Meter meter) {
        Meter.Polling polling = meter.polling();
        if (polling == null || meter.archived()) {
            throw Refusal.conflict(null, "polling.notPolled", meter.name());
        }
        Profile profile = profiles.find(polling.profile())
                .orElseThrow(() -> Refusal.conflict(null, "polling.profileMissing", polling.profile()));
        return converse(polling.busId(), polling.unitId(), profile.pacing());
    }

    /** Opens a conversation with any unit on a bus, such as a meter at the address that it has just been given. */
    public Conversation converse(long busId, int unitId, Pacing pacing) {
        return new Conversation(master(busId), new Target(unitId, pacing));
    }

    /** What has happened on a bus since it was started, moved or given another address. A paused bus has nothing to show. */
    public BusDiagnostics diagnostics(long busId) {
        return nodes.ownerOf(buses.get(busId).id())
                .filter(node -> !node.equals(nodes.name()))
                .map(node -> remote.diagnostics(node, busId))
                .orElseGet(() -> workers.diagnostics(busId));
    }

    Master master(long busId) {
        Bus bus = buses.get(busId);
        if (!bus.enabled()) {
            throw Refusal.conflict(null, "polling.busPaused", bus.name());
        }
        if (orphaned(bus)) {
            throw Refusal.unavailable("node.busOrphaned", bus.name(), String.valueOf(bus.node()));
        }
        return new Route(bus);
    }

    private boolean orphaned(Bus bus) {
        return bus.node() != null && !nodes.members().contains(bus.node());
    }

    private final class Route implements Master {

        private final Bus bus;

        Route(Bus bus) {
            this.bus = bus;
        }

        @Override
        public Endpoint endpoint() {
            return buses.find(bus.id()).orElse(bus).endpoint();
        }

        @Override
        public int[] send(Target target, Request request, boolean broadcast) throws ModbusException {
            return atOwner(node -> {
                if (!node.equals(nodes.name())) {
                    return remote.send(node, bus.id(), target, request, broadcast);
                }
                BusWorker worker = workers.find(bus.id()).orElse(null);
                return worker == null ? Optional.empty() : Optional.of(worker.send(target, request, broadcast));
            });
        }

        @Override
        public Runnable hold(int unit) {
            try {
                return atOwner(node -> node.equals(nodes.name())
                        ? workers.find(bus.id()).map(worker -> worker.hold(unit))
                        : remote.hold(node, bus.id(), unit));
            } catch (ModbusException e) {
                throw Refusal.unavailable(e.reason());
            }
        }

        private <T> T atOwner(Attempt<T> attempt) throws ModbusException {
            long deadline = System.nanoTime() + HAND_OVER.toNanos();
            while (true) {
                String node = nodes.ownerOf(bus.id()).orElse(null);
                Optional<T> done = node == null ? Optional.empty() : attempt.at(node);
                if (done.isPresent()) {
                    return done.get();
                }
                if (buses.find(bus.id())
                                .filter(now -> now.enabled() && !orphaned(now))
                                .isEmpty()
                        || workers.stopped()
                        || Thread.currentThread().isInterrupted()
                        || System.nanoTime() - deadline > 0) {
                    throw new ModbusException(Failure.UNREACHABLE, Message.of("polling.stopped"));
                }
                LockSupport.parkNanos(PAUSE.toNanos());
                nodes.refresh();
            }
        }
    }
}

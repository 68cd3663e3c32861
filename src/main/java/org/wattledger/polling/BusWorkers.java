package org.wattledger.polling;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.InventoryChanged;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.profile.Pacing;
import org.wattledger.profile.Profile;
import org.wattledger.profile.ProfileChanged;
import org.wattledger.profile.Profiles;

/** Keeps one worker for each enabled bus in step with the inventory, and is the only way to talk to a meter. */
@Singleton
public final class BusWorkers {

    private static final Duration GRACE = Duration.ofSeconds(2);

    private record Running(BusWorker worker, BusTraffic traffic) {}

    private record Placement(long busId, Assignment assignment) {}

    private final Buses buses;
    private final Meters meters;
    private final Profiles profiles;
    private final MeterStates states;
    private final PolledReadings readings;
    private final PollingMetrics metrics;
    private final Clock clock;
    private final Map<Long, Running> running = new ConcurrentHashMap<>();
    private final Map<Long, Placement> placements = new ConcurrentHashMap<>();
    private boolean started;

    BusWorkers(
            Buses buses,
            Meters meters,
            Profiles profiles,
            MeterStates states,
            PolledReadings readings,
            PollingMetrics metrics,
            Clock clock) {
        this.buses = buses;
        this.meters = meters;
        this.profiles = profiles;
        this.states = states;
        this.readings = readings;
        this.metrics = metrics;
        this.clock = clock;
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
        return new Conversation(worker(busId), new Target(unitId, pacing));
    }

    /** What has happened on a bus since it was started or given another address. A paused bus has nothing to show. */
    public BusDiagnostics diagnostics(long busId) {
        Running bus = running.get(buses.get(busId).id());
        return (bus == null ? new BusTraffic(clock) : bus.traffic()).diagnostics();
    }

    BusWorker worker(long busId) {
        Running bus = running.get(busId);
        if (bus == null) {
            throw Refusal.conflict(null, "polling.busPaused", buses.get(busId).name());
        }
        return bus.worker();
    }

    synchronized void start(@Observes StartupEvent event) {
        states.load();
        readings.start();
        started = true;
        buses.all().forEach(bus -> followBus(bus.id()));
        meters.all().forEach(meter -> followMeter(meter.id()));
    }

    synchronized void stop(@Observes ShutdownEvent event) throws InterruptedException {
        started = false;
        List<BusWorker> workers = running.values().stream().map(Running::worker).toList();
        workers.forEach(BusWorker::stop);
        long deadline = System.nanoTime() + GRACE.toNanos();
        workers.forEach(worker -> worker.awaitEnd(deadline));
        readings.close();
        states.close();
    }

    synchronized void inventoryChanged(@Observes InventoryChanged change) {
        if (!started) {
            return;
        }
        if (change.kind() == InventoryChanged.Kind.METER) {
            followMeter(change.id());
        } else if (change.kind() == InventoryChanged.Kind.BUS && followBus(change.id())) {
            followMeters(polling -> polling.busId() == change.id());
        }
    }

    synchronized void profileChanged(@Observes ProfileChanged change) {
        if (started) {
            followMeters(polling -> polling.profile().equals(change.id()));
        }
    }

    /** Says whether a worker came or went. */
    private boolean followBus(long busId) {
        Bus bus = buses.find(busId).filter(Bus::enabled).orElse(null);
        Running now = running.get(busId);
        if (bus != null && now != null) {
            if (!bus.endpoint().equals(now.worker().endpoint())) {
                now.traffic().clear();
            }
            now.worker().configure(bus.endpoint(), bus.timeout());
            return false;
        }
        if (bus != null) {
            running.put(busId, startWorker(bus));
        } else if (now != null) {
            running.remove(busId);
            now.worker().stop();
        }
        return bus != null || now != null;
    }

    private Running startWorker(Bus bus) {
        var traffic = new BusTraffic(clock);
        var outlets = new BusWorker.Outlets(readings::add, report -> polled(report, traffic), exchange -> {
            traffic.exchanged(exchange);
            metrics.exchanged(exchange);
        });
        return new Running(BusWorker.start("bus-" + bus.id(), bus.endpoint(), bus.timeout(), clock, outlets), traffic);
    }

    /** A poll that was under way when its meter was changed or removed no longer speaks for it. */
    private void polled(PollReport report, BusTraffic traffic) {
        metrics.polled(report);
        placements.computeIfPresent(report.meter().meterId(), (id, placement) -> {
            if (placement.assignment().equals(report.meter())) {
                states.polled(report);
                traffic.polled(report);
            }
            return placement;
        });
    }

    private void followMeters(Predicate<Meter.Polling> concerned) {
        for (Meter meter : meters.all()) {
            Meter.Polling polling = meter.polling();
            if (polling != null && concerned.test(polling)) {
                followMeter(meter.id());
            }
        }
    }

    private void followMeter(long meterId) {
        Meter meter = meters.find(meterId).orElse(null);
        Meter.Polling polling = meter == null || meter.archived() ? null : meter.polling();
        Running bus = polling == null ? null : running.get(polling.busId());
        if (polling == null || bus == null) {
            withdraw(meterId, null);
            if (meter == null) {
                states.forget(meterId);
            }
            return;
        }
        Profile profile = profiles.find(polling.profile()).orElse(null);
        if (profile == null) {
            withdraw(meterId, Message.of("polling.profileMissing", polling.profile()));
            return;
        }
        try {
            profile.checkOptions(polling.options());
        } catch (Refusal outdated) {
            withdraw(meterId, Message.of("polling.optionsOutdated", outdated.reason()));
            return;
        }
        var assignment = new Assignment(meterId, polling.unitId(), profile, polling.options(), polling.interval());
        place(new Placement(polling.busId(), assignment), bus.worker());
    }

    private void place(Placement placement, BusWorker worker) {
        long meterId = placement.assignment().meterId();
        Placement before = placements.get(meterId);
        if (placement.equals(before)) {
            return;
        }
        if (before != null && !sameSource(before, placement)) {
            withdraw(meterId, null);
        }
        if (before == null) {
            readings.expect(meterId);
        }
        placements.put(meterId, placement);
        worker.poll(placement.assignment());
    }

    private static boolean sameSource(Placement one, Placement other) {
        return one.busId() == other.busId()
                && one.assignment().unit() == other.assignment().unit()
                && one.assignment()
                        .profile()
                        .id()
                        .equals(other.assignment().profile().id());
    }

    private void withdraw(long meterId, @Nullable Message reason) {
        Placement before = placements.remove(meterId);
        Running bus = before == null ? null : running.get(before.busId());
        if (bus != null) {
            bus.worker().stopPolling(meterId);
            bus.traffic().forget(meterId);
        }
        states.reset(meterId, reason);
    }
}

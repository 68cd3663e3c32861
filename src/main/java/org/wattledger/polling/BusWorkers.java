package org.wattledger.polling;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.InventoryChanged;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.profile.Profile;
import org.wattledger.profile.ProfileChanged;
import org.wattledger.profile.Profiles;

/** Keeps one worker for each bus that this node polls, in step with the inventory. */
@Singleton
final class BusWorkers {

    private static final Duration GRACE = Duration.ofSeconds(2);

    private record Running(BusWorker worker, BusTraffic traffic) {}

    private record Placement(long busId, Assignment assignment) {}

    private final Buses buses;
    private final Meters meters;
    private final Profiles profiles;
    private final MeterStates states;
    private final PolledReadings readings;
    private final PollingMetrics metrics;
    private final Event<BusTaken> taken;
    private final Clock clock;
    private final Map<Long, Running> running = new ConcurrentHashMap<>();
    private final Map<Long, Placement> placements = new ConcurrentHashMap<>();
    private final Map<Long, BusWorker> ending = new HashMap<>();
    private final Set<Long> unfollowed = new HashSet<>();
    private volatile boolean started;

    BusWorkers(
            Buses buses,
            Meters meters,
            Profiles profiles,
            MeterStates states,
            PolledReadings readings,
            PollingMetrics metrics,
            Event<BusTaken> taken,
            Clock clock) {
        this.buses = buses;
        this.meters = meters;
        this.profiles = profiles;
        this.states = states;
        this.readings = readings;
        this.metrics = metrics;
        this.taken = taken;
        this.clock = clock;
    }

    Optional<BusWorker> find(long busId) {
        return Optional.ofNullable(running.get(busId)).map(Running::worker);
    }

    BusDiagnostics diagnostics(long busId) {
        Running bus = running.get(busId);
        return (bus == null ? new BusTraffic(clock) : bus.traffic()).diagnostics();
    }

    boolean inUse(long busId) {
        return find(busId).filter(BusWorker::inUse).isPresent();
    }

    /** Whether a worker has the bus, be it one that is finishing its last request. */
    synchronized boolean onLine(long busId) {
        return running.containsKey(busId) || ending.containsKey(busId);
    }

    boolean stopped() {
        return !started;
    }

    synchronized void start() {
        states.load();
        readings.start();
        started = true;
        followAll();
    }

    /** Polls these buses from now on, and no others. */
    synchronized void run(Set<Long> busIds) {
        ending.values().removeIf(BusWorker::ended);
        for (long busId : Set.copyOf(running.keySet())) {
            if (!busIds.contains(busId)) {
                BusWorker worker = requireNonNull(running.remove(busId)).worker();
                worker.stop();
                ending.put(busId, worker);
                unfollowed.add(busId);
            }
        }
        for (long busId : busIds) {
            if (!onLine(busId)) {
                buses.find(busId).ifPresent(bus -> running.put(busId, startWorker(bus)));
                unfollowed.add(busId);
            }
        }
        if (!unfollowed.isEmpty()) {
            followMeters(polling -> unfollowed.contains(polling.busId()));
            unfollowed.stream().filter(running::containsKey).forEach(busId -> taken.fire(new BusTaken(busId)));
            unfollowed.clear();
        }
    }

    /** Also mends what a failure left half done. */
    synchronized void followAll() {
        if (started) {
            buses.all().forEach(this::followBus);
            Stream.concat(meters.all().stream().map(Meter::id), Set.copyOf(placements.keySet()).stream())
                    .distinct()
                    .forEach(this::followMeter);
        }
    }

    synchronized void stop() throws InterruptedException {
        started = false;
        List<BusWorker> workers = Stream.concat(
                        running.values().stream().map(Running::worker), ending.values().stream())
                .toList();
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
            change.ids().forEach(this::followMeter);
        } else if (change.kind() == InventoryChanged.Kind.BUS) {
            Set<Long> busIds = Set.copyOf(change.ids());
            busIds.forEach(id -> buses.find(id).ifPresent(this::followBus));
            followMeters(polling -> busIds.contains(polling.busId()));
        }
    }

    synchronized void profileChanged(@Observes ProfileChanged change) {
        if (started) {
            followMeters(polling -> polling.profile().equals(change.id()));
        }
    }

    private void followBus(Bus bus) {
        Running now = running.get(bus.id());
        if (now != null) {
            if (!bus.endpoint().equals(now.worker().endpoint())) {
                now.traffic().clear();
            }
            now.worker().configure(bus.endpoint(), bus.timeout());
        }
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
        if (polling == null || buses.find(polling.busId()).filter(Bus::enabled).isEmpty()) {
            withdraw(meterId, null);
            if (meter == null) {
                states.forget(meterId);
            }
            return;
        }
        Running bus = running.get(polling.busId());
        if (bus == null) {
            leaveToAnother(meterId, polling);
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

    /** A meter whose bus has gone to another node keeps its state. One that has gone to another bus does not. */
    private void leaveToAnother(long meterId, Meter.Polling polling) {
        Placement before = placements.get(meterId);
        if (before != null && before.busId() != polling.busId()) {
            withdraw(meterId, null);
        } else if (before != null) {
            placements.remove(meterId);
            states.polledHere(meterId, false);
        }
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
        states.polledHere(meterId, true);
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
        states.polledHere(meterId, false);
        states.reset(meterId, reason);
    }
}

package org.wattledger.alarm.watch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.wattledger.alarm.Change;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.message.Message;
import org.wattledger.polling.MeterState;
import org.wattledger.polling.MeterStates;
import org.wattledger.readings.LiveValues;
import org.wattledger.readings.Sample;

/**
 * Raises one alarm for a silent meter, and one for a whole dead bus, whichever rules cover its meters. A confined watch
 * has no part in the bus's alarm: it tells of its meter's silence whatever the cause, and without naming that.
 */
@Singleton
final class OfflineWatch {

    /** After an outage, meters come back one by one as their back-off runs out. */
    private static final Duration RETURN = Duration.ofSeconds(60);

    /** A user's rule before a preset, then the graver one. */
    private static final Comparator<Watch> FITTEST = Comparator.comparing(
                    (Watch watch) -> watch.rule().preset())
            .thenComparing(watch -> watch.rule().severity(), Comparator.reverseOrder());

    private final Board board;
    private final Meters meters;
    private final Buses buses;
    private final MeterStates states;
    private final LiveValues live;

    /** What was stored when a meter was first looked at, and then only pushes: an import says nothing of its sender. */
    private final Map<Long, Instant> lastPushed = new ConcurrentHashMap<>();

    private final Map<Long, Instant> deadSince = new HashMap<>();
    private final Map<Long, Instant> lastDead = new HashMap<>();
    private Instant started = Instant.EPOCH;

    OfflineWatch(Board board, Meters meters, Buses buses, MeterStates states, LiveValues live) {
        this.board = board;
        this.meters = meters;
        this.buses = buses;
        this.states = states;
        this.live = live;

        live.listen(reading -> pushed(reading.meterId(), reading.time()));
    }

    /** For a time in which this node could not hear everything. */
    void beginAnew(Instant now) {
        started = now;
        lastPushed.clear();
        deadSince.clear();
    }

    void look(List<Watch> watches, Instant now) {
        Map<Long, List<Watch>> byBus = new HashMap<>();
        for (Watch watch : watches) {
            Meter.Polling polling = watch.meter().polling();
            if (polling == null) {
                lookAtPushed(watch, now);
            } else {
                byBus.computeIfAbsent(polling.busId(), id -> new ArrayList<>()).add(watch);
            }
        }
        byBus.forEach((busId, onBus) -> lookAtBus(busId, onBus, now));
    }

    /** While Wattledger was not running, nothing could be pushed. */
    private void lookAtPushed(Watch watch, Instant now) {
        Instant heard = lastPushed(watch.meter(), now);
        Instant due = now.minus(watch.rule().delay());
        if (!heard.isBefore(due)) {
            board.clear(watch.key(), now);
        } else if (heard.isAfter(Instant.EPOCH) && started.isBefore(due) && watch.scheduledAt(now)) {
            board.raise(watch.raise(watch.key(), now, null, Change.Evidence.of(Message.of("alarm.found.silent"))));
        }
    }

    private void lookAtBus(long busId, List<Watch> watches, Instant now) {
        String problem = Watch.busKey(busId);
        List<Watch> silent = new ArrayList<>();
        for (Watch watch : watches) {
            MeterState.Status status = states.of(watch.meter().id()).status();
            if (status == MeterState.Status.ONLINE) {
                board.clear(watch.key(), now);
            } else if (status == MeterState.Status.OFFLINE) {
                silent.add(watch);
            }
        }
        if (silent.isEmpty() && !board.active(problem)) {
            deadSince.remove(busId);
            return;
        }
        Outage outage = new Outage(units(busId), now);
        if (outage.busDead()) {
            raiseBus(
                    busId,
                    watches.stream().filter(watch -> !watch.confined()).toList(),
                    deadSince.computeIfAbsent(busId, id -> now),
                    now);
        } else {
            deadSince.remove(busId);
        }
        if (outage.busDead() || board.active(problem)) {
            lastDead.put(busId, now);
        }
        if (outage.busAlive()) {
            board.clear(problem, now);
        }
        silent.forEach(watch -> raiseMeter(watch, outage, now));
    }

    private void raiseMeter(Watch watch, Outage outage, Instant now) {
        Meter.Polling polling = requireNonNull(watch.meter().polling());
        MeterState state = states.of(watch.meter().id());
        Instant since = requireNonNullElse(state.since(), now);
        Instant dueBack = lastDead.getOrDefault(polling.busId(), Instant.EPOCH)
                .plus(RETURN)
                .plus(polling.interval());
        if (state.status() == MeterState.Status.OFFLINE
                && ripe(watch, since, now)
                && (watch.confined() || (now.isAfter(dueBack) && outage.aloneAtFault(since)))) {
            board.raise(watch.raise(watch.key(), now, null, evidence("alarm.found.offline", watch)));
        }
    }

    /** It is told to the channels of every rule that covers one of the meters. */
    private void raiseBus(long busId, List<Watch> watches, Instant since, Instant now) {
        String problem = Watch.busKey(busId);
        watches.stream().filter(watch -> ripe(watch, since, now)).min(FITTEST).ifPresent(watch -> {
            Bus bus = buses.get(busId);
            List<Long> channelIds = watches.stream()
                    .filter(other -> other.scheduledAt(now))
                    .flatMap(other -> other.rule().routing().channelIds().stream())
                    .distinct()
                    .toList();
            board.raise(new Change.Raise(
                    problem,
                    problem,
                    now,
                    null,
                    watch.rule(),
                    channelIds,
                    new Change.Source(bus.siteId(), null, busId, bus.name()),
                    evidence("alarm.found.busOffline", watch)));
        });
    }

    private static boolean ripe(Watch watch, Instant since, Instant now) {
        return !since.plus(watch.rule().delay()).isAfter(now) && watch.scheduledAt(now);
    }

    private Change.Evidence evidence(String key, Watch watch) {
        Message error = watch.confined() ? null : states.of(watch.meter().id()).lastError();
        return Change.Evidence.of(
                error == null ? Message.of(key) : Message.of("alarm.found.because", Message.of(key), error));
    }

    private List<Outage.Unit> units(long busId) {
        List<Outage.Unit> units = new ArrayList<>();
        for (Meter meter : meters.active()) {
            Meter.Polling polling = meter.polling();
            if (polling != null && polling.busId() == busId) {
                units.add(new Outage.Unit(states.of(meter.id()), lastHeard(meter), polling.interval()));
            }
        }
        return units;
    }

    /** The entry is there before the database is asked, so that no push is missed and no poll waits for the answer. */
    private Instant lastPushed(Meter meter, Instant now) {
        if (lastPushed.putIfAbsent(meter.id(), Instant.EPOCH) == null) {
            pushed(meter.id(), Collections.min(List.of(lastHeard(meter), now)));
        }
        return requireNonNull(lastPushed.get(meter.id()));
    }

    private void pushed(long meterId, Instant time) {
        lastPushed.computeIfPresent(meterId, (id, last) -> time.isAfter(last) ? time : last);
    }

    private Instant lastHeard(Meter meter) {
        return live.of(meter.id()).values().stream()
                .map(Sample::time)
                .max(Comparator.naturalOrder())
                .orElse(Instant.EPOCH);
    }
}

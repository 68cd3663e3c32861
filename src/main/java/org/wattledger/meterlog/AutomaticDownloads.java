package org.wattledger.meterlog;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.logging.Log;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.wattledger.inventory.DemoReady;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.job.Jobs;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.Ledger;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.meterlog.upm209.Extent;
import org.wattledger.meterlog.upm209.LogKind;
import org.wattledger.node.Nodes;
import org.wattledger.polling.BusTaken;
import org.wattledger.polling.MeterState;
import org.wattledger.polling.MeterStateChanged;
import org.wattledger.polling.MeterStates;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;

/** Looks at each meter's logs every hour and whenever it comes back, and starts a download when one is needed. */
@Singleton
final class AutomaticDownloads {

    private static final Duration BETWEEN_LOOKS = Duration.ofHours(1);
    private static final Duration AFTER_FAILURE = Duration.ofMinutes(5);

    /** Lets the first readings reach the ledger, which only then sees the gap before them. */
    private static final Duration AFTER_RETURN = Duration.ofSeconds(10);

    /** Leaves the line to the first polls, and to whoever is setting the meter up. */
    private static final Duration AFTER_FIRST_CONTACT = Duration.ofMinutes(1);

    private final Meters meters;
    private final MeterStates states;
    private final LogMeters logMeters;
    private final Downloads downloads;
    private final Ledger ledger;
    private final Jobs jobs;
    private final Nodes nodes;
    private final Clock clock;
    private final Duration interval;
    private final Map<Long, Instant> nextLooks = new ConcurrentHashMap<>();

    AutomaticDownloads(
            Meters meters,
            MeterStates states,
            LogMeters logMeters,
            Downloads downloads,
            Ledger ledger,
            Jobs jobs,
            Nodes nodes,
            Clock clock,
            @ConfigProperty(name = "wattledger.log.hours", defaultValue = "24") int hours) {
        this.meters = meters;
        this.states = states;
        this.logMeters = logMeters;
        this.downloads = downloads;
        this.ledger = ledger;
        this.jobs = jobs;
        this.nodes = nodes;
        this.clock = clock;
        this.interval = Duration.ofHours(hours);
    }

    /** A meter that was online before a restart, or on another node, still is, and so causes no event. */
    void onTaken(@Observes BusTaken bus) {
        meters.onBus(bus.busId()).stream()
                .filter(logMeters::keepsLogs)
                .forEach(meter -> lookIn(meter.id(), AFTER_RETURN));
    }

    void onState(@Observes MeterStateChanged change) {
        MeterState.Status before = change.before().status();
        if (change.after().status() == MeterState.Status.ONLINE && before != MeterState.Status.ONLINE) {
            lookIn(change.meterId(), before == MeterState.Status.OFFLINE ? AFTER_RETURN : AFTER_FIRST_CONTACT);
        }
    }

    void onDemo(@Observes DemoReady demo) {
        demo.meters().values().forEach(meter -> lookIn(meter.id(), AFTER_RETURN));
    }

    @Scheduled(every = "5s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void lookAtThoseDue() {
        nextLooks.forEach((meterId, due) -> {
            if (!due.isAfter(clock.instant())
                    && nextLooks.remove(meterId, due)
                    && states.of(meterId).status() == MeterState.Status.ONLINE) {
                try {
                    meters.find(meterId)
                            .filter(this::polledHere)
                            .filter(logMeters::keepsLogs)
                            .ifPresent(meter -> lookIn(meterId, look(meter)));
                } catch (RuntimeException e) {
                    Log.debugf(e, "The logs of meter %d could not be looked at", meterId);
                    lookIn(meterId, AFTER_FAILURE);
                }
            }
        });
    }

    /** Returns how soon to look again. */
    Duration look(Meter meter) {
        if (jobs.latest(Downloads.JOB_KIND, "meters/" + meter.id())
                .filter(job -> !job.ended())
                .isPresent()) {
            return AFTER_FIRST_CONTACT;
        }
        Inspection inspection = logMeters.inspect(meter);
        Map<LogKind, Instant> wanted = new EnumMap<>(LogKind.class);
        Duration next = BETWEEN_LOOKS;
        for (Series series : inspection.behind()) {
            Extent log = inspection.memory().extent(series.kind());
            Instant newest = series.time(log.last());
            Instant stored = series.time(Math.max(series.reached(), log.first() - series.periodSeconds()));
            boolean due = !log.recording() || series.reached() == 0 || overdue(series, log);
            Instant gapEnd = due
                    ? null
                    : lastGapEnd(meter, new Span(stored, inspection.memory().readAt()))
                            .orElse(null);
            if (due) {
                wanted.put(series.kind(), Span.ALWAYS.to());
            } else if (gapEnd != null && !newest.isBefore(gapEnd)) {
                wanted.put(series.kind(), gapEnd);
            }
            // The record that closes a gap may be still to come, and each download reads the whole log.
            Instant returned = requireNonNullElse(states.of(meter.id()).since(), newest);
            Instant needed = gapEnd == null ? returned : gapEnd;
            if (log.recording() && newest.isBefore(needed)) {
                Duration wait = Duration.between(
                        clock.instant(), Collections.max(List.of(needed, newest.plusSeconds(series.periodSeconds()))));
                next = Collections.min(
                        List.of(next, (wait.isNegative() ? AFTER_FIRST_CONTACT : wait).plus(AFTER_RETURN)));
            }
        }
        if (!wanted.isEmpty()) {
            downloads.start(meter.id(), null, wanted);
        }
        return next;
    }

    private boolean polledHere(Meter meter) {
        Meter.Polling polling = meter.polling();
        return polling != null && nodes.holds(polling.busId());
    }

    /** By the schedule, or because a ring is halfway to overwriting what is not stored. */
    private boolean overdue(Series series, Extent log) {
        long unstored = log.last() - series.reached();
        return (interval.toSeconds() > 0 && unstored >= interval.toSeconds())
                || (log.full() && 2 * unstored >= log.last() - log.first());
    }

    /** The end of the last quarter-hour that the ledger has had to estimate. */
    private Optional<Instant> lastGapEnd(Meter meter, Span span) {
        Span recent = span.within(new Span(span.to().minus(Duration.ofDays(366)), span.to()));
        return recent.isEmpty()
                ? Optional.empty()
                : ledger
                        .energy(meter, Counter.ACTIVE_IMPORT, recent.widenedToQuarters(), Step.QUARTER_HOUR)
                        .items()
                        .stream()
                        .filter(slot -> slot.quality() == Quality.ESTIMATED)
                        .map(Energy::end)
                        .reduce((earlier, later) -> later);
    }

    private void lookIn(long meterId, Duration wait) {
        nextLooks.merge(meterId, clock.instant().plus(wait), (one, other) -> one.isBefore(other) ? one : other);
    }
}

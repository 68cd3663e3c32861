package org.wattledger.alarm.watch;

import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.wattledger.alarm.LifeCycle;
import org.wattledger.alarm.rule.Rule;
import org.wattledger.alarm.rule.Rules;
import org.wattledger.alarm.rule.RulesChanged;
import org.wattledger.database.DatabaseFailure;
import org.wattledger.inventory.InventoryChanged;
import org.wattledger.message.Refusal;
import org.wattledger.node.News;
import org.wattledger.node.Nodes;
import org.wattledger.node.Topic;
import org.wattledger.readings.LiveValues;
import org.wattledger.readings.Reading;

/** The one thread that holds what happens against the rules. Pollers only leave their readings in its queue. It works on the leading node, which hears the readings of all. */
@Singleton
final class Watchman {

    /** A pushed reading that is older than this is history, and alarms nobody. */
    private static final Duration OLDEST_LIVE = Duration.ofHours(1);

    private static final Duration TICK = Duration.ofSeconds(1);
    private static final int TICKS_PER_PATROL = 5;

    private static final Topic<Boolean> RULES = new Topic<>("alarm-rules", Boolean.class);

    private final Rules rules;
    private final Plan.Maker planner;
    private final Board board;
    private final ReadingWatch readingWatch;
    private final OfflineWatch offlineWatch;
    private final LifeCycle lifeCycle;
    private final Nodes nodes;
    private final News news;
    private final Clock clock;

    private final BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();
    private final Map<Long, Instant> lastLive = new ConcurrentHashMap<>();
    private final AtomicBoolean outdated = new AtomicBoolean();
    private final AtomicBoolean missedNews = new AtomicBoolean();
    private final Thread thread = new Thread(this::run, "alarms");
    private volatile boolean stopping;
    private volatile Plan plan = Plan.EMPTY;

    private List<Rule> knownRules = List.of();
    private String knownRevision = "";
    private boolean planHolds;
    private boolean databaseAway;
    private boolean onDuty;
    private boolean hearsAll;

    Watchman(
            Rules rules,
            Plan.Maker planner,
            Board board,
            ReadingWatch readingWatch,
            OfflineWatch offlineWatch,
            LifeCycle lifeCycle,
            Nodes nodes,
            News news,
            Clock clock) {
        this.rules = rules;
        this.planner = planner;
        this.board = board;
        this.readingWatch = readingWatch;
        this.offlineWatch = offlineWatch;
        this.lifeCycle = lifeCycle;
        this.nodes = nodes;
        this.news = news;
        this.clock = clock;
    }

    /** Before polling starts, and with the alarms that were active at the last stop, so that none is raised again. */
    void start(@Observes @jakarta.annotation.Priority(100) StartupEvent event, LiveValues live) {
        news.listen(RULES, changed -> outdated.set(true), () -> outdated.set(true));
        news.whenMissed(() -> missedNews.set(true));
        if (nodes.leading()) {
            takeOver();
        }
        live.listen(this::heard);
        thread.start();
    }

    /** After polling has stopped. */
    void stop(@Observes @jakarta.annotation.Priority(2600) ShutdownEvent event) throws InterruptedException {
        stopping = true;
        inbox.add(() -> {});
        thread.join(5000);
    }

    void onRules(@Observes RulesChanged change) {
        outdated.set(true);
        if (!nodes.alone()) {
            news.tell(RULES, true);
        }
    }

    void onInventory(@Observes InventoryChanged change) {
        outdated.set(true);
    }

    Plan plan() {
        return plan;
    }

    /** The time of a real meter's newest live reading since the start. */
    Optional<Instant> lastLive(long meterId) {
        return Optional.ofNullable(lastLive.get(meterId));
    }

    /** From any thread. */
    void see(Watch watch, Observation observation) {
        inbox.add(() -> {
            if (plan.keys().contains(watch.key())) {
                board.see(watch, observation);
            }
        });
    }

    private void heard(Reading reading) {
        if (reading.time().isAfter(clock.instant().minus(OLDEST_LIVE))) {
            lastLive.merge(reading.meterId(), reading.time(), (one, other) -> one.isAfter(other) ? one : other);
            if (nodes.ledLast()) {
                inbox.add(() -> plan.bySource()
                        .getOrDefault(reading.meterId(), List.of())
                        .forEach(watch -> guarded(() -> readingWatch.see(watch, reading))));
            }
        }
    }

    private void run() {
        long nextTick = System.nanoTime();
        long ticks = 0;
        while (!stopping || !inbox.isEmpty()) {
            List<Runnable> tasks = await(nextTick);
            boolean tick = System.nanoTime() - nextTick >= 0;
            if (onDuty && !nodes.ledLast()) {
                handOver();
            } else if (!onDuty && nodes.leading()) {
                withDatabase(this::takeOver);
            }
            if (onDuty) {
                watch(tasks, tick && !stopping, tick && ++ticks % TICKS_PER_PATROL == 0);
            }
            if (tick) {
                nextTick = System.nanoTime() + TICK.toNanos();
            }
        }
    }

    /**
     * A leader that is out of touch with the other nodes goes on judging its own readings, but stores nothing until it
     * knows that it still leads, and takes nobody's silence for a fault.
     */
    private void watch(List<Runnable> tasks, boolean tick, boolean patrol) {
        boolean leading = nodes.leading();
        if (leading && (missedNews.getAndSet(false) || !hearsAll)) {
            offlineWatch.beginAnew(clock.instant());
        }
        hearsAll = leading;
        if (leading && outdated.getAndSet(false)) {
            planHolds = false;
            withDatabase(this::replan);
        }
        tasks.forEach(Watchman::guarded);
        if (!leading) {
            return;
        }
        if (tick) {
            guarded(() -> offlineWatch.look(plan.offline(), clock.instant()));
        }
        if (board.hasUnstored() && (tick || stopping || !databaseAway)) {
            withDatabase(board::store);
        }
        if (tick && patrol) {
            withDatabase(this::patrol);
        }
    }

    /** With the alarms that are active, so that none is raised again. */
    private void takeOver() {
        board.load();
        replan();
        onDuty = true;
    }

    /** What is not stored by now is for the new leader to find. */
    private void handOver() {
        onDuty = false;
        hearsAll = false;
        plan = Plan.EMPTY;
        planHolds = false;
        board.wipe();
    }

    private List<Runnable> await(long deadline) {
        List<Runnable> tasks = new ArrayList<>();
        try {
            Optional.ofNullable(inbox.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS))
                    .ifPresent(tasks::add);
        } catch (InterruptedException e) {
            stopping = true;
        }
        inbox.drainTo(tasks);
        return tasks;
    }

    private void patrol() {
        board.load();
        replan();
        board.store();
        lifeCycle.followUp(clock.instant());
    }

    /** A meter that is new on another node must be known here, or its alarms would be withdrawn. */
    private void replan() {
        news.catchUp();
        // Before the rules are read, so that a change which they miss stays noted.
        if (outdated.getAndSet(false)) {
            planHolds = false;
        }
        String revision = rules.revision();
        if (!revision.equals(knownRevision)) {
            knownRules = rules.all();
            knownRevision = revision;
            planHolds = false;
        }
        if (!planHolds) {
            plan = planner.of(knownRules);
            planHolds = true;
        }
        board.withdrawAllBut(plan.keys(), clock.instant());
    }

    private void withDatabase(Runnable work) {
        try {
            work.run();
            databaseAway = false;
        } catch (RuntimeException e) {
            if (!databaseAway) {
                Log.warn("Alarms cannot be stored now. They are kept, and stored as soon as they can be", e);
            }
            databaseAway = true;
        }
    }

    private static void guarded(Runnable work) {
        try {
            work.run();
        } catch (DatabaseFailure | Refusal e) {
            Log.debug("A rule was passed over while the database was away or its meter was being removed", e);
        } catch (RuntimeException e) {
            Log.error("A rule could not be evaluated", e);
        }
    }
}

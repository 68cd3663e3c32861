package org.wattledger.alarm.watch;

import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.wattledger.alarm.Change;
import org.wattledger.alarm.LifeCycle;
import org.wattledger.alarm.rule.Limits;
import org.wattledger.alarm.rule.Rule;
import org.wattledger.alarm.rule.Trigger;
import org.wattledger.database.DatabaseFailure;

/**
 * The active problems, and the changes to them that are not yet stored. While the database is away, changes wait here
 * in order. For the watchman's thread alone.
 */
@Singleton
final class Board {

    /** Beyond this, a problem is raised only if it still lasts when the database is back. */
    private static final int MOST_UNSTORED = 100_000;

    private static final int CHANGES_PER_TRANSACTION = 2000;

    private record Running(Rule rule, String watch, Trigger trigger) {}

    private final LifeCycle lifeCycle;
    private final Map<String, Running> triggers = new HashMap<>();
    private final List<Change> unstored = new ArrayList<>();
    private Map<String, String> watchByProblem = new HashMap<>();

    Board(LifeCycle lifeCycle) {
        this.lifeCycle = lifeCycle;
    }

    boolean active(String problem) {
        return watchByProblem.containsKey(problem);
    }

    boolean hasUnstored() {
        return !unstored.isEmpty();
    }

    void see(Watch watch, Observation seen) {
        String problem = seen.problem(watch);
        Limits.Standing standing = watch.judge(seen.limits(), seen.time(), seen.value());
        boolean active = active(problem);
        // A budget that is spent stays spent until its period ends.
        boolean wrong = seen.period() == null
                ? trigger(watch, problem).next(active, seen.time(), standing)
                : active || standing == Limits.Standing.WRONG;
        if (wrong && !active) {
            raise(seen.raise(watch));
        } else if (!wrong) {
            clear(problem, seen.time());
        }
    }

    void raise(Change.Raise raise) {
        if (unstored.size() < MOST_UNSTORED && watchByProblem.putIfAbsent(raise.problem(), raise.watch()) == null) {
            unstored.add(raise);
        }
    }

    void clear(String problem, Instant time) {
        if (watchByProblem.remove(problem) != null) {
            unstored.add(new Change.Clear(problem, time, false));
        }
    }

    /** Ends the alarms that nothing watches any more, since nothing else would. */
    void withdrawAllBut(Set<String> watches, Instant now) {
        triggers.values().removeIf(running -> !watches.contains(running.watch()));
        for (Map.Entry<String, String> alarm : Map.copyOf(watchByProblem).entrySet()) {
            if (!watches.contains(alarm.getValue())) {
                watchByProblem.remove(alarm.getKey());
                unstored.add(new Change.Clear(alarm.getKey(), now, true));
            }
        }
    }

    /** Takes over what the database holds, which includes the work of other nodes. */
    void load() {
        store();
        watchByProblem = lifeCycle.active();
    }

    void wipe() {
        triggers.clear();
        unstored.clear();
        watchByProblem.clear();
    }

    void store() {
        int atOnce = CHANGES_PER_TRANSACTION;
        while (!unstored.isEmpty()) {
            List<Change> part = unstored.subList(0, Math.min(atOnce, unstored.size()));
            try {
                lifeCycle.apply(part);
                part.clear();
            } catch (DatabaseFailure | IllegalArgumentException e) {
                if (e instanceof DatabaseFailure failure && !failure.badData()) {
                    throw e;
                }
                // Typically its meter has just been erased. It must not hold up the others.
                atOnce = Math.max(1, part.size() / 2);
                if (part.size() == 1) {
                    Log.warnf(
                            "The alarm for %s cannot be stored: %s",
                            part.remove(0).problem(), e.getMessage());
                }
            }
        }
    }

    private Trigger trigger(Watch watch, String problem) {
        Running running = triggers.get(problem);
        if (running == null || !running.rule().equals(watch.rule())) {
            running = new Running(watch.rule(), watch.key(), watch.newTrigger());
            triggers.put(problem, running);
        }
        return running.trigger();
    }
}

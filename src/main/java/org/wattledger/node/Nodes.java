package org.wattledger.node;

import io.quarkus.logging.Log;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.thread.Daemon;

/**
 * This node's place among those on the database. The {@link Heartbeat} renews it, and questions are answered from
 * memory: while the database is away, by how things last stood.
 */
@Singleton
public final class Nodes {

    /** Shorter than the {@link Roster#GRACE}, so that a node that is cut off knows it before the others act on it. */
    private static final Duration LEASE = Duration.ofSeconds(4);

    /** Work on the session that holds the locks. */
    interface Step {
        boolean on(Seat seat) throws SQLException;
    }

    private final NodeName ownName;

    private final PooledSessions pool;
    private final Event<NodeLeft> left;
    private final Event<Regrouped> regrouped;
    private final Roster roster = new Roster();
    private final Set<Long> buses = ConcurrentHashMap.newKeySet();
    private final Set<String> turns = new HashSet<>();

    /** Observers may wait for the database, which the heartbeat must not. */
    private final ExecutorService events = Executors.newSingleThreadExecutor(Daemon.factory("node-events"));

    private volatile @Nullable Seat seat;
    private volatile Map<String, Sighting> members = Map.of();
    private volatile long confirmedAt;
    private volatile boolean lead;
    private boolean stopped;

    Nodes(NodeName ownName, PooledSessions pool, Event<NodeLeft> left, Event<Regrouped> regrouped) {

        this.ownName = ownName;

        this.pool = pool;
        this.left = left;
        this.regrouped = regrouped;
    }

    public String name() {
        return ownName.get();
    }

    /** The nodes that count as running, this one among them, in order of name. */
    public Set<String> members() {
        return members.keySet();
    }

    public boolean alone() {
        return members.size() <= 1;
    }

    /** Whether the database has just confirmed this node's locks. */
    public boolean inTouch() {
        return seat != null && System.nanoTime() - confirmedAt < LEASE.toNanos();
    }

    /** Whether this is the one node for the duties that must not be done twice. A node alone always is. */
    public boolean leading() {
        return lead && (alone() || inTouch());
    }

    /** As {@link #leading}, but also while it is out of touch, and cannot know whether another has taken over. */
    public boolean ledLast() {
        return lead;
    }

    public Optional<String> leader() {
        return lead
                ? Optional.of(name())
                : others().filter(seen -> seen.node().leading())
                        .map(Sighting::name)
                        .findAny();
    }

    /** The node of each bus that has one. */
    public Map<Long, String> owners() {
        Map<Long, String> owners = new HashMap<>();
        others().forEach(seen -> seen.node().busIds().forEach(busId -> owners.put(busId, seen.name())));
        buses.forEach(busId -> owners.put(busId, name()));
        return owners;
    }

    public Optional<String> ownerOf(long busId) {
        return holds(busId)
                ? Optional.of(name())
                : others().filter(seen -> seen.node().busIds().contains(busId))
                        .map(Sighting::name)
                        .findAny();
    }

    public boolean holds(long busId) {
        return buses.contains(busId);
    }

    /** Takes a bus unless another node has it. */
    public synchronized boolean claim(long busId) {
        if (!holds(busId) && attempt(on -> on.tryBus(busId))) {
            buses.add(busId);
        }
        return holds(busId);
    }

    public synchronized void release(long busId) {
        if (buses.remove(busId)) {
            attempt(on -> on.releaseBus(busId));
        }
    }

    /** Looks now, without waiting for the next heartbeat. */
    public void refresh() {
        attempt(this::look);
    }

    /** A session may take its own lock again, so the lock alone would not keep this node's threads apart. */
    synchronized boolean takeTurn(String subject) {
        return !turns.contains(subject)
                && (attempt(on -> on.tryTurn(subject)) || (alone() && seat == null))
                && turns.add(subject);
    }

    synchronized void releaseTurn(String subject) {
        turns.remove(subject);
        attempt(on -> on.releaseTurn(subject));
    }

    /** Differs each time that a node takes its seat anew; 0 for one that has none. */
    int session(String node) {
        Sighting seen = members.get(node);
        return seen == null ? 0 : seen.session();
    }

    /** Answers false without a session, and gives up one that fails. */
    private synchronized boolean attempt(Step step) {
        Seat current = seat;
        try {
            return current != null && step.on(current);
        } catch (SQLException e) {
            Log.debug("The node has lost its session", e);
            if (!alone()) {
                Log.warnf("Node %s is out of touch with the others: %s", name(), e.getMessage());
            }
            standUp();
            return false;
        }
    }

    /** Answers false without a session. {@code note} also stores that the node still runs. */
    boolean renew(boolean note) {
        return attempt(on -> {
            on.refuseNewerSchema();
            if (note) {
                on.noteSeen();
            }
            return look(on);
        });
    }

    /** Keeps the seat or closes it. Answers with whoever has the node's name instead. */
    synchronized Optional<Sighting> sitOn(Seat fresh) throws SQLException {
        try {
            Optional<Sighting> other = stopped ? Optional.empty() : fresh.sit(this::retake);
            if (other.isEmpty() && !stopped) {
                pool.abortStrangersTo(fresh);
                roster.returned(System.nanoTime());
                look(fresh);
                seat = fresh;
            }
            return other;
        } finally {
            if (!fresh.equals(seat)) {
                fresh.close();
            }
        }
    }

    synchronized void leave() {
        stopped = true;
        attempt(on -> {
            on.noteStopped();
            return true;
        });
        standUp();
        events.shutdownNow();
    }

    /** Takes back what the node had, as far as nobody else has taken it. */
    private boolean retake(Seat fresh) throws SQLException {
        lead = lead && fresh.tryLead();
        for (long busId : Set.copyOf(buses)) {
            if (!fresh.tryBus(busId)) {
                buses.remove(busId);
            }
        }
        for (String subject : turns) {
            fresh.tryTurn(subject);
        }
        return true;
    }

    private boolean look(Seat on) throws SQLException {
        long asked = System.nanoTime();
        Map<String, Sighting> before = members;
        Map<String, Sighting> now = roster.see(on.look(), asked);
        members = now;
        confirmedAt = asked;
        if (!before.isEmpty() && now.values().stream().anyMatch(seen -> isNew(seen, before.get(seen.name())))) {
            fire(() -> regrouped.fire(new Regrouped()));
        }
        now.keySet().stream()
                .filter(node -> !node.equals(name()) && !before.containsKey(node))
                .forEach(node -> Log.infof("Node %s shares the work with %s", name(), node));
        for (Sighting gone : before.values().stream()
                .filter(seen -> !now.containsKey(seen.name()))
                .toList()) {
            Log.infof("Node %s has left", gone.name());
            fire(() -> left.fire(new NodeLeft(gone.name())));
            String application = gone.application();
            if (application != null) {
                on.evict(application);
            }
        }
        if (leader().isEmpty()) {
            lead = on.tryLead();
        }
        return true;
    }

    private static boolean isNew(Sighting now, @Nullable Sighting before) {
        return before == null || before.session() != now.session();
    }

    private Stream<Sighting> others() {
        return members.values().stream().filter(seen -> !seen.name().equals(name()));
    }

    private void standUp() {
        Seat current = seat;
        seat = null;
        if (current != null) {
            current.close();
        }
    }

    private void fire(Runnable event) {
        events.execute(() -> {
            try {
                event.run();
            } catch (RuntimeException e) {
                Log.warn("A change among the nodes could not be acted on", e);
            }
        });
    }
}

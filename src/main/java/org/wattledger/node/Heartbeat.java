package org.wattledger.node;

import io.quarkus.logging.Log;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.wattledger.message.Refusal;
import org.wattledger.thread.Daemon;

/**
 * Seats this node at its start, renews its place every second, and seats it again after a lost session. It stops the
 * server when another has taken its name, or a newer one has migrated the database.
 */
@Singleton
final class Heartbeat {

    private static final Duration BEAT = Duration.ofSeconds(1);
    private static final int BEATS_PER_NOTE = 10;

    /** After a power cut, the session of the node's last run has to time out first. */
    private static final Duration WAIT_FOR_NAME = Seat.SILENCE.plusSeconds(2);

    private final Nodes nodes;
    private final Connections connections;
    private final CountDownLatch stopping = new CountDownLatch(1);

    Heartbeat(Nodes nodes, Connections connections) {
        this.nodes = nodes;
        this.connections = connections;
    }

    void start(@Observes @Priority(-2) StartupEvent event) throws SQLException, InterruptedException {
        long deadline = System.nanoTime() + WAIT_FOR_NAME.toNanos();
        for (Optional<Sighting> other = join(); other.isPresent(); other = join()) {
            if (System.nanoTime() - deadline > 0) {
                throw taken(other.get());
            }
            Thread.sleep(500);
        }
        Daemon.of("node-heartbeat", this::beat).start();
    }

    /** After polling and publishing have stopped, since the others take over at once. */
    void stop(@Observes @Priority(Integer.MAX_VALUE - 1) ShutdownEvent event) {
        stopping.countDown();
        nodes.leave();
    }

    private void beat() {
        try {
            for (long beats = 1; !stopping.await(BEAT.toMillis(), TimeUnit.MILLISECONDS); beats++) {
                beat(beats % BEATS_PER_NOTE == 0);
            }
        } catch (Refusal unfit) {
            Log.errorf("Node %s stops. %s", nodes.name(), unfit.reason());
            Quarkus.asyncExit(1);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void beat(boolean note) {
        try {
            Optional<Sighting> other = nodes.renew(note) ? Optional.empty() : join();
            if (other.isPresent()
                    && other.get().node().running()
                    && !connections.application().equals(other.get().application())) {
                throw taken(other.get());
            }
        } catch (Refusal unfit) {
            throw unfit;
        } catch (SQLException e) {
            Log.debug("The node cannot reach the database", e);
        } catch (RuntimeException | OutOfMemoryError e) {
            Log.error("The node's heartbeat failed, and goes on", e);
        }
    }

    /** Answers with whoever has the name instead. Connecting may take long, and so is done outside the node's lock. */
    private Optional<Sighting> join() throws SQLException {
        return nodes.sitOn(new Seat(connections, nodes.name()));
    }

    private Refusal taken(Sighting other) {
        return Refusal.conflict(
                null, "node.nameTaken", nodes.name(), other.node().host());
    }
}

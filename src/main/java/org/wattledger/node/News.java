package org.wattledger.node;

import io.quarkus.logging.Log;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.wattledger.database.DatabaseFailure;
import org.wattledger.database.Sql;
import org.wattledger.message.Refusal;
import org.wattledger.thread.Daemon;

/**
 * Tells the other nodes of changes to what they keep in memory, over LISTEN and NOTIFY. One thread hears all news, in
 * the order of its commits. News is lost while a connection is, so whoever listens also says how to reload.
 *
 * <pre>{@code
 * static final Topic<Long> CHANGED = new Topic<>("tariff", Long.class);
 *
 * news.listen(CHANGED, cache::remove, cache::clear);   // in the constructor
 * news.tell(CHANGED, id);                              // in the transaction that changes it
 * }</pre>
 */
@Singleton
public final class News {

    private static final Topic<Boolean> RELOAD = new Topic<>("reload", Boolean.class);
    private static final Topic<Long> ECHO = new Topic<>("echo", Long.class);

    /** Names a node that has just got its hearing back. */
    static final Topic<String> WAS_DEAF = new Topic<>("was-deaf", String.class);

    private static final Duration PAUSE = Duration.ofSeconds(1);
    private static final Duration SILENCE = Duration.ofMinutes(1);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Nodes nodes;
    private final Connections connections;
    private final Sql sql;
    private final Map<String, List<Consumer<String>>> listeners = new ConcurrentHashMap<>();
    private final List<Runnable> reloads = new CopyOnWriteArrayList<>();
    private final Map<Long, CountDownLatch> echoes = new ConcurrentHashMap<>();
    private final AtomicLong serials = new AtomicLong();
    private final CountDownLatch stopping = new CountDownLatch(1);
    private volatile @Nullable Thread hearing;
    private volatile boolean reloadOwed;

    /** For the hearing thread: whether what this node keeps in memory may be out of date. */
    private boolean stale;

    News(Nodes nodes, Connections connections, Sql sql) {
        this.nodes = nodes;
        this.connections = connections;
        this.sql = sql;
    }

    /** Joins the caller's transaction: the others hear of it if and when that commits. This node does not. */
    public <T> void tell(Topic<T> topic, T value) {
        send(Envelope.OTHERS, topic, value);
    }

    /** {@code reload} runs whenever news may have been missed, and also after the listener has thrown. */
    public <T> void listen(Topic<T> topic, Consumer<T> listener, Runnable reload) {
        listeners
                .computeIfAbsent(topic.name(), name -> new CopyOnWriteArrayList<>())
                .add(body -> listener.accept(Json.read(body, topic.type())));
        whenMissed(reload);
    }

    public void whenMissed(Runnable reload) {
        reloads.add(reload);
    }

    /** Has every node reload, as soon as they can be told. For whoever could not tell them something. */
    public void dropped() {
        reloadOwed = true;
    }

    /** Whether the caller acts on another node's news, and so holds up all later news while it waits. */
    public boolean relaying() {
        return Thread.currentThread().equals(hearing);
    }

    /** Returns once all that was told before has been heard here, or refuses. For a node alone it costs nothing. */
    public void catchUp() {
        if (nodes.alone() || relaying()) {
            return;
        }
        long serial = serials.incrementAndGet();
        CountDownLatch heard = new CountDownLatch(1);
        echoes.put(serial, heard);
        try {
            for (long second = 0; second < PATIENCE.toSeconds(); second++) {
                sendNow(nodes.name(), ECHO, serial);
                if (heard.await(1, TimeUnit.SECONDS)) {
                    return;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            echoes.remove(serial);
        }
        throw Refusal.unavailable("node.behind", nodes.name());
    }

    /** Apart from the caller's transaction. */
    <T> void sendNow(String to, Topic<T> topic, T value) {
        QuarkusTransaction.suspendingExisting().run(() -> send(to, topic, value));
    }

    /** Listens before anything is loaded. */
    void start(@Observes @Priority(-1) StartupEvent event) throws SQLException {
        listen(RELOAD, asked -> reload(), () -> {});
        listen(
                ECHO,
                serial -> {
                    CountDownLatch heard = echoes.get(serial);
                    if (heard != null && !stale) {
                        heard.countDown();
                    }
                },
                () -> {});
        Connection first = connect();
        Thread thread = Daemon.of("node-news", () -> hear(first));
        hearing = thread;
        thread.start();
        tell(RELOAD, true);
    }

    void stop(@Observes @Priority(Integer.MAX_VALUE - 2) ShutdownEvent event) {
        stopping.countDown();
    }

    /** What is told often is told only while there is somebody to hear it, and a newcomer is noticed a moment late. */
    void regrouped(@Observes Regrouped event) {
        dropped();
    }

    private <T> void send(String to, Topic<T> topic, T value) {
        List<String> parts =
                new Envelope(nodes.name(), to, topic.name(), Json.write(value)).parts(serials.incrementAndGet());
        sql.update("SELECT pg_notify((SELECT name FROM node_channel), part) FROM unnest(?::text[]) AS part", (Object)
                parts.toArray(String[]::new));
    }

    private Connection connect() throws SQLException {
        Connection connection = connections.open(SILENCE, PATIENCE);
        try {
            String channel = Connections.list(
                            connection, "SELECT quote_ident(name) FROM node_channel", row -> row.getString(1))
                    .get(0);
            Connections.run(connection, "LISTEN " + channel);
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    private void hear(Connection first) {
        try {
            boolean again = false;
            do {
                try (Connection connection = again ? connect() : first) {
                    if (again) {
                        reload();
                        send(Envelope.ALL, WAS_DEAF, nodes.name());
                    }
                    hearUntilLost(connection);
                } catch (SQLException | DatabaseFailure e) {
                    Log.debug("The news of other nodes cannot be heard now", e);
                } catch (RuntimeException | OutOfMemoryError e) {
                    Log.warn("The news of other nodes was broken off", e);
                }
                again = true;
            } while (!stopping.await(PAUSE.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void hearUntilLost(Connection connection) throws SQLException {
        var opener = new Envelope.Opener(nodes.name());
        long askAt = System.nanoTime();
        while (stopping.getCount() > 0) {
            for (PGNotification part : connection.unwrap(PGConnection.class).getNotifications((int) PAUSE.toMillis())) {
                opener.take(part.getParameter())
                        .filter(news -> stopping.getCount() > 0)
                        .ifPresent(this::deliver);
            }
            if (reloadOwed && stopping.getCount() > 0) {
                payReload();
            }
            // A cable that is cut shows only to one who speaks.
            if (System.nanoTime() - askAt >= 0) {
                Connections.run(connection, "SELECT 'listening'");
                if (stale) {
                    reload();
                }
                askAt = System.nanoTime() + 2 * PAUSE.toNanos();
            }
        }
    }

    private void payReload() {
        reloadOwed = false;
        try {
            send(Envelope.ALL, RELOAD, true);
        } catch (DatabaseFailure e) {
            reloadOwed = true;
        }
    }

    private void deliver(Envelope news) {
        listeners
                .getOrDefault(news.topic(), List.of())
                .forEach(listener -> guarded(() -> listener.accept(news.body())));
    }

    private void reload() {
        stale = false;
        nodes.refresh();
        reloads.forEach(this::guarded);
    }

    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            if (!stale && nodes.inTouch()) {
                Log.warnf(
                        "What another node changed could not be taken in, so all will be loaded anew: %s",
                        e.toString());
            }
            stale = true;
        }
    }
}

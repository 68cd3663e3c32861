package org.wattledger.database;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.wattledger.message.Message;

/** Watches whether the database answers, so that pages and health checks can say so without waiting for it. */
@Singleton
final class Reachability implements Trouble {

    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Sql sql;
    private volatile long askedAt;
    private volatile boolean asking;
    private volatile boolean failed;

    Reachability(Sql sql) {
        this.sql = sql;
    }

    @Override
    public List<Message> now() {
        boolean away = failed || (asking && System.nanoTime() - askedAt > PATIENCE.toNanos());
        return away ? List.of(Message.of("database.away")) : List.of();
    }

    @Scheduled(every = "2s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void ask() {
        askedAt = System.nanoTime();
        asking = true;
        try {
            failed = !sql.withConnection(connection -> connection.isValid((int) PATIENCE.toSeconds()));
        } catch (DatabaseFailure e) {
            failed = true;
        } finally {
            asking = false;
        }
    }
}

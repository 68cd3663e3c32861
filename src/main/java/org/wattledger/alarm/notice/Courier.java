package org.wattledger.alarm.notice;

import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.wattledger.database.DatabaseFailure;
import org.wattledger.database.Sql;
import org.wattledger.database.StoredMessage;
import org.wattledger.message.Message;

/**
 * Delivers what is due in the outbox, each channel on a thread of its own so that a dead one delays no other. A
 * notice's row is locked while it is sent: no other node sends it too, and a node that dies gives it up at once.
 */
@Singleton
final class Courier {

    private static final int CHANNELS_AT_ONCE = 8;

    /** The pauses after the first failure, the second and so on. The last one repeats. */
    private static final int[] PAUSE_SECONDS = {2, 5, 10, 20, 60, 120, 300, 600, 900};

    private static final Duration QUICK = Duration.ofSeconds(1);

    /** An alarm's notices keep their order, but a mailbox that takes no mail does not hold up the other recipients. */
    private static final String NEXT_DUE = """
            SELECT * FROM notice n
            WHERE channel_id = ? AND state = 'PENDING' AND next_attempt_at <= ?
              AND NOT EXISTS (SELECT FROM notice earlier
                              WHERE earlier.alarm_id = n.alarm_id AND earlier.channel_id = n.channel_id
                                AND earlier.state = 'PENDING' AND earlier.id < n.id AND earlier.reached = '{}')
            ORDER BY next_attempt_at, id LIMIT 1 FOR UPDATE SKIP LOCKED
            """;

    private final Sql sql;
    private final Channels channels;
    private final Webhooks webhooks;
    private final Mailer mailer;
    private final Clock clock;
    private final Set<Long> busy = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads =
            Executors.newFixedThreadPool(CHANNELS_AT_ONCE, work -> new Thread(work, "notices"));

    Courier(Sql sql, Channels channels, Webhooks webhooks, Mailer mailer, Clock clock) {
        this.sql = sql;
        this.channels = channels;
        this.webhooks = webhooks;
        this.mailer = mailer;
        this.clock = clock;
    }

    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void round() {
        try {
            sql.list(
                            "SELECT DISTINCT channel_id FROM notice WHERE state = 'PENDING' AND next_attempt_at <= ?",
                            row -> row.getLong("channel_id"),
                            clock.instant())
                    .forEach(this::serve);
        } catch (DatabaseFailure e) {
            Log.debug("The outbox cannot be read now", e);
        }
    }

    /** Returns at once. */
    void serve(long channelId) {
        if (busy.add(channelId)) {
            try {
                threads.execute(() -> drain(channelId));
            } catch (RejectedExecutionException stopping) {
                busy.remove(channelId);
            }
        }
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        threads.shutdown();
        if (!threads.awaitTermination(3, TimeUnit.SECONDS)) {
            threads.shutdownNow();
        }
    }

    /** After a slow failure the thread goes to the next channel in line, and the next round comes back to this one. */
    private void drain(long channelId) {
        try {
            boolean more = true;
            while (more && !threads.isShutdown()) {
                more = sql.inTransaction(() -> sql.first(NEXT_DUE, Parcel::read, channelId, clock.instant())
                        .map(parcel -> {
                            long start = System.nanoTime();
                            return attempt(channels.get(channelId), parcel)
                                    || System.nanoTime() - start < QUICK.toNanos();
                        })
                        .orElse(false));
            }
        } catch (RuntimeException e) {
            Log.warnf("The notices of channel %d will be tried later: %s", channelId, Outcome.cause(e));
        } finally {
            busy.remove(channelId);
        }
    }

    /** In the transaction that holds the notice. Answers whether it was delivered. */
    boolean attempt(Channel channel, Parcel parcel) {
        Outcome outcome = send(channel, parcel);
        Instant now = clock.instant();
        Delivery.State ifNot = now.isBefore(parcel.giveUpAt()) ? Delivery.State.PENDING : Delivery.State.FAILED;
        Delivery.State state = outcome.delivered() ? Delivery.State.DELIVERED : ifNot;
        Message error = outcome.error();
        sql.update(
                "UPDATE notice SET state = ?, attempts = attempts + 1, last_attempt_at = ?, next_attempt_at = ?, error = ?::jsonb, reached = reached || ?::text[] WHERE id = ?",
                state,
                now,
                state == Delivery.State.PENDING
                        ? now.plusSeconds(PAUSE_SECONDS[Math.min(parcel.attempts(), PAUSE_SECONDS.length - 1)])
                        : null,
                error == null ? null : StoredMessage.write(error),
                outcome.reached().toArray(String[]::new),
                parcel.id());
        return outcome.delivered();
    }

    /** Whether a recipient has all the alarm's earlier mails that are still being tried. */
    private Predicate<String> upToDate(Channel channel, Parcel parcel) {
        List<Parcel> earlier = sql.list(
                "SELECT * FROM notice WHERE channel_id = ? AND alarm_id = ?::bigint AND state = 'PENDING' AND id < ?",
                Parcel::read,
                channel.id(),
                parcel.alarmId(),
                parcel.id());
        return recipient -> earlier.stream().allMatch(mail -> mail.reached().contains(recipient));
    }

    private Outcome send(Channel channel, Parcel parcel) {
        try {
            return channel.type() == Channel.Type.WEBHOOK
                    ? webhooks.send(channel, parcel)
                    : mailer.send(channel, parcel, upToDate(channel, parcel));
        } catch (IllegalArgumentException | IllegalStateException e) {
            return Outcome.failed("notice.failed", Outcome.cause(e));
        }
    }
}

package org.wattledger.publish;

import io.quarkus.logging.Log;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.User;
import org.wattledger.alarm.AlarmChanges;
import org.wattledger.inventory.Meters;
import org.wattledger.message.Refusal;

/** Live values and alarms as a stream of events, which are made only as fast as the client takes them. */
@Singleton
public final class EventStreams {

    static final int MOST_PER_USER = 32;

    private static final Duration TICK = Duration.ofMillis(250);
    private static final Duration CHECK = Duration.ofSeconds(1);
    private static final Duration HEARTBEAT = Duration.ofSeconds(15);

    /** What a client can ask for. */
    public enum Type {
        LIVE,
        ALARM
    }

    /** What a stream carries. */
    public sealed interface Event {}

    /** The content is to be written as JSON. */
    public record Data(Type type, Object content) implements Event {}

    /** Keeps proxies from closing a quiet stream. */
    public record Heartbeat() implements Event {}

    private record End() implements Event {}

    private final Feeds feeds;
    private final AlarmChanges alarmChanges;
    private final Meters meters;
    private final Clock clock;
    private final Map<Long, Semaphore> places = new ConcurrentHashMap<>();

    EventStreams(Feeds feeds, AlarmChanges alarmChanges, Meters meters, Clock clock) {
        this.feeds = feeds;
        this.alarmChanges = alarmChanges;
        this.meters = meters;
        this.clock = clock;
    }

    /** To be subscribed to once. It ends when {@code signedIn}, which is asked each second, says no or fails. */
    public Multi<Event> open(User user, BooleanSupplier signedIn, Set<Type> types, Selection selection) {
        Reader reader = new Reader(signedIn, types, selection);
        Semaphore free = places.computeIfAbsent(user.id(), id -> new Semaphore(MOST_PER_USER));
        if (!free.tryAcquire()) {
            throw Refusal.throttled("publish.tooManyStreams", MOST_PER_USER);
        }
        return Multi.createFrom()
                .ticks()
                .onExecutor(Infrastructure.getDefaultWorkerPool())
                .every(TICK)
                .onOverflow()
                .drop()
                // The next tick is asked for on the event loop, which must not be the one to do its work.
                .concatMap(tick -> Multi.createFrom()
                        .items(() -> reader.next().stream())
                        .runSubscriptionOn(Infrastructure.getDefaultWorkerPool()))
                .select()
                .first(event -> !(event instanceof End))
                .onTermination()
                .invoke(() -> free.release());
    }

    private final class Reader {

        private final BooleanSupplier signedIn;
        private final Selection selection;
        private final Feeds.@Nullable Feed feed;
        private final AlarmChanges.@Nullable Follower alarms;
        private Instant checked = Instant.EPOCH;
        private Instant beaten = Instant.EPOCH;

        Reader(BooleanSupplier signedIn, Set<Type> types, Selection selection) {
            this.signedIn = signedIn;
            this.selection = selection;
            this.feed = types.contains(Type.LIVE) ? feeds.open(selection) : null;
            this.alarms = types.contains(Type.ALARM) ? alarmChanges.follow() : null;
        }

        synchronized List<Event> next() {
            try {
                return collect(clock.instant());
            } catch (RuntimeException e) {
                Log.warnf("An event stream was ended: %s", e.toString());
                return List.of(new End());
            }
        }

        private List<Event> collect(Instant now) {
            List<Event> events = new ArrayList<>();
            if (Duration.between(beaten, now).abs().compareTo(HEARTBEAT) >= 0) {
                beaten = now;
                events.add(new Heartbeat());
            }
            if (Duration.between(checked, now).abs().compareTo(CHECK) >= 0) {
                checked = now;
                if (!signedIn.getAsBoolean()) {
                    return List.of(new End());
                }
                if (alarms != null) {
                    alarms.next().stream()
                            .flatMap(alarm -> selection.of(alarm, meters).stream())
                            .forEach(alarm -> events.add(new Data(Type.ALARM, alarm)));
                }
            }
            if (feed != null) {
                feed.next(now).stream()
                        .map(Values::changed)
                        .filter(changed -> !changed.values().isEmpty())
                        .forEach(changed -> events.add(new Data(Type.LIVE, changed)));
            }
            return events;
        }
    }
}

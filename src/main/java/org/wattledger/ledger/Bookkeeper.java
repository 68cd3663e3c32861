package org.wattledger.ledger;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;
import org.wattledger.ledger.booking.Count;
import org.wattledger.ledger.booking.Digest;
import org.wattledger.ledger.booking.Window;
import org.wattledger.node.NotLeading;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Backlog;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Retention;
import org.wattledger.readings.Span;

/**
 * Keeps the ledger up to date. Pushed and late readings are booked within seconds. Polled ones are booked once per
 * quarter-hour, and whenever somebody asks for the meter's running quarter-hour.
 */
@Singleton
final class Bookkeeper {

    private static final String DUTY = "ledger";

    /** The mark stands this far into a quarter-hour, so that it takes in the poll that closes the one before. */
    private static final Duration CLOSING = Duration.ofSeconds(20);

    /** Time for the polls before the mark to be stored, so that they are normally read once. */
    private static final Duration GRACE = Duration.ofSeconds(5);

    /** A meter's running quarter-hour is booked no more often than this. */
    private static final Duration FRESH = Duration.ofSeconds(4);

    /** Bounds the memory that a long span takes. */
    private static final long PORTION = 120 * Window.DAY;

    private static final Set<Quantity> SOURCES = Stream.of(Counter.values())
            .flatMap(counter -> Stream.of(counter.quantity(), counter.power()))
            .collect(Collectors.toUnmodifiableSet());

    private final Backlog backlog;
    private final Readings readings;
    private final Retention retention;
    private final DigestTable digests;
    private final SlotTable slots;
    private final Books books;
    private final Sql sql;
    private final Clock clock;
    private final Map<Long, Instant> refreshed = new ConcurrentHashMap<>();

    Bookkeeper(
            Backlog backlog,
            Readings readings,
            Retention retention,
            DigestTable digests,
            SlotTable slots,
            Books books,
            Sql sql,
            Clock clock) {
        this.backlog = backlog;
        this.readings = readings;
        this.retention = retention;
        this.digests = digests;
        this.slots = slots;
        this.books = books;
        this.sql = sql;
        this.clock = clock;
    }

    @Scheduled(
            every = "2s",
            delayed = "5s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = NotLeading.class)
    void catchUp() {
        backlog.advance(
                DUTY,
                Span.quarterOf(clock.instant().minus(CLOSING).minus(GRACE)).plus(CLOSING));
        backlog.workOff(DUTY, this::digestAndBook);
        backlog.workOff(Rebooking.DUTY, this::rebook);
    }

    /** Books what is outstanding for real meters, as far as it bears on times before {@code until}. */
    void catchUp(List<Long> meterIds, Instant until) {
        Instant now = clock.instant();
        // A span that another thread is booking still shows here, so it is waited for.
        List<Long> stale = QuarkusTransaction.suspendingExisting()
                .call(() -> sql.list(
                        "SELECT DISTINCT meter_id FROM stale_span WHERE meter_id = ANY (?) AND duty IN (?, ?)",
                        row -> row.getLong(1),
                        meterIds.toArray(Long[]::new),
                        DUTY,
                        Rebooking.DUTY));
        for (long meterId : meterIds) {
            Instant last = refreshed.get(meterId);
            boolean fresh = last != null && !now.isBefore(last) && now.isBefore(last.plus(FRESH));
            boolean withLatestPolls = !fresh && until.isAfter(now.minus(Duration.ofHours(1)));
            if (withLatestPolls || stale.contains(meterId)) {
                catchUp(meterId, withLatestPolls);
            }
        }
    }

    /** Works apart from the caller's transaction, which might hold the meter's locks for long or never commit. */
    void catchUp(long meterId, boolean withLatestPolls) {
        QuarkusTransaction.suspendingExisting().run(() -> {
            Instant now = clock.instant();
            sql.transaction(() -> {
                if (withLatestPolls) {
                    Instant mark = backlog.mark(DUTY);
                    readings.scan(meterId, SOURCES, new Span(mark, Span.ALWAYS.to()), first -> {
                        backlog.markStale(
                                DUTY,
                                meterId,
                                new Span(first.time(), later(first.time(), now).plusSeconds(1)));
                        return false;
                    });
                }
                backlog.workOff(DUTY, meterId, this::digestAndBook);
            });
            backlog.workOff(Rebooking.DUTY, meterId, this::rebook);
            if (withLatestPolls) {
                refreshed.put(meterId, now);
            }
        });
    }

    private void digestAndBook(long meterId, List<Span> spans) {
        slots.lock(meterId);
        for (Span span : Span.union(spans.stream().map(Span::widenedToQuarters).toList(), Duration.ZERO)) {
            for (Span kept : retention.kept(meterId, span)) {
                for (Window portion : portions(kept)) {
                    digestAndBook(
                            meterId,
                            portion,
                            visitor -> readings.scan(meterId, SOURCES, portion.span(), reading -> {
                                visitor.accept(reading);
                                return true;
                            }));
                }
            }
        }
    }

    /** The source gives its visitor all the readings of the window, oldest first. The meter must be locked. */
    void digestAndBook(long meterId, Window window, Consumer<Consumer<Reading>> source) {
        Map<Counter, Digest> stored = digests.read(meterId, window.wholeDays());
        Map<Counter, @Nullable List<Count>> changed = new EnumMap<>(Counter.class);
        Map<Counter, Digest> renewed = new EnumMap<>(Counter.class);
        digest(source).forEach((counter, builder) -> {
            Digest before = stored.getOrDefault(counter, Digest.EMPTY);
            Digest fresh = builder.build();
            if (!fresh.equals(before.within(window))) {
                renewed.put(counter, before.replace(window, fresh));
                changed.put(counter, before.within(window).counts());
            }
        });
        digests.write(meterId, window.wholeDays(), stored, renewed);
        books.book(meterId, window, changed);
    }

    private static Map<Counter, Digest.Builder> digest(Consumer<Consumer<Reading>> source) {
        Map<Counter, Digest.Builder> builders = new EnumMap<>(Counter.class);
        Stream.of(Counter.values()).forEach(counter -> builders.put(counter, new Digest.Builder()));
        source.accept(reading -> {
            long time = reading.time().toEpochMilli();
            builders.forEach((counter, builder) -> {
                BigDecimal value = reading.values().get(counter.quantity());
                if (value != null) {
                    builder.count(time, Count.milli(value));
                }
                Long milliwatts = counter.milliwatts(reading.values());
                if (milliwatts != null) {
                    builder.power(time, milliwatts);
                }
            });
        });
        return builders;
    }

    private void rebook(long meterId, List<Span> spans) {
        slots.lock(meterId);
        Map<Counter, @Nullable List<Count>> all = new EnumMap<>(Counter.class);
        Stream.of(Counter.values()).forEach(counter -> all.put(counter, null));
        for (Span span : Span.union(spans, Duration.ofDays(1))) {
            portions(span).forEach(portion -> books.book(meterId, portion, all));
        }
    }

    private static List<Window> portions(Span span) {
        Window whole = Window.of(span);
        List<Window> portions = new ArrayList<>();
        for (long start = whole.start(); start < whole.end(); start += PORTION) {
            portions.add(new Window(start, start + PORTION).within(whole));
        }
        return portions;
    }

    private static Instant later(Instant first, Instant second) {
        return first.isAfter(second) ? first : second;
    }
}

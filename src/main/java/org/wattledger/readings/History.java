package org.wattledger.readings;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.wattledger.database.Page;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Sites;
import org.wattledger.profile.Quantity;

/** One quantity over time, raw or by step, oldest first. A page's cursor is its start in epoch milliseconds. */
@Singleton
public final class History {

    private final ReadingScan table;
    private final Rollups rollups;
    private final Retention retention;
    private final Sites sites;
    private final Sql sql;
    private final Instance<Strays> strays;

    History(ReadingScan table, Rollups rollups, Retention retention, Sites sites, Sql sql, Instance<Strays> strays) {
        this.table = table;
        this.rollups = rollups;
        this.retention = retention;
        this.sites = sites;
        this.sql = sql;
        this.strays = strays;
    }

    public Page<Sample> raw(Meter meter, Quantity quantity, Span span, int limit) {
        List<Span> left = strays(meter, quantity, span);
        return page(visitor -> scan(meter, quantity, span, left, visitor), limit);
    }

    /** All that is stored, with the stray readings that the other queries leave out. */
    public Page<Sample> withStrays(Meter meter, Quantity quantity, Span span, int limit) {
        return page(visitor -> scan(meter, quantity, span, List.of(), visitor), limit);
    }

    /** The first of some samples, which the source feeds to a visitor for as long as that answers true. */
    public static Page<Sample> page(Consumer<Predicate<Sample>> source, int limit) {
        List<Sample> samples = new ArrayList<>();
        source.accept(sample -> samples.add(sample) && samples.size() <= limit);
        return Page.of(samples, limit, sample -> sample.time().toEpochMilli());
    }

    /** As {@link #page}, but by step. */
    public static Page<Bucket> pageByStep(Consumer<Predicate<Sample>> source, Step step, ZoneId zone, int limit) {
        Buckets buckets = new Buckets(step, zone, limit);
        source.accept(sample -> buckets.add(sample.time(), Summary.of(sample.value())));
        return buckets.page();
    }

    /**
     * Steps without a reading are left out. The first and last hold only what is inside the span. Where the raw readings
     * have expired, each quarter-hour goes to the step in which it starts.
     */
    public Page<Bucket> byStep(Meter meter, Quantity quantity, Span span, Step step, int limit) {
        Buckets buckets = new Buckets(step, sites.zoneOf(meter), limit);
        List<Span> left = strays(meter, quantity, span);
        return sql.inSnapshot(() -> {
            Instant from = span.from();
            for (Span raw : readRaw(meter, span, step, left)) {
                boolean wantsMore = rollups.scan(meter.id(), quantity, new Span(from, raw.from()), buckets::add)
                        && scan(
                                meter,
                                quantity,
                                raw,
                                left,
                                sample -> buckets.add(sample.time(), Summary.of(sample.value())));
                if (!wantsMore) {
                    break;
                }
                from = raw.to();
            }
            return buckets.page();
        });
    }

    /** The parts of the span that must be read raw. The last one ends with the span, even if it is then empty. */
    private List<Span> readRaw(Meter meter, Span span, Step step, List<Span> withStrays) {
        List<Span> parts =
                new ArrayList<>(step.wholeQuarters() ? rollups.pending(meter.id()) : retention.kept(meter.id(), span));
        withStrays.forEach(part -> parts.add(part.widenedToQuarters()));
        parts.add(new Span(
                span.from(),
                new Span(span.from(), span.from()).widenedToQuarters().to()));
        parts.add(new Span(Span.quarterOf(span.to()), span.to()));
        parts.replaceAll(part -> part.within(span));
        parts.removeIf(part -> part.from().isAfter(part.to()));
        return Span.union(parts, Duration.ZERO);
    }

    private List<Span> strays(Meter meter, Quantity quantity, Span span) {
        return strays.stream()
                .flatMap(judge -> judge.of(meter, quantity, span).stream())
                .toList();
    }

    private boolean scan(Meter meter, Quantity quantity, Span span, List<Span> left, Predicate<Sample> visitor) {
        NavigableMap<Instant, Span> byStart = new TreeMap<>();
        left.forEach(part -> byStart.put(part.from(), part));
        Predicate<Instant> stray = time -> {
            Map.Entry<Instant, Span> part = byStart.floorEntry(time);
            return part != null && part.getValue().contains(time);
        };
        return table.scan(
                meter.id(),
                Set.of(quantity),
                span,
                false,
                reading -> stray.test(reading.time())
                        || visitor.test(new Sample(
                                reading.time(), requireNonNull(reading.values().get(quantity)))));
    }
}

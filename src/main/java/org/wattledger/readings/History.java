package org.wattledger.readings;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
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
    private final Sites sites;
    private final Sql sql;

    History(ReadingScan table, Rollups rollups, Sites sites, Sql sql) {
        this.table = table;
        this.rollups = rollups;
        this.sites = sites;
        this.sql = sql;
    }

    public Page<Sample> raw(Meter meter, Quantity quantity, Span span, int limit) {
        List<Sample> samples = new ArrayList<>();
        scan(meter, quantity, span, sample -> samples.add(sample) && samples.size() <= limit);
        return Page.of(samples, limit, sample -> sample.time().toEpochMilli());
    }

    /** Steps without a reading are left out. The first and last hold only what is inside the span. */
    public Page<Bucket> byStep(Meter meter, Quantity quantity, Span span, Step step, int limit) {
        Buckets buckets = new Buckets(step, sites.zoneOf(meter), limit);
        return sql.inSnapshot(() -> {
            Instant from = span.from();
            for (Span raw : step.wholeQuarters() ? notRolledUp(meter, span) : List.of(span)) {
                boolean wantsMore = rollups.scan(meter.id(), quantity, new Span(from, raw.from()), buckets::add)
                        && scan(meter, quantity, raw, sample -> buckets.add(sample.time(), Summary.of(sample.value())));
                if (!wantsMore) {
                    break;
                }
                from = raw.to();
            }
            return buckets.page();
        });
    }

    /** The parts of the span that must be read raw. The last one ends with the span, even if it is then empty. */
    private List<Span> notRolledUp(Meter meter, Span span) {
        List<Span> parts = new ArrayList<>(rollups.pending(meter.id()));
        parts.add(new Span(
                span.from(),
                new Span(span.from(), span.from()).widenedToQuarters().to()));
        parts.add(new Span(Span.quarterOf(span.to()), span.to()));
        parts.replaceAll(part -> part.within(span));
        parts.removeIf(part -> part.from().isAfter(part.to()));
        return Span.union(parts, Duration.ZERO);
    }

    private boolean scan(Meter meter, Quantity quantity, Span span, Predicate<Sample> visitor) {
        return table.scan(
                meter.id(),
                Set.of(quantity),
                span,
                false,
                reading -> visitor.test(new Sample(
                        reading.time(), requireNonNull(reading.values().get(quantity)))));
    }
}

package org.wattledger.ledger;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.wattledger.database.Page;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Bucket;
import org.wattledger.readings.History;
import org.wattledger.readings.LiveValues;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Sample;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;

/** Works out a virtual meter's past power from that of its terms. */
@Singleton
final class VirtualHistory {

    private static final Duration PUSH_INTERVAL = Duration.ofMinutes(1);

    private static final int SAMPLES_AT_ONCE = 5000;

    /** Beyond this many samples, steps are made of the terms' quarter-hour means instead. */
    private static final int MOST_SAMPLES = 200_000;

    private final Meters meters;
    private final Sites sites;
    private final Terms terms;
    private final History history;
    private final Readings readings;
    private final LiveValues live;

    VirtualHistory(Meters meters, Sites sites, Terms terms, History history, Readings readings, LiveValues live) {
        this.meters = meters;
        this.sites = sites;
        this.terms = terms;
        this.history = history;
        this.readings = readings;
        this.live = live;
    }

    Page<Sample> raw(Meter meter, Quantity quantity, Span span, int limit) {
        return History.page(visitor -> samples(meter, quantity, span, visitor), limit);
    }

    Page<Bucket> byStep(Meter meter, Quantity quantity, Span span, Step step, int limit) {
        Meter pacer = pacer(meter);
        Instant first = history.raw(pacer, quantity, span, 1).items().stream()
                .map(Sample::time)
                .findFirst()
                .orElse(span.to());
        Instant last = live.of(pacer.id(), quantity).map(Sample::time).orElse(first);
        Span held = new Span(first, last).within(span);
        boolean byMeans = step.wholeQuarters()
                && Duration.between(held.from(), held.to()).dividedBy(interval(pacer)) > MOST_SAMPLES;
        Consumer<Predicate<Sample>> source = byMeans
                ? visitor -> means(meter, quantity, span, visitor)
                : visitor -> samples(meter, quantity, span, visitor);
        return History.pageByStep(source, step, sites.zoneOf(meter), limit);
    }

    /** A sample at each reading of the term that is read most often; the others are interpolated. */
    private void samples(Meter meter, Quantity quantity, Span span, Predicate<Sample> visitor) {
        Meter pacer = pacer(meter);
        walk(
                meter,
                span,
                visitor,
                rest -> history.raw(pacer, quantity, rest, SAMPLES_AT_ONCE).map(Sample::time),
                (term, times) -> interpolated(term, quantity, times));
    }

    private void means(Meter meter, Quantity quantity, Span span, Predicate<Sample> visitor) {
        Meter pacer = pacer(meter);
        walk(
                meter,
                span,
                visitor,
                rest -> history.byStep(pacer, quantity, rest, Step.QUARTER_HOUR, SAMPLES_AT_ONCE)
                        .map(Bucket::time),
                (term, times) -> {
                    Span part =
                            new Span(times.get(0), times.get(times.size() - 1).plus(Span.QUARTER_HOUR)).within(span);
                    return history.byStep(term, quantity, part, Step.QUARTER_HOUR, Integer.MAX_VALUE).items().stream()
                            .collect(Collectors.toMap(Bucket::time, Bucket::avg));
                });
    }

    private void walk(
            Meter meter,
            Span span,
            Predicate<Sample> visitor,
            Function<Span, Page<Instant>> pages,
            BiFunction<Meter, List<Instant>, Map<Instant, BigDecimal>> valuesAt) {
        Span rest = span;
        while (true) {
            Page<Instant> page = pages.apply(rest);
            if (page.items().isEmpty()) {
                return;
            }
            Map<Instant, BigDecimal> sums = new LinkedHashMap<>();
            page.items().forEach(time -> sums.put(time, BigDecimal.ZERO));
            terms.of(meter).forEach((id, factor) -> {
                Map<Instant, BigDecimal> values = valuesAt.apply(meters.get(id), page.items());
                sums.keySet().retainAll(values.keySet());
                sums.replaceAll((time, sum) -> sum.add(factor.multiply(requireNonNull(values.get(time)))));
            });
            for (Map.Entry<Instant, BigDecimal> sum : sums.entrySet()) {
                if (!visitor.test(new Sample(sum.getKey(), Slots.plain(sum.getValue())))) {
                    return;
                }
            }
            if (page.next() == null) {
                return;
            }
            rest = new Span(Instant.ofEpochMilli(Long.parseLong(page.next())), span.to());
        }
    }

    private Map<Instant, BigDecimal> interpolated(Meter term, Quantity quantity, List<Instant> times) {
        Duration patience = Freshness.patience(term);
        Deque<Instant> open = new ArrayDeque<>(times);
        Deque<Sample> previous = new ArrayDeque<>();
        Map<Instant, BigDecimal> values = new HashMap<>();
        Span span = new Span(open.getFirst().minus(patience), open.getLast().plus(patience));
        readings.scan(term.id(), Set.of(quantity), span, reading -> {
            Sample after = Neighbours.sample(reading, quantity);
            Sample before = previous.poll();
            while (!open.isEmpty() && !open.getFirst().isAfter(after.time())) {
                Instant time = open.removeFirst();
                if (time.equals(after.time())) {
                    values.put(time, after.value());
                } else if (before != null && !before.time().plus(patience).isBefore(after.time())) {
                    values.put(time, between(before, after, time));
                }
            }
            previous.add(after);
            return !open.isEmpty();
        });
        return values;
    }

    private static BigDecimal between(Sample before, Sample after, Instant time) {
        BigDecimal rise = after.value().subtract(before.value());
        return before.value()
                .add(rise.multiply(BigDecimal.valueOf(
                                Duration.between(before.time(), time).toMillis()))
                        .divide(
                                BigDecimal.valueOf(Duration.between(before.time(), after.time())
                                        .toMillis()),
                                3,
                                RoundingMode.HALF_EVEN));
    }

    private Meter pacer(Meter meter) {
        return terms.of(meter).keySet().stream()
                .map(meters::get)
                .min(Comparator.comparing(VirtualHistory::interval))
                .orElseThrow();
    }

    private static Duration interval(Meter meter) {
        Meter.Polling polling = meter.polling();
        return polling == null ? PUSH_INTERVAL : polling.interval();
    }
}

package org.wattledger.ledger;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.wattledger.database.Page;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Bucket;
import org.wattledger.readings.History;
import org.wattledger.readings.LiveValues;
import org.wattledger.readings.Sample;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;

/**
 * Live values and history of any meter, real or virtual. A virtual meter has active and reactive power, which add up,
 * and has them only while every one of its terms does.
 */
@Singleton
public final class MeterValues {

    /** The quantities that a virtual meter can have. */
    public static final List<Quantity> ADDITIVE = Stream.of("power.active", "power.reactive")
            .flatMap(name -> Stream.of(name, name + ".l1", name + ".l2", name + ".l3"))
            .map(Quantity::of)
            .toList();

    private final Meters meters;
    private final Terms terms;
    private final LiveValues live;
    private final History history;
    private final VirtualHistory virtualHistory;

    MeterValues(Meters meters, Terms terms, LiveValues live, History history, VirtualHistory virtualHistory) {
        this.meters = meters;
        this.terms = terms;
        this.live = live;
        this.history = history;
        this.virtualHistory = virtualHistory;
    }

    /** The ids of the real meters that its values come from; for a real meter, its own. From memory. */
    public Set<Long> sources(Meter meter) {
        return terms.of(meter).keySet();
    }

    /** From memory. */
    public SortedMap<Quantity, Sample> live(Meter meter) {
        if (!meter.virtual()) {
            return live.of(meter.id());
        }
        SortedMap<Quantity, Sample> values = new TreeMap<>();
        ADDITIVE.forEach(quantity -> live(meter, quantity).ifPresent(sample -> values.put(quantity, sample)));
        return values;
    }

    /** From memory. A sum has the time of its newest term, and is missing when another has fallen silent before. */
    public Optional<Sample> live(Meter meter, Quantity quantity) {
        if (!meter.virtual()) {
            return live.of(meter.id(), quantity);
        }
        if (!ADDITIVE.contains(quantity)) {
            return Optional.empty();
        }
        BigDecimal sum = BigDecimal.ZERO;
        Instant newest = Instant.MIN;
        Instant expiry = Instant.MAX;
        for (Map.Entry<Long, BigDecimal> term : terms.of(meter).entrySet()) {
            Sample sample = live.of(term.getKey(), quantity).orElse(null);
            if (sample == null) {
                return Optional.empty();
            }
            sum = sum.add(term.getValue().multiply(sample.value()));
            newest = Collections.max(List.of(newest, sample.time()));
            expiry =
                    Collections.min(List.of(expiry, sample.time().plus(Freshness.patience(meters.get(term.getKey())))));
        }
        return newest.isAfter(expiry) ? Optional.empty() : Optional.of(new Sample(newest, Slots.plain(sum)));
    }

    /** Without stray readings. */
    public Page<Sample> raw(Meter meter, Quantity quantity, Span span, int limit) {
        if (!meter.virtual()) {
            return history.raw(meter, quantity, span, limit);
        }
        return ADDITIVE.contains(quantity)
                ? virtualHistory.raw(meter, quantity, span, limit)
                : new Page<>(List.of(), null);
    }

    /** Without stray readings. */
    public Page<Bucket> byStep(Meter meter, Quantity quantity, Span span, Step step, int limit) {
        if (!meter.virtual()) {
            return history.byStep(meter, quantity, span, step, limit);
        }
        return ADDITIVE.contains(quantity)
                ? virtualHistory.byStep(meter, quantity, span, step, limit)
                : new Page<>(List.of(), null);
    }
}

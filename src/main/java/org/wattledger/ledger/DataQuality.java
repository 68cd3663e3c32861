package org.wattledger.ledger;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.ImportTotals.Part;
import org.wattledger.ledger.slot.Coverage;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.reach.Reach;
import org.wattledger.readings.Span;

/** How well meters' energy is known. Only quarter-hours that are over are looked at. */
@Singleton
public final class DataQuality {

    /** The coverage of the counter that says most about a meter. */
    public record OfMeter(Meter meter, Counter counter, Coverage coverage) {}

    private final Ledger ledger;
    private final MeterTree tree;
    private final Flows flows;
    private final ImportTotals totals;
    private final Clock clock;

    DataQuality(Ledger ledger, MeterTree tree, Flows flows, ImportTotals totals, Clock clock) {
        this.ledger = ledger;
        this.tree = tree;
        this.flows = flows;
        this.totals = totals;
        this.clock = clock;
    }

    /** Export for a generator that is wired so, and otherwise import. */
    public Counter mainCounter(Meter meter) {
        return requireNonNull(flows.mainCounters(List.of(meter)).get(meter.id()));
    }

    public Coverage of(Meter meter, Counter counter, Span span) {
        return Coverage.of(ledger.slots(meter, counter, past(span)));
    }

    /** Of the site's meters that are in reach, in order of id. */
    public List<OfMeter> of(Reach reach, Site site, Span span) {
        List<Meter> present =
                tree.present(site, span).stream().filter(reach::has).toList();
        Span past = past(span);
        Ledger.checkLength(past);
        Map<Long, Counter> counters = flows.mainCounters(present);
        Map<Long, OfMeter> byId = new TreeMap<>();
        List<Meter> importing = present.stream()
                .filter(meter -> !meter.virtual() && counters.get(meter.id()) == Counter.ACTIVE_IMPORT)
                .toList();
        ofImport(
                importing,
                past,
                (meter, coverage) -> byId.put(meter.id(), new OfMeter(meter, Counter.ACTIVE_IMPORT, coverage)));
        for (Counter counter : List.of(Counter.ACTIVE_IMPORT, Counter.ACTIVE_EXPORT)) {
            ledger.forEach(
                    present.stream()
                            .filter(meter -> counters.get(meter.id()) == counter && !byId.containsKey(meter.id()))
                            .toList(),
                    counter,
                    past,
                    (meter, slots) -> byId.put(meter.id(), new OfMeter(meter, counter, Coverage.of(slots))));
        }
        return List.copyOf(byId.values());
    }

    /** Slots are read only of the time that a meter’s totals do not show to be measured throughout. */
    private void ofImport(List<Meter> real, Span span, BiConsumer<Meter, Coverage> visitor) {
        ledger.catchUp(real, span);
        Map<Long, Meter> byId = real.stream().collect(Collectors.toMap(Meter::id, meter -> meter));
        List<Part> parts = totals.of(List.copyOf(byId.keySet()), span);
        Duration all = parts.stream().map(part -> length(part.span())).reduce(Duration.ZERO, Duration::plus);
        byId.keySet().stream()
                .collect(Collectors.groupingBy(id -> doubtful(parts, id)))
                .forEach((doubtful, ids) -> {
                    if (doubtful.isPresent()) {
                        Duration rest = all.minus(length(doubtful.get()));
                        ledger.read(
                                ids,
                                Counter.ACTIVE_IMPORT,
                                doubtful.get(),
                                (id, slots) -> visitor.accept(requireNonNull(byId.get(id)), Coverage.of(slots, rest)));
                    } else {
                        Coverage measured = Coverage.of(new Slots(0, 0), all);
                        ids.forEach(id -> visitor.accept(requireNonNull(byId.get(id)), measured));
                    }
                });
    }

    private static Optional<Span> doubtful(List<Part> parts, long meterId) {
        return parts.stream()
                .filter(part -> !part.complete(meterId) || part.of(meterId).worst() != Quality.MEASURED)
                .map(Part::span)
                .reduce((first, last) -> new Span(first.from(), last.to()));
    }

    private static Duration length(Span span) {
        return Duration.between(span.from(), span.to());
    }

    private Span past(Span span) {
        Instant closed = Span.quarterOf(clock.instant());
        return new Span(
                span.from(), Collections.max(List.of(span.from(), Collections.min(List.of(span.to(), closed)))));
    }
}

package org.wattledger.overview;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.CounterEvents;
import org.wattledger.ledger.Freshness;
import org.wattledger.ledger.Ledger;
import org.wattledger.ledger.SiteEnergy.Part;
import org.wattledger.ledger.demand.Demand;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

/** Sums up a site’s month: its totals from a {@link Survey}, and its other meters from their daily sums. */
@Singleton
final class MonthSummaries {

    private final Meters meters;
    private final Ledger ledger;
    private final CounterEvents events;

    MonthSummaries(Meters meters, Ledger ledger, CounterEvents events) {
        this.meters = meters;
        this.ledger = ledger;
        this.events = events;
    }

    MonthSummary of(Survey survey, Instant now) {
        Site site = survey.site();
        Usage usage = survey.course().month(survey.month());
        Span month = new Span(usage.consumption().start(), usage.consumption().end());
        // Each of the meters may be one that reports seldom.
        Span settled = Survey.until(month, now.minus(Freshness.LONGEST_PAUSE));
        List<Meter> ofSite = meters.ofSite(site.id());
        List<Meter> real = ofSite.stream().filter(meter -> !meter.virtual()).toList();
        Map<Long, Energy> imported = ledger.totals(real, Counter.ACTIVE_IMPORT, settled);
        Slots drawn = survey.parts()
                .getOrDefault(Part.GRID_IMPORT, survey.parts().getOrDefault(Part.LOAD, Slots.over(month)))
                .part(month);
        List<Meter> loads = Consumers.among(ofSite).stream()
                .filter(meter -> !meter.archived()
                        || requireNonNull(imported.get(meter.id())).value() != null)
                .toList();
        return new MonthSummary(
                survey.month(),
                usage,
                Demand.peak(IntStream.range(0, drawn.size()).mapToObj(i -> Demand.of(drawn, i, i + 1)))
                        .orElse(null),
                Consumers.of(
                        loads,
                        imported,
                        survey.course().consumption(settled).total(),
                        few -> amounts(few, survey, settled.to())),
                Balance.of(survey.parts(), month),
                health(real.stream().filter(meter -> !meter.archived()).toList(), imported, settled));
    }

    private Map<Long, Amount> amounts(List<Meter> few, Survey survey, Instant end) {
        ZoneId zone = survey.site().timeZone();
        Map<Long, Amount> amounts = new HashMap<>();
        ledger.forEach(
                few,
                Counter.ACTIVE_IMPORT,
                Survey.until(Survey.twoMonths(survey.month()).in(zone), end),
                (meter, slots) -> amounts.put(
                        meter.id(),
                        new Course(zone, slots).month(survey.month()).consumption()));
        return amounts;
    }

    /** A generator’s meter may be wired either way, so the better known of its directions counts. */
    private DataHealth health(List<Meter> inUse, Map<Long, Energy> imported, Span span) {
        List<Meter> generators = inUse.stream()
                .filter(meter -> meter.role() == MeterRole.GENERATION)
                .toList();
        Map<Long, Energy> best = new HashMap<>(imported);
        ledger.totals(generators, Counter.ACTIVE_EXPORT, span)
                .forEach((id, exported) ->
                        best.merge(id, exported, BinaryOperator.maxBy(Comparator.comparingDouble(Energy::coverage))));
        return DataHealth.of(
                inUse.stream()
                        .map(meter -> requireNonNull(best.get(meter.id())))
                        .toList(),
                events.count(new CounterEvents.Filter(inUse, span, true)));
    }
}

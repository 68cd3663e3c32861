package org.wattledger.overview;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.wattledger.alarm.AlarmFilter;
import org.wattledger.alarm.Alarms;
import org.wattledger.billing.JointCosts;
import org.wattledger.billing.bill.Period;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.CounterEvents;
import org.wattledger.ledger.Freshness;
import org.wattledger.ledger.Ledger;
import org.wattledger.ledger.SiteEnergy;
import org.wattledger.ledger.SiteEnergy.Part;
import org.wattledger.ledger.demand.Demand;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.polling.MeterState;
import org.wattledger.polling.MeterStates;
import org.wattledger.reach.Reach;
import org.wattledger.readings.Span;

/** Puts overviews together. The meters of a site’s totals are read once for all periods, and the rest as sums. */
@Singleton
public final class Overviews {

    /** As on a bill, the newest readings may be on their way for this long. */
    private static final Duration GRACE = Duration.ofMinutes(2);

    private static final int MOST_ALARMS = 100_000;

    /** A site’s totals over a month and the one before. */
    private record Survey(Site site, YearMonth month, Supply supply, Map<Part, Slots> parts, Course course) {}

    private final Meters meters;
    private final Sites sites;
    private final Ledger ledger;
    private final SiteEnergy energy;
    private final Supplies supplies;
    private final JointCosts costs;
    private final CounterEvents events;
    private final MeterStates states;
    private final Alarms alarms;
    private final Clock clock;

    Overviews(
            Meters meters,
            Sites sites,
            Ledger ledger,
            SiteEnergy energy,
            Supplies supplies,
            JointCosts costs,
            CounterEvents events,
            MeterStates states,
            Alarms alarms,
            Clock clock) {
        this.meters = meters;
        this.sites = sites;
        this.ledger = ledger;
        this.energy = energy;
        this.supplies = supplies;
        this.costs = costs;
        this.events = events;
        this.states = states;
        this.alarms = alarms;
        this.clock = clock;
    }

    public Overview of(Reach reach, Site site) {
        Instant now = clock.instant();
        LocalDate today = LocalDate.ofInstant(now, site.timeZone());
        Survey survey = survey(site, YearMonth.from(today), now);
        long offline = meters.ofSite(site.id()).stream()
                .filter(meter -> !meter.archived() && meter.polling() != null)
                .filter(meter -> states.of(meter.id()).status() == MeterState.Status.OFFLINE)
                .count();
        return new Overview(
                site.id(),
                now,
                supplies.power(site),
                survey.course.day(today),
                survey.course.day(today.minusDays(1)),
                summary(survey, now),
                supplies.projectedBill(site, survey.month, survey.supply).orElse(null),
                alarms(reach, site),
                (int) offline,
                supplies.lacks(survey.supply),
                survey.course);
    }

    /** Any month. One that has ended is set against the whole of the month before. */
    public MonthSummary month(Site site, YearMonth month) {
        Instant now = clock.instant();
        return summary(survey(site, month, now), now);
    }

    /** One meter’s import in this month and the last. It has a cost if the meter whose tariff counts is in reach. */
    public Course course(Reach reach, Meter meter) {
        Site site = sites.get(meter.siteId());
        Instant now = clock.instant();
        YearMonth month = YearMonth.from(now.atZone(site.timeZone()));
        Span span = until(twoMonths(month).in(site.timeZone()), now.minus(GRACE));
        Map<Long, Meter> payers = costs.payers(List.of(meter));
        payers.values().removeIf(payer -> !reach.has(payer));
        JointCosts.Sum cost = costs.start(payers, twoMonths(month), span, site.currency());
        Slots imported = ledger.slots(meter, Counter.ACTIVE_IMPORT, span);
        cost.accept(meter, imported, span);
        return course(site, imported, cost, now);
    }

    /** The whole sites in reach: the biggest consumer first, and last those of which nothing is known. */
    public List<Standing> ranking(Reach reach) {
        Instant now = clock.instant();
        Map<Site, Usage> usages = new LinkedHashMap<>();
        for (Site site : reach.wholeSites()) {
            YearMonth month = YearMonth.from(now.atZone(site.timeZone()));
            usages.put(site, survey(site, month, now).course.month(month));
        }
        List<Standing> standings = new ArrayList<>();
        usages.entrySet().stream()
                .sorted(Comparator.comparing(
                        (Map.Entry<Site, Usage> entry) ->
                                entry.getValue().consumption().value(),
                        Comparator.nullsLast(Comparator.<BigDecimal>reverseOrder())))
                .forEachOrdered(entry -> {
                    Site site = entry.getKey();
                    Usage usage = entry.getValue();
                    Integer rank = usage.consumption().value() == null ? null : standings.size() + 1;
                    standings.add(new Standing(
                            rank,
                            site.id(),
                            site.name(),
                            site.timeZone(),
                            supplies.power(site),
                            usage,
                            alarms(reach, site).active()));
                });
        return standings;
    }

    public Overview.OpenAlarms alarms(Reach reach, Site site) {
        AlarmFilter filter = new AlarmFilter();
        filter.siteId = site.id();
        filter.state = AlarmFilter.State.ACTIVE;
        return Overview.OpenAlarms.of(
                alarms.list(reach, filter, Long.MAX_VALUE, MOST_ALARMS).items());
    }

    private Survey survey(Site site, YearMonth month, Instant now) {
        Span both = twoMonths(month).in(site.timeZone());
        Span later = Period.of(month).in(site.timeZone());
        // A grid meter that was archived last month would keep the loads from making up this month’s total.
        boolean gridGone = energy.counted(site, MeterRole.GRID, later).isEmpty()
                && !energy.counted(site, MeterRole.GRID, both).isEmpty();
        Span span = until(gridGone ? later : both, now.minus(GRACE));
        Supply supply = supplies.of(site, span);
        JointCosts.Sum cost = costs.start(supply.payers(), twoMonths(month), span, site.currency());
        Map<Part, Slots> parts = energy.balance(site, span, cost);
        return new Survey(
                site,
                month,
                supply,
                parts,
                course(site, parts.getOrDefault(Part.CONSUMPTION, Slots.over(span)), cost, now));
    }

    /** A meter that reports every few minutes has not yet told the end of the last quarter-hour, which is no gap. */
    private static Course course(Site site, Slots consumption, JointCosts.Sum cost, Instant now) {
        int size = consumption.size();
        boolean awaited = size > 0
                && consumption.coveredMillis(size - 1) < Slots.MILLIS
                && consumption.start(size).isAfter(now.minus(Freshness.LONGEST_PAUSE));
        Slots settled =
                awaited ? consumption.part(new Span(consumption.start(0), consumption.start(size - 1))) : consumption;
        return new Course(site.timeZone(), settled, cost.thousandths(), cost.currency());
    }

    private MonthSummary summary(Survey survey, Instant now) {
        Site site = survey.site;
        Usage usage = survey.course.month(survey.month);
        Span month = new Span(usage.consumption().start(), usage.consumption().end());
        // Each of the meters may be one that reports seldom.
        Span settled = until(month, now.minus(Freshness.LONGEST_PAUSE));
        List<Meter> ofSite = meters.ofSite(site.id());
        List<Meter> real = ofSite.stream().filter(meter -> !meter.virtual()).toList();
        Map<Long, Energy> imported = ledger.totals(real, Counter.ACTIVE_IMPORT, settled);
        Slots drawn = survey.parts
                .getOrDefault(Part.GRID_IMPORT, survey.parts.getOrDefault(Part.LOAD, Slots.over(month)))
                .part(month);
        List<Meter> loads = Consumers.among(ofSite).stream()
                .filter(meter -> !meter.archived()
                        || requireNonNull(imported.get(meter.id())).value() != null)
                .toList();
        return new MonthSummary(
                survey.month,
                usage,
                Demand.peak(IntStream.range(0, drawn.size()).mapToObj(i -> Demand.of(drawn, i, i + 1)))
                        .orElse(null),
                Consumers.of(
                        loads,
                        imported,
                        survey.course.consumption(settled).total(),
                        few -> amounts(few, survey, settled.to())),
                Balance.of(survey.parts, month),
                health(real.stream().filter(meter -> !meter.archived()).toList(), imported, settled));
    }

    private Map<Long, Amount> amounts(List<Meter> few, Survey survey, Instant end) {
        ZoneId zone = survey.site.timeZone();
        Map<Long, Amount> amounts = new HashMap<>();
        ledger.forEach(
                few,
                Counter.ACTIVE_IMPORT,
                until(twoMonths(survey.month).in(zone), end),
                (meter, slots) -> amounts.put(
                        meter.id(), new Course(zone, slots).month(survey.month).consumption()));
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

    private static Period twoMonths(YearMonth month) {
        return new Period(month.minusMonths(1).atDay(1), Period.of(month).to(), false);
    }

    /** The span’s quarter-hours that had ended by then, which may be none. */
    private static Span until(Span span, Instant time) {
        Instant end = Span.quarterOf(time);
        return end.isBefore(span.from()) ? new Span(span.from(), span.from()) : span.within(new Span(span.from(), end));
    }
}

package org.wattledger.overview;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.wattledger.ledger.Freshness;
import org.wattledger.ledger.Ledger;
import org.wattledger.ledger.SiteEnergy;
import org.wattledger.ledger.SiteEnergy.Part;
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

    private final Meters meters;
    private final Sites sites;
    private final Ledger ledger;
    private final SiteEnergy energy;
    private final Supplies supplies;
    private final JointCosts costs;
    private final MonthSummaries summaries;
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
            MonthSummaries summaries,
            MeterStates states,
            Alarms alarms,
            Clock clock) {
        this.meters = meters;
        this.sites = sites;
        this.ledger = ledger;
        this.energy = energy;
        this.supplies = supplies;
        this.costs = costs;
        this.summaries = summaries;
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
                survey.course().day(today),
                survey.course().day(today.minusDays(1)),
                summaries.of(survey, now),
                supplies.projectedBill(site, survey.month(), survey.supply()).orElse(null),
                alarms(reach, site),
                (int) offline,
                supplies.lacks(survey.supply()),
                survey.course());
    }

    /** Any month. One that has ended is set against the whole of the month before. */
    public MonthSummary month(Site site, YearMonth month) {
        Instant now = clock.instant();
        return summaries.of(survey(site, month, now), now);
    }

    /** One meter’s import in this month and the last. It has a cost if the meter whose tariff counts is in reach. */
    public Course course(Reach reach, Meter meter) {
        Site site = sites.get(meter.siteId());
        Instant now = clock.instant();
        YearMonth month = YearMonth.from(now.atZone(site.timeZone()));
        Span span = Survey.until(Survey.twoMonths(month).in(site.timeZone()), now.minus(GRACE));
        Map<Long, Meter> payers = costs.payers(List.of(meter));
        payers.values().removeIf(payer -> !reach.has(payer));
        JointCosts.Sum cost = costs.start(payers, Survey.twoMonths(month), span, site.currency());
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
            usages.put(site, survey(site, month, now).course().month(month));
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
        Span both = Survey.twoMonths(month).in(site.timeZone());
        Span later = Period.of(month).in(site.timeZone());
        // A grid meter that was archived last month would keep the loads from making up this month’s total.
        boolean gridGone = energy.counted(site, MeterRole.GRID, later).isEmpty()
                && !energy.counted(site, MeterRole.GRID, both).isEmpty();
        Span span = Survey.until(gridGone ? later : both, now.minus(GRACE));
        Supply supply = supplies.of(site, span);
        JointCosts.Sum cost = costs.start(supply.payers(), Survey.twoMonths(month), span, site.currency());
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
}

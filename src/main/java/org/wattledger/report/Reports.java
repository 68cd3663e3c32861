package org.wattledger.report;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.alarm.Alarm;
import org.wattledger.alarm.AlarmFilter;
import org.wattledger.alarm.Alarms;
import org.wattledger.billing.Bills;
import org.wattledger.billing.ContractPowers;
import org.wattledger.billing.bill.Bill;
import org.wattledger.billing.bill.Period;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.SiteEnergy;
import org.wattledger.ledger.demand.Demand;
import org.wattledger.ledger.slot.Comparison;
import org.wattledger.ledger.slot.Coverage;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.overview.Findings;
import org.wattledger.overview.MonthSummary;
import org.wattledger.overview.Overviews;
import org.wattledger.overview.Supplies;
import org.wattledger.reach.Reaches;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;

/** Makes reports from the data as it is now. One draws on every meter of its site, so callers check the reader's reach. */
@Singleton
public final class Reports {

    private static final int MOST_ALARMS = 100_000;

    private final Overviews overviews;
    private final Findings findings;
    private final Supplies supplies;
    private final SiteEnergy energy;
    private final Meters meters;
    private final Bills bills;
    private final ContractPowers contracts;
    private final Alarms alarms;
    private final Reaches reaches;
    private final Clock clock;

    Reports(
            Overviews overviews,
            Findings findings,
            Supplies supplies,
            SiteEnergy energy,
            Meters meters,
            Bills bills,
            ContractPowers contracts,
            Alarms alarms,
            Reaches reaches,
            Clock clock) {
        this.overviews = overviews;
        this.findings = findings;
        this.supplies = supplies;
        this.energy = energy;
        this.meters = meters;
        this.bills = bills;
        this.contracts = contracts;
        this.alarms = alarms;
        this.reaches = reaches;
        this.clock = clock;
    }

    /** To name the file by. */
    public static String fileTitle(Site site, YearMonth month, Locale locale) {
        return Message.of("report.file", month.toString(), site.name()).in(locale);
    }

    /** The latest month that has ended at the site. */
    public YearMonth lastMonth(Site site) {
        return YearMonth.from(clock.instant().atZone(site.timeZone())).minusMonths(1);
    }

    public byte[] pdf(Site site, YearMonth month, Locale locale) {
        return ReportPdf.of(of(site, month), locale);
    }

    /** Refuses a month that has not ended. */
    Report of(Site site, YearMonth month) {
        if (month.isAfter(lastMonth(site))) {
            throw Refusal.invalid("month", "report.running");
        }
        Span span = Period.of(month).in(site.timeZone());
        MonthSummary summary = overviews.month(site, month);
        Slots consumption = consumption(site, month);
        Demand peak = summary.peak();
        Spending spending = spending(site, month);
        double estimated = Stream.ofNullable(spending)
                .flatMap(known -> known.bills().stream())
                .mapToDouble(Bill::estimatedShare)
                .reduce(Coverage.of(consumption).estimated(), Math::max);
        return new Report(
                site,
                clock.instant(),
                summary,
                consumption.by(Step.Calendar.DAY, site.timeZone()),
                estimated,
                Comparison.of(consumption, consumption(site, month.minusYears(1)), false)
                        .orElse(null),
                spending,
                spending(site, month.minusMonths(1)),
                spending(site, month.minusYears(1)),
                peak == null
                        ? null
                        : contractW(supplies.billed(site, new Span(peak.start(), peak.start())), peak.start()),
                raised(site, span),
                findings.of(site, month));
    }

    private Slots consumption(Site site, YearMonth month) {
        Span span = Period.of(month).in(site.timeZone());
        return energy.balance(site, span).getOrDefault(SiteEnergy.Part.CONSUMPTION, Slots.over(span));
    }

    private @Nullable Spending spending(Site site, YearMonth month) {
        Period period = Period.of(month);
        List<Meter> billed = supplies.billed(site, period.in(site.timeZone()));
        List<Bill> own = bills.billsOf(billed, period);
        return overlap(own.stream().map(bill -> meters.get(bill.meter().id())).toList())
                ? null
                : Spending.of(own, billed.size()).orElse(null);
    }

    /** Whether one may hold another's energy: a virtual one, or one whose sub-meters took its place when it was archived. */
    private boolean overlap(List<Meter> billed) {
        Set<Long> ids = billed.stream().map(Meter::id).collect(Collectors.toSet());
        return billed.size() > 1
                && billed.stream()
                        .anyMatch(meter -> meter.virtual()
                                || meters.ancestors(meter).map(Meter::id).anyMatch(ids::contains));
    }

    private @Nullable BigDecimal contractW(List<Meter> supply, Instant time) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Meter meter : supply) {
            Optional<BigDecimal> watts = contracts.on(meter, time);
            if (watts.isEmpty()) {
                return null;
            }
            sum = sum.add(watts.get());
        }
        return supply.isEmpty() ? null : sum;
    }

    private List<Alarm> raised(Site site, Span span) {
        AlarmFilter filter = new AlarmFilter();
        filter.siteId = site.id();
        filter.span = span;
        return alarms.list(reaches.everything(), filter, Long.MAX_VALUE, MOST_ALARMS).items().stream()
                .filter(alarm -> span.contains(alarm.raisedAt()))
                .toList();
    }
}

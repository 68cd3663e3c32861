package org.wattledger.overview;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.wattledger.billing.Bills;
import org.wattledger.billing.JointCosts;
import org.wattledger.billing.MeterTariffs;
import org.wattledger.billing.bill.Bill;
import org.wattledger.billing.bill.Period;
import org.wattledger.billing.bill.Projection;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.SiteEnergy;
import org.wattledger.ledger.SitePower;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

/** Finds a site’s {@link Supply}, and says what it draws now and what it will be billed. */
@Singleton
public final class Supplies {

    /** Each takes some milliseconds to project, so more would hold up the overview. */
    private static final int MOST_BILLS = 50;

    private final SiteEnergy energy;
    private final SitePower power;
    private final JointCosts costs;
    private final MeterTariffs assigned;
    private final Bills bills;
    private final Clock clock;

    Supplies(SiteEnergy energy, SitePower power, JointCosts costs, MeterTariffs assigned, Bills bills, Clock clock) {
        this.energy = energy;
        this.power = power;
        this.costs = costs;
        this.assigned = assigned;
        this.bills = bills;
        this.clock = clock;
    }

    /** From memory, so that a page can ask every few seconds. */
    public Overview.Power power(Site site) {
        List<BigDecimal> contracts = new ArrayList<>();
        List<Meter> meters = meters(site, new Span(clock.instant(), clock.instant()));
        meters.stream().map(Meter::contractPowerW).filter(Objects::nonNull).forEach(contracts::add);
        return new Overview.Power(
                power.of(site).orElse(null),
                contracts.size() < meters.size()
                        ? null
                        : contracts.stream()
                                .reduce(BigDecimal::add)
                                .map(Slots::plain)
                                .orElse(null));
    }

    /** What the site has yet to be given. */
    public List<Overview.Lack> lacks(Site site) {
        return lacks(of(site, new Span(clock.instant(), clock.instant())));
    }

    List<Overview.Lack> lacks(Supply supply) {
        return supply.lacks(assigned.today(Set.copyOf(supply.payers().values())).keySet());
    }

    Supply of(Site site, Span span) {
        List<Meter> meters = meters(site, span);
        return new Supply(meters, costs.payers(meters));
    }

    /** The meters that get the site’s bills, of those in use at some time in the span. */
    public List<Meter> billed(Site site, Span span) {
        return of(site, span).billed();
    }

    /** A meter’s own bill for the running month. */
    public Optional<Overview.ProjectedBill> projectedBill(Meter meter, YearMonth month) {
        return projectedBill(List.of(meter), () -> List.of(meter), month);
    }

    /** Empty in a month in which some of the supply was archived, since its part of the month is no usual load. */
    Optional<Overview.ProjectedBill> projectedBill(Site site, YearMonth month, Supply lately) {
        List<Meter> meters = meters(site, Period.of(month).in(site.timeZone()));
        Supply supply = meters.equals(lately.meters()) ? lately : new Supply(meters, costs.payers(meters));
        return supply.meters().stream().anyMatch(Meter::archived)
                ? Optional.empty()
                : projectedBill(
                        supply.billed(),
                        () -> billed(site, Period.of(month.minusMonths(1)).in(site.timeZone())),
                        month);
    }

    private Optional<Overview.ProjectedBill> projectedBill(
            List<Meter> billed, Supplier<List<Meter>> billedBefore, YearMonth month) {
        // A virtual meter’s bill may hold the energy of another that is billed.
        if (billed.size() > (billed.stream().anyMatch(Meter::virtual) ? 1 : MOST_BILLS)) {
            return Optional.empty();
        }
        Period period = Period.of(month);
        List<Bill> soFar = bills.billsOf(billed, period);
        List<Currency> currencies =
                soFar.stream().map(Bill::currency).distinct().toList();
        if (soFar.size() < billed.size() || currencies.size() != 1) {
            return Optional.empty();
        }
        List<BigDecimal> totals = bills.projections(billed, period).stream()
                .map(Projection::total)
                .toList();
        if (totals.size() < billed.size()) {
            return Optional.empty();
        }
        List<BigDecimal> before = bills.billsOf(billed, Period.of(month.minusMonths(1))).stream()
                .filter(bill -> bill.currency().equals(currencies.get(0)) && bill.comparable())
                .map(Bill::total)
                .toList();
        return Optional.of(new Overview.ProjectedBill(
                currencies.get(0),
                totals.stream().reduce(BigDecimal.ZERO, BigDecimal::add),
                soFar.stream().allMatch(Bill::whollyPriced),
                before.size() < billed.size() || !billedBefore.get().equals(billed)
                        ? null
                        : before.stream().reduce(BigDecimal.ZERO, BigDecimal::add),
                billed.stream().map(Meter::id).toList()));
    }

    private List<Meter> meters(Site site, Span span) {
        List<Meter> grid = energy.counted(site, MeterRole.GRID, span);
        return grid.isEmpty() ? energy.counted(site, MeterRole.LOAD, span) : grid;
    }
}

package org.wattledger.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.BillReach;
import org.wattledger.billing.Bills;
import org.wattledger.billing.IssuedBill;
import org.wattledger.billing.IssuedBills;
import org.wattledger.billing.Splits;
import org.wattledger.billing.TariffReach;
import org.wattledger.billing.Tariffs;
import org.wattledger.billing.bill.Bill;
import org.wattledger.billing.bill.Calculation;
import org.wattledger.billing.bill.Period;
import org.wattledger.billing.bill.Projection;
import org.wattledger.billing.bill.Split;
import org.wattledger.billing.bill.Trace;
import org.wattledger.billing.bill.Variance;
import org.wattledger.billing.tariff.Tariff;
import org.wattledger.billing.tariff.TariffDraft;
import org.wattledger.database.Page;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Check;
import org.wattledger.reach.Scoped;

@Path("/meters")
@Tag(name = "Bills")
class BillResource {

    /** {@code issuedBillIds} are those that have a day in common with it. */
    @Schema(name = "CurrentBill")
    record BillJson(@JsonUnwrapped Bill bill, @Nullable Projection projection, List<Long> issuedBillIds) {}

    record SplitBill(@JsonUnwrapped Split split, Bill bill) {}

    private final Meters meters;
    private final Sites sites;
    private final Tariffs tariffs;
    private final Bills bills;
    private final Splits splits;
    private final IssuedBills issued;
    private final TariffReach knownTariffs;
    private final BillReach knownBills;
    private final Caller caller;

    BillResource(
            Meters meters,
            Sites sites,
            Tariffs tariffs,
            Bills bills,
            Splits splits,
            IssuedBills issued,
            TariffReach knownTariffs,
            BillReach knownBills,
            Caller caller) {
        this.meters = meters;
        this.sites = sites;
        this.tariffs = tariffs;
        this.bills = bills;
        this.splits = splits;
        this.issued = issued;
        this.knownTariffs = knownTariffs;
        this.knownBills = knownBills;
        this.caller = caller;
    }

    @GET
    @Path("/{id}/bill")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(
            summary = "Work out a bill from the data and the tariffs as they are now",
            description =
                    "In kWh, kW and kvarh. What is not known is left out of `lines` and named in `warnings`. A running period has a `projection`.")
    public BillJson bill(long id, @BeanParam BillQuery query) {
        Meter meter = meters.get(id);
        Period period = period(id, query);
        Tariff tariff = query.tariff(knownTariffs, caller.reach());
        return new BillJson(
                bills.calculate(meter, period, tariff).bill(),
                bills.projection(meter, period, tariff).orElse(null),
                issued.overlapping(meter, period).stream().map(IssuedBill::id).toList());
    }

    @POST
    @Path("/{id}/bill/preview")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(summary = "Work out a bill by a tariff that is not stored")
    public Bill preview(long id, @BeanParam BillPeriod period, TariffDraft draft) {
        return bills.calculate(
                        meters.get(id), period(id, period), tariffs.check(knownTariffs.checked(caller.reach(), draft)))
                .bill();
    }

    @GET
    @Path("/{id}/bill/lines/{line}/intervals")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(
            summary = "List the intervals behind a line",
            description =
                    "Lines count from 0. The intervals are today’s data, even where a bill has been issued for these days.")
    public Page<Trace.Interval> intervals(long id, long line, @BeanParam BillQuery query, @BeanParam Paging paging) {
        return paging.of(
                Trace.of(calculate(id, query), line).stream(),
                interval -> interval.start().toEpochMilli());
    }

    @GET
    @Path("/{id}/bill/split")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(
            summary = "Split a bill among sub-meters",
            description = "The parts add up to every line of the bill, to the cent.")
    public SplitBill split(long id, @BeanParam BillQuery query, @BeanParam SplitQuery split) {
        Splits.Rule rule = knownBills.checked(caller.reach(), meters.get(id), period(id, query), split.rule());
        Calculation calculation = calculate(id, query);
        return new SplitBill(splits.of(calculation, rule), calculation.bill());
    }

    @GET
    @Path("/{id}/bill/variance")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(
            summary = "Say by which charges a bill differs from that of the period before",
            description = "Amounts are this period’s less the earlier one’s, whose bill is `before`.")
    public Variance variance(long id, @BeanParam BillQuery query) {
        Bill bill = calculate(id, query).bill();
        return Variance.between(
                bills.calculate(meters.get(id), bill.period().before(), query.tariff(knownTariffs, caller.reach()))
                        .bill(),
                bill);
    }

    @GET
    @Path("/{id}/bill/comparison")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(
            summary = "Compare tariffs on the same history",
            description =
                    "By currency, the cheapest first. Tariffs that leave some of the energy without a price come last.")
    public Page<Bills.Offer> compare(
            long id,
            @BeanParam BillPeriod period,
            @RestQuery @Parameter(description = "All unless given") List<String> tariffIds,
            @BeanParam Paging paging) {
        List<Tariff> wanted = tariffIds.isEmpty()
                ? knownTariffs.tariffs(caller.reach())
                : Query.ids("tariffIds", tariffIds).stream()
                        .distinct()
                        .map(one -> knownTariffs.named(caller.reach(), "tariffIds", one))
                        .toList();
        return paging.of(bills.compare(meters.get(id), period(id, period), wanted));
    }

    @GET
    @Path("/{id}/bill/shaving")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(summary = "Work out what a lower peak in each month would have saved")
    public Bills.Shaving shaving(
            long id,
            @BeanParam BillQuery query,
            @RestQuery
                    @Parameter(
                            required = true,
                            example = "20000",
                            description = "By how much each month’s peak is lowered",
                            schema = @Schema(implementation = Double.class))
                    @Nullable
                    String shavedW) {
        BigDecimal watts = Check.required("shavedW", DemandResource.watts("shavedW", shavedW));
        return bills.shaving(meters.get(id), period(id, query), query.tariff(knownTariffs, caller.reach()), watts);
    }

    private Calculation calculate(long id, BillQuery query) {
        return bills.calculate(meters.get(id), period(id, query), query.tariff(knownTariffs, caller.reach()));
    }

    private Period period(long id, BillPeriod period) {
        return period.in(sites.zoneOf(meters.get(id)));
    }
}

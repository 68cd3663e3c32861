package org.wattledger.billing;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.bill.Bill;
import org.wattledger.billing.bill.Load;
import org.wattledger.billing.bill.Period;
import org.wattledger.billing.bill.Plan;
import org.wattledger.billing.bill.PriceCurve;
import org.wattledger.billing.tariff.Tariff;
import org.wattledger.billing.tariff.Timeline;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.Ledger;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

/** Makes plans from meters' tariffs, and fetches what they need. */
@Singleton
final class Plans {

    private final MeterTariffs assigned;
    private final Tariffs tariffs;
    private final Prices prices;
    private final Ledger ledger;
    private final Sites sites;

    Plans(MeterTariffs assigned, Tariffs tariffs, Prices prices, Ledger ledger, Sites sites) {
        this.assigned = assigned;
        this.tariffs = tariffs;
        this.prices = prices;
        this.ledger = ledger;
        this.sites = sites;
    }

    /** Under the given tariff, or else under the meter's own. */
    Plan of(Meter meter, Period period, @Nullable Tariff instead) {
        ZoneId zone = sites.zoneOf(meter);
        return instead != null ? Plan.of(period, zone, instead) : of(period, zone, assigned.of(meter));
    }

    /** The meters that have ever had a tariff, by the plan that they share. */
    Map<Plan, List<Meter>> of(Collection<Meter> meters, Period period) {
        record Key(ZoneId zone, Timeline<Optional<Long>> ids) {}
        Map<Long, Timeline<Optional<Long>>> timelines = assigned.of(meters);
        Map<Plan, List<Meter>> byPlan = new HashMap<>();
        meters.stream()
                .filter(meter -> timelines.containsKey(meter.id()))
                .collect(Collectors.groupingBy(
                        meter -> new Key(sites.zoneOf(meter), requireNonNull(timelines.get(meter.id())))))
                .forEach((key, alike) -> byPlan.put(of(period, key.zone(), key.ids()), alike));
        return byPlan;
    }

    Load load(Meter meter, Plan plan, Map<Counter, Span> needs) {
        return loads(List.of(meter), plan, needs).get(0);
    }

    /** In the meters' order. */
    List<Load> loads(List<Meter> meters, Plan plan, Map<Counter, Span> needs) {
        Map<Long, PriceCurve> curves = prices.curves(plan);
        Map<Long, Map<Counter, Slots>> byMeter = new HashMap<>();
        needs.forEach((counter, span) -> ledger.forEach(
                meters,
                counter,
                span,
                (meter, slots) -> byMeter.computeIfAbsent(meter.id(), id -> new EnumMap<>(Counter.class))
                        .put(counter, slots)));
        return meters.stream()
                .map(meter -> new Load(payer(meter), requireNonNull(byMeter.get(meter.id())), curves))
                .toList();
    }

    private Plan of(Period period, ZoneId zone, Timeline<Optional<Long>> ids) {
        Map<Long, Tariff> byId = tariffs.byId(
                ids.values().values().stream().flatMap(Optional::stream).toList());
        NavigableMap<LocalDate, Optional<Tariff>> values = new TreeMap<>();
        ids.values().forEach((day, id) -> values.put(day, id.map(byId::get)));
        return new Plan(period, zone, new Timeline<>(values));
    }

    private Bill.Payer payer(Meter meter) {
        Site site = sites.get(meter.siteId());
        BigDecimal contractW = meter.contractPowerW();
        BigDecimal contractKw = contractW == null ? null : Slots.plain(contractW.movePointLeft(3));
        return new Bill.Payer(meter.id(), meter.name(), site.name(), site.timeZone(), contractKw);
    }
}

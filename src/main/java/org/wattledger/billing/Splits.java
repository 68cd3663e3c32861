package org.wattledger.billing;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.bill.Calculation;
import org.wattledger.billing.bill.Plan;
import org.wattledger.billing.bill.Split;
import org.wattledger.billing.bill.Splitting;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Meters;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.Ledger;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;
import org.wattledger.readings.Span;

/** Splits a main meter's bill among sub-meters. A cost centre with several is a virtual meter. */
@Singleton
public final class Splits {

    private static final int MOST_PARTS = 1000;

    /** Who shares a bill: the meters directly below the main one unless given, and in proportion unless given. */
    @Schema(name = "SplitRule")
    public record Rule(@Nullable List<Long> meterIds, Split.@Nullable Remainder remainder) {}

    private final Plans plans;
    private final Meters meters;
    private final Ledger ledger;

    Splits(Plans plans, Meters meters, Ledger ledger) {
        this.plans = plans;
        this.meters = meters;
        this.ledger = ledger;
    }

    /** The loads directly below a meter that were still in use when the period began. */
    public List<Meter> below(Meter main, Instant start) {
        return meters.all().stream()
                .filter(meter -> Objects.equals(meter.parentId(), main.id()) && meter.role() != MeterRole.GENERATION)
                .filter(meter ->
                        meter.archivedAt() == null || meter.archivedAt().isAfter(start))
                .toList();
    }

    public Split of(Calculation calculation, Rule rule) {
        Plan plan = calculation.plan();
        Meter main = meters.get(calculation.bill().meter().id());
        List<Meter> subs = rule.meterIds() == null ? below(main, plan.span().from()) : named(main, rule.meterIds());
        if (subs.isEmpty()) {
            throw Refusal.invalid("meterIds", "bill.split.none", main.name());
        }
        if (subs.size() > MOST_PARTS) {
            throw Refusal.invalid("meterIds", "tariff.tooMany", MOST_PARTS);
        }
        requireCountedOnce(subs);
        Map<Counter, Span> needs = plan.needs();
        needs.replaceAll((counter, span) -> plan.span());
        return Splitting.of(
                calculation,
                plans.loads(subs, plan, needs),
                requireNonNullElse(rule.remainder(), Split.Remainder.PROPORTIONAL));
    }

    private List<Meter> named(Meter main, List<Long> ids) {
        List<Meter> subs = ids.stream()
                .map(id -> Check.required("meterIds", id))
                .distinct()
                .map(id ->
                        meters.find(id).orElseThrow(() -> Refusal.invalid("meterIds", "inventory.meter.unknown", id)))
                .toList();
        for (Meter sub : subs) {
            if (sub.id() == main.id() || sub.siteId() != main.siteId()) {
                throw Refusal.invalid("meterIds", "bill.split.noSubMeter", sub.name(), main.name());
            }
            meters.ancestors(sub)
                    .filter(above -> ids.contains(above.id()))
                    .findFirst()
                    .ifPresent(above -> {
                        throw Refusal.invalid("meterIds", "bill.split.twice", sub.name(), above.name());
                    });
        }
        return subs;
    }

    /** Virtual meters may share a real one between them, as long as their factors do not come to more than all of it. */
    private void requireCountedOnce(List<Meter> subs) {
        Map<Long, BigDecimal> counted = new TreeMap<>();
        subs.forEach(sub -> ledger.factors(sub).forEach((id, factor) -> counted.merge(id, factor, BigDecimal::add)));
        counted.forEach((id, sum) -> {
            if (sum.compareTo(BigDecimal.ONE) > 0
                    && subs.stream()
                                    .filter(sub -> ledger.factors(sub).containsKey(id))
                                    .count()
                            > 1) {
                throw Refusal.invalid(
                        "meterIds", "bill.split.overlap", meters.get(id).name());
            }
        });
    }
}

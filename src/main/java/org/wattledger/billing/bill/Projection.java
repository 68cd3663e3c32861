package org.wattledger.billing.bill;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

/** What a running period will come to, if the time to come and any gaps are like the weeks before. */
@Schema(name = "BillProjection")
public record Projection(BigDecimal total, @Nullable BigDecimal energyKwh) {

    /** How far back the usual load is taken from. */
    public static final Duration MEMORY = Duration.ofDays(28);

    /** The load must also cover the {@link #MEMORY} before now. Empty with less than a day of data in that. */
    public static Optional<Projection> of(Plan plan, Load load, Instant now) {
        return under(plan, now).apply(load);
    }

    /** The same for any number of loads. */
    public static Function<Load, Optional<Projection>> under(Plan plan, Instant now) {
        Span recent = new Span(now.minus(MEMORY), now);
        Span both = new Span(
                Collections.min(List.of(recent.from(), plan.span().from())),
                Collections.max(List.of(now, plan.span().to())));
        UsualLoad.Calendar calendar =
                new UsualLoad.Calendar(both, plan.zone, plan.parts.get(0).terms.holidays());
        return load -> of(plan, load, recent, calendar);
    }

    private static Optional<Projection> of(Plan plan, Load load, Span recent, UsualLoad.Calendar calendar) {
        Map<Counter, Slots> expected = new EnumMap<>(Counter.class);
        boolean any = false;
        for (Counter counter : plan.needs().keySet()) {
            Slots slots = load.slots(counter);
            UsualLoad usual = new UsualLoad(slots, recent, calendar);
            expected.put(counter, usual.known() ? usual.filling(slots, plan.span()) : slots);
            any |= usual.known();
        }
        if (!any) {
            return Optional.empty();
        }
        Map<Long, PriceCurve> prices = new HashMap<>();
        load.prices().forEach((id, curve) -> prices.put(id, curve.filled()));
        Bill bill = new Calculation(
                        plan,
                        new Load(load.payer(), expected, prices, load.contractW(), load.coarseness()),
                        recent.to())
                .bill();
        return bill.warnings().stream().anyMatch(warning -> warning.code() == Warning.Code.MISSING_PRICES)
                ? Optional.empty()
                : Optional.of(new Projection(bill.total(), bill.energyKwh()));
    }
}

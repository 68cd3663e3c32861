package org.wattledger.billing.bill;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.tariff.Charge;
import org.wattledger.billing.tariff.Charge.Tier;
import org.wattledger.billing.tariff.ChargeType;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.message.Refusal;

/** The intervals behind a line. Fixed charges, contracted power and taxes have none. */
public final class Trace {

    /**
     * A quarter-hour, or a demand window.
     *
     * @param quantity in the line's unit; null when it is not known. On a tier of energy, the part in that tier.
     * @param activeKwh on a reactive line, the active energy that it is set against
     * @param amount on a line of energy, unrounded and before tax; null where the quantity or the price is unknown
     */
    @Schema(name = "BillInterval")
    public record Interval(
            Instant start,
            Instant end,
            @Nullable String band,
            @Nullable BigDecimal quantity,
            Quality quality,
            @Nullable BigDecimal activeKwh,
            @Nullable BigDecimal price,
            @Nullable BigDecimal amount) {}

    private Trace() {}

    /** Lines count from 0. Demand and reactive lines give all that the month's peak or ratio was taken from. */
    public static List<Interval> of(Calculation calculation, long line) {
        if (line < 0 || line >= calculation.entries.size()) {
            throw Refusal.notFound("bill.noLine", line, calculation.entries.size());
        }
        Pricing.Entry entry = calculation.entries.get((int) line);
        Segment segment = entry.segment();
        if (segment == null) {
            return List.of();
        }
        Stream<Interval> intervals = switch (segment.charge().type()) {
            case ENERGY, LEVY, EXPORT -> energy(segment, entry.tier(), calculation.load).stream();
            case DEMAND, EXCESS -> windows(segment, calculation.load);
            case REACTIVE -> reactive(segment, calculation.load);
            case FIXED, CAPACITY, TAX -> Stream.of();
        };
        return intervals
                .filter(interval ->
                        interval.quantity() != null || !interval.end().isAfter(calculation.now))
                .toList();
    }

    private static List<Interval> energy(Segment segment, Tier tier, Load load) {
        Charge charge = segment.charge();
        Slots slots = load.slots(charge.counter());
        BigDecimal share = segment.scopeShare();
        BigDecimal total = segment.tally(segment.earlier(), slots).kilo();
        List<Interval> intervals = new ArrayList<>();
        for (Part part : segment.parts()) {
            for (long number : part.slotsIn(charge.bands())) {
                int index = Part.index(slots, number);
                BigDecimal before = total;
                total = total.add(Decimals.kilo(slots.milli(index)));
                BigDecimal kwh = tier.partOf(total, share).subtract(tier.partOf(before, share));
                if (kwh.signum() == 0 && !tier.takesNext(total, share)) {
                    continue;
                }
                BigDecimal price = charge.index() == null ? tier.price() : Indexed.price(charge, number, load);
                BigDecimal cost = price == null || !slots.known(index) ? null : Decimals.exact(kwh.multiply(price));
                intervals.add(new Interval(
                        slots.start(index),
                        slots.start(index + 1),
                        part.band(number),
                        slots.known(index) ? Decimals.shown(kwh) : null,
                        slots.quality(index),
                        null,
                        price,
                        cost != null && charge.type() == ChargeType.EXPORT ? cost.negate() : cost));
            }
        }
        return intervals;
    }

    private static Stream<Interval> windows(Segment segment, Load load) {
        Charge charge = segment.charge();
        return segment.scope().stream()
                .flatMap(part -> part.windows(load.slots(charge.counter()), charge.window(), charge.bands())
                        .map(window -> new Interval(
                                window.start(),
                                window.end(),
                                part.band(Part.number(window.start())),
                                kilo(window.value()),
                                window.quality(),
                                null,
                                null,
                                null)));
    }

    private static Stream<Interval> reactive(Segment segment, Load load) {
        Slots reactive = load.slots(segment.charge().counter());
        Slots active = load.slots(Counter.ACTIVE_IMPORT);
        return (segment.charge().tiered() ? segment.scope() : segment.parts())
                .stream()
                        .flatMap(part -> LongStream.of(
                                        part.slotsIn(segment.charge().bands()))
                                .mapToObj(number -> new Interval(
                                        Part.start(number),
                                        Part.start(number + 1),
                                        part.band(number),
                                        kilo(reactive.value(Part.index(reactive, number))),
                                        reactive.quality(Part.index(reactive, number)),
                                        kilo(active.value(Part.index(active, number))),
                                        null,
                                        null)));
    }

    private static @Nullable BigDecimal kilo(@Nullable BigDecimal base) {
        return base == null ? null : Decimals.shown(base.movePointLeft(3));
    }
}

package org.wattledger.ledger;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.ledger.slot.SlotSum;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.ledger.slot.Total;
import org.wattledger.message.Refusal;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;

/**
 * The energy of any meter, real or virtual. Spans are widened to whole quarter-hours. An answer about a few meters
 * includes all that is stored; one about many can lack the last seconds of pushes and the running quarter-hour of polls.
 */
@Singleton
public final class Ledger {

    public static final int MOST_ITEMS = 100_000;

    /** Up to this many real meters are brought up to date before they are read. */
    private static final int FEW = 25;

    private static final int MOST_YEARS = 30;
    private static final int MOST_YEARS_BY_STEP = 300;
    private static final int SLOTS_AT_ONCE = 1_000_000;

    /** A meter's energy by step. {@code total} sums what is known, and is null when nothing is. */
    @Schema(name = "EnergyTotals")
    public record Series(@Nullable BigDecimal total, List<Energy> items) {

        static Series of(List<Energy> items) {
            return new Series(
                    items.stream()
                            .map(Energy::value)
                            .filter(Objects::nonNull)
                            .reduce(BigDecimal::add)
                            .map(Slots::plain)
                            .orElse(null),
                    items);
        }
    }

    private final Meters meters;
    private final Sites sites;
    private final Terms terms;
    private final Bookkeeper bookkeeper;
    private final SlotTable table;
    private final DayTotals days;
    private final ImportTotals importTotals;

    Ledger(
            Meters meters,
            Sites sites,
            Terms terms,
            Bookkeeper bookkeeper,
            SlotTable table,
            DayTotals days,
            ImportTotals importTotals) {
        this.meters = meters;
        this.sites = sites;
        this.terms = terms;
        this.bookkeeper = bookkeeper;
        this.table = table;
        this.days = days;
        this.importTotals = importTotals;
    }

    public Slots slots(Meter meter, Counter counter, Span span) {
        return requireNonNull(slots(List.of(meter), counter, span).get(meter.id()));
    }

    /** By meter id. A month of one meter takes 48 kB; for more than fits in memory there is {@link #forEach}. */
    public Map<Long, Slots> slots(Collection<Meter> wanted, Counter counter, Span span) {
        Map<Long, Slots> byMeter = new HashMap<>();
        forEach(wanted, counter, span, (meter, slots) -> byMeter.put(meter.id(), slots));
        return byMeter;
    }

    /** Visits the real meters and then the virtual ones, in bounded memory. */
    public void forEach(Collection<Meter> wanted, Counter counter, Span span, BiConsumer<Meter, Slots> visitor) {
        checkLength(span);
        catchUp(wanted, span);
        read(realIds(wanted), counter, span, (id, slots) -> visitor.accept(meters.get(id), slots));
        wanted.stream().filter(Meter::virtual).forEach(meter -> visitor.accept(meter, sum(meter, counter, span)));
    }

    /** By meter id. For many meters this is far quicker than their slots. */
    public Map<Long, Energy> totals(Collection<Meter> wanted, Counter counter, Span span) {
        checkLength(span);
        catchUp(wanted, span);
        Map<Long, Energy> totals = DayTotals.energies(realTotals(realIds(wanted), counter, span), span);
        wanted.stream()
                .filter(Meter::virtual)
                .forEach(meter ->
                        totals.put(meter.id(), sum(meter, counter, span).total()));
        return totals;
    }

    /** In the calendar of the meter's site. The first and last item hold only what lies within the span. */
    public Series energy(Meter meter, Counter counter, Span span, Step step) {
        ZoneId zone = sites.zoneOf(meter);
        List<Span> parts = parts(span, step, zone);
        catchUp(List.of(meter), span);
        List<Energy> items = new ArrayList<>();
        parts.forEach(part -> items.addAll(sum(meter, counter, part).by(step, zone)));
        return Series.of(items);
    }

    /** The real meters that a meter is made of, by id, each with its factor. A real meter is its own only term. */
    public Map<Long, BigDecimal> factors(Meter meter) {
        return terms.of(meter);
    }

    /** Books what is outstanding for these meters, if they are few. */
    void catchUp(Collection<Meter> wanted, Span span) {
        List<Long> real = wanted.stream()
                .flatMap(meter -> terms.of(meter).keySet().stream())
                .distinct()
                .limit(FEW + 1)
                .toList();
        if (!real.isEmpty() && real.size() <= FEW) {
            bookkeeper.catchUp(real, span.to());
        }
    }

    /** Visits real meters as they are booked now. */
    void read(List<Long> meterIds, Counter counter, Span span, BiConsumer<Long, Slots> visitor) {
        long size = 1 + Duration.between(span.from(), span.to()).dividedBy(Span.QUARTER_HOUR);
        int atOnce = (int) Math.max(1, SLOTS_AT_ONCE / size);
        for (int first = 0; first < meterIds.size(); first += atOnce) {
            List<Long> some = meterIds.subList(first, Math.min(meterIds.size(), first + atOnce));
            Map<Long, Slots> byMeter = table.read(some, counter, span);
            some.forEach(id -> visitor.accept(id, requireNonNull(byMeter.get(id))));
        }
    }

    /** Refuses a span whose every quarter-hour would take too long to go through. */
    public static void checkLength(Span span) {
        checkLength(span, MOST_YEARS);
    }

    private static void checkLength(Span span, int years) {
        if (Duration.between(span.from(), span.to()).toDays() > years * 366L) {
            throw Refusal.invalid("to", "ledger.span.tooLong", years);
        }
    }

    private static List<Long> realIds(Collection<Meter> wanted) {
        return wanted.stream()
                .filter(meter -> !meter.virtual())
                .map(Meter::id)
                .distinct()
                .toList();
    }

    private Map<Long, Total> realTotals(List<Long> meterIds, Counter counter, Span span) {
        if (counter != Counter.ACTIVE_IMPORT) {
            return days.of(meterIds, counter, span);
        }
        List<ImportTotals.Part> parts = importTotals.of(meterIds, span);
        return meterIds.stream().collect(Collectors.toMap(id -> id, id -> ImportTotals.joined(parts, id)));
    }

    private Slots sum(Meter meter, Counter counter, Span span) {
        if (!meter.virtual()) {
            return requireNonNull(table.read(List.of(meter.id()), counter, span).get(meter.id()));
        }
        Map<Long, BigDecimal> factors = terms.of(meter);
        SlotSum sum = new SlotSum(span);
        read(
                List.copyOf(factors.keySet()),
                counter,
                span,
                (id, slots) -> sum.add(slots, requireNonNull(factors.get(id))));
        return sum.slots();
    }

    /** Cuts a span into parts of a few years, each of whole intervals. Refuses it when those are too many. */
    static List<Span> parts(Span span, Step step, ZoneId zone) {
        if (!step.wholeQuarters()) {
            throw Refusal.invalid("step", "ledger.step.quarters");
        }
        List<Span> parts = new ArrayList<>();
        Span whole = span.isEmpty() ? span : span.widenedToQuarters();
        Instant partStart = whole.from();
        Instant reached = whole.from();
        for (int items = 1; reached.isBefore(whole.to()); items++) {
            if (items > MOST_ITEMS) {
                throw Refusal.invalid("step", "ledger.step.tooMany", BigDecimal.valueOf(MOST_ITEMS));
            }
            reached = Slots.endOfInterval(reached, step, zone);
            if (!reached.isBefore(whole.to())
                    || Duration.between(partStart, reached).toDays() > 1000) {
                parts.add(new Span(partStart, reached).within(whole));
                partStart = reached;
            }
        }
        checkLength(span, MOST_YEARS_BY_STEP);
        return parts;
    }
}

package org.wattledger.billing.bill;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.tariff.Bands;
import org.wattledger.billing.tariff.Day;
import org.wattledger.billing.tariff.Terms;
import org.wattledger.ledger.demand.Demand;
import org.wattledger.ledger.demand.DemandWindow;
import org.wattledger.ledger.slot.Slots;

/** Days under one version of one tariff, with the band of each of their quarter-hours. Slots go by their numbers. */
final class Part {

    final Terms terms;
    final Period days;
    final long first;
    final long end;

    private final ZoneId zone;
    private final byte[] bands;
    private final Map<List<String>, long[]> slotsByBands = new HashMap<>();
    private final Map<DemandWindow, long[]> edgesByWindow = new HashMap<>();

    Part(Terms terms, Period days, ZoneId zone) {
        this.terms = terms;
        this.days = days;
        this.zone = zone;
        first = number(days.in(zone).from());
        end = number(days.in(zone).to());
        bands = new byte[Math.toIntExact(end - first)];
        Function<LocalDate, Day> kinds = terms.holidays().days();
        for (int i = 0; i < bands.length; i++) {
            LocalDateTime start = LocalDateTime.ofInstant(start(first + i), zone);
            bands[i] = (byte) terms.bands().at(start.getMonthValue(), kinds.apply(start.toLocalDate()), quarter(start));
        }
    }

    static long number(Instant time) {
        return Slots.numberAt(time.toEpochMilli());
    }

    static Instant start(long number) {
        return Instant.ofEpochMilli(number * Slots.MILLIS);
    }

    static int index(Slots slots, long number) {
        return (int) (number - slots.firstNumber());
    }

    static int quarter(LocalDateTime time) {
        return time.getHour() * 4 + time.getMinute() / 15;
    }

    /** Null in a tariff without bands. */
    @Nullable
    String band(long number) {
        int band = bands[(int) (number - first)];
        return band == Bands.NONE ? null : terms.bands().names().get(band);
    }

    /** The slots in any of the bands, or all when none is named. */
    long[] slotsIn(List<String> names) {
        return slotsByBands.computeIfAbsent(
                names,
                key -> LongStream.range(first, end)
                        .filter(number -> isIn(names, number))
                        .toArray());
    }

    /** The demand of each window that starts in one of the bands. */
    Stream<Demand> windows(Slots slots, DemandWindow window, List<String> names) {
        long[] edges = edges(window);
        return IntStream.range(1, edges.length)
                .filter(i -> isIn(names, edges[i - 1]))
                .mapToObj(i -> Demand.of(slots, index(slots, edges[i - 1]), index(slots, edges[i])));
    }

    /** The highest of the {@link #windows}, found in whole numbers, since most of a bill's time would go into them. */
    Optional<Demand> peak(Slots slots, DemandWindow window, List<String> names) {
        long[] edges = edges(window);
        int best = 0;
        long bestMilli = 0;
        long bestLength = 1;
        for (int i = 1; i < edges.length; i++) {
            long milli = 0;
            boolean whole = true;
            for (int slot = index(slots, edges[i - 1]); slot < index(slots, edges[i]); slot++) {
                milli += slots.milli(slot);
                whole &= slots.coveredMillis(slot) == Slots.MILLIS;
            }
            long length = edges[i] - edges[i - 1];
            if (whole && (best == 0 || milli * bestLength > bestMilli * length) && isIn(names, edges[i - 1])) {
                best = i;
                bestMilli = milli;
                bestLength = length;
            }
        }
        return best == 0
                ? Optional.empty()
                : Optional.of(Demand.of(slots, index(slots, edges[best - 1]), index(slots, edges[best])));
    }

    /** Where each window starts, and then where the last one ends. */
    private long[] edges(DemandWindow window) {
        return edgesByWindow.computeIfAbsent(
                window,
                key -> LongStream.concat(
                                window.startingIn(days.in(zone), zone).mapToLong(span -> number(span.from())),
                                LongStream.of(end))
                        .toArray());
    }

    private boolean isIn(List<String> names, long number) {
        return names.isEmpty() || names.contains(requireNonNullElse(band(number), ""));
    }
}

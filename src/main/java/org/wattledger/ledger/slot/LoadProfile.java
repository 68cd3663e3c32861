package org.wattledger.ledger.slot;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The mean power of each quarter-hour, and what follows from it. Power is in W, var or VA. Only slots that are known
 * throughout count, because the mean of a few minutes is not that of a quarter-hour.
 */
public final class LoadProfile {

    private static final int SLOTS_PER_HOUR = 4;
    private static final double BASE_LOAD_SHARE_OF_TIME = 0.95;
    private static final int NIGHT_FROM = 22;
    private static final int NIGHT_TO = 6;

    /** The quarter-hour with the highest power; of equals, the first. */
    public record Peak(Instant start, double power, Quality quality) {}

    /** The power that is reached for 95 % of the time, and the share of all energy that lies below it. */
    public record BaseLoad(double power, double shareOfEnergy) {}

    /** For so many hours, the power was at least this. */
    public record Exceedance(double hours, double power) {}

    /** An hour of the local clock. The one that happens twice when the clocks go back is two hours long. */
    public record Hour(
            LocalDate day,
            int hour,
            Energy energy,
            @Nullable Double power) {}

    private final Slots slots;
    private final int[] byFallingPower;

    public LoadProfile(Slots slots) {
        this.slots = slots;
        byFallingPower = IntStream.range(0, slots.size())
                .filter(index -> slots.coveredMillis(index) == Slots.MILLIS)
                .boxed()
                .sorted(Comparator.comparingLong(slots::milli).reversed())
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public Optional<Peak> peak() {
        return IntStream.of(byFallingPower)
                .mapToObj(index -> new Peak(slots.start(index), power(index), slots.quality(index)))
                .findFirst();
    }

    /** Empty with less than a day's worth of slots, which need not include a night. */
    public Optional<BaseLoad> baseLoad() {
        if (byFallingPower.length < Slots.PER_DAY - SLOTS_PER_HOUR) {
            return Optional.empty();
        }
        int base = mostlyReached(byFallingPower);
        double all = 0;
        double below = 0;
        for (int index : byFallingPower) {
            all += Math.max(0, slots.milli(index));
            below += Math.max(0, Math.min(slots.milli(index), slots.milli(base)));
        }
        return Optional.of(new BaseLoad(power(base), all == 0 ? 0 : below / all));
    }

    /**
     * The power that is reached in 95 % of the nights' quarter-hours, when no solar roof hides it. Estimates are left
     * out, since they are spread evenly. Empty with less than a night's worth.
     */
    public OptionalDouble nightLoad(ZoneId zone) {
        int[] nights = IntStream.of(byFallingPower)
                .filter(index -> slots.quality(index) != Quality.ESTIMATED
                        && night(slots.start(index).atZone(zone)))
                .toArray();
        return nights.length < (24 - NIGHT_FROM + NIGHT_TO) * SLOTS_PER_HOUR
                ? OptionalDouble.empty()
                : OptionalDouble.of(power(mostlyReached(nights)));
    }

    public static boolean night(ZonedDateTime time) {
        return time.getHour() >= NIGHT_FROM || time.getHour() < NIGHT_TO;
    }

    /** The load-duration curve, from the peak to the lowest power, in at most that many points. */
    public List<Exceedance> durationCurve(int points) {
        int count = Math.min(points, byFallingPower.length);
        return IntStream.range(0, count)
                .map(point -> (int) ((long) point * (byFallingPower.length - 1) / Math.max(1, count - 1)))
                .mapToObj(rank -> new Exceedance((rank + 1.0) / SLOTS_PER_HOUR, power(byFallingPower[rank])))
                .toList();
    }

    /** Each hour's mean power, over the part of it that is known. */
    public List<Hour> byHour(ZoneId zone) {
        List<Hour> hours = new ArrayList<>();
        int from = 0;
        while (from < slots.size()) {
            ZonedDateTime start = slots.start(from).atZone(zone);
            int to = from;
            long milli = 0;
            long coveredMillis = 0;
            while (to < slots.size() && slots.start(to).atZone(zone).getHour() == start.getHour()) {
                milli += slots.milli(to);
                coveredMillis += slots.coveredMillis(to++);
            }
            Double power = coveredMillis == 0 ? null : milli * 3600.0 / coveredMillis;
            hours.add(new Hour(start.toLocalDate(), start.getHour(), slots.sum(from, to), power));
            from = to;
        }
        return hours;
    }

    private static int mostlyReached(int[] falling) {
        return falling[(int) Math.ceil(falling.length * BASE_LOAD_SHARE_OF_TIME) - 1];
    }

    private double power(int index) {
        return slots.milli(index) * (double) SLOTS_PER_HOUR / 1000;
    }
}

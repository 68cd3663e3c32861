package org.wattledger.ledger.booking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.wattledger.ledger.slot.Slots;

/**
 * What booking needs of one counter's raw readings: a few of each slot, however often the meter is polled. A slot's
 * digest depends on that slot's readings alone. Both lists are in order of time.
 */
public record Digest(List<Count> counts, List<PowerSample> power) {

    public static final Digest EMPTY = new Digest(List.of(), List.of());

    /** A step this many times the slot's median is kept for the judge to see. */
    private static final int OUTSTANDING_STEP = 4;

    private static final int OUTSTANDING_POWER = 10;
    private static final long KILOWATT = 1_000_000;

    /** Digests readings that come in order of time. */
    public static final class Builder {

        private final List<Count> counts = new ArrayList<>();
        private final List<PowerSample> power = new ArrayList<>();
        private final List<Count> slotCounts = new ArrayList<>();
        private final List<PowerSample> slotPower = new ArrayList<>();
        private long slot = Long.MIN_VALUE;

        public void count(long time, long value) {
            enter(time);
            slotCounts.add(new Count(time, value));
        }

        public void power(long time, long milliwatts) {
            if (Math.abs(milliwatts) <= Limits.CEILING_MILLIWATTS) {
                enter(time);
                slotPower.add(new PowerSample(time, milliwatts, 0));
            }
        }

        public Digest build() {
            closeSlot();
            return new Digest(counts, power);
        }

        private void enter(long time) {
            if (Slots.numberAt(time) != slot) {
                closeSlot();
                slot = Slots.numberAt(time);
            }
        }

        private void closeSlot() {
            List<Count> kept = thinCounts(slotCounts);
            counts.addAll(kept);
            power.addAll(thinPower(slotPower, kept));
            slotCounts.clear();
            slotPower.clear();
        }
    }

    public Digest within(Window span) {
        return new Digest(
                counts.subList(
                        Search.first(counts, Count::time, span.start()), Search.first(counts, Count::time, span.end())),
                power.subList(
                        Search.first(power, PowerSample::time, span.start()),
                        Search.first(power, PowerSample::time, span.end())));
    }

    /** This digest, with {@code fresh} in place of what it holds for the span. */
    public Digest replace(Window span, Digest fresh) {
        return join(List.of(
                within(new Window(Long.MIN_VALUE, span.start())),
                fresh,
                within(new Window(span.end(), Long.MAX_VALUE))));
    }

    /** The parts must follow each other in time. */
    static Digest join(List<Digest> parts) {
        Digest whole = new Digest(new ArrayList<>(), new ArrayList<>());
        for (Digest part : parts) {
            whole.counts.addAll(part.counts);
            whole.power.addAll(part.power);
        }
        return whole;
    }

    /**
     * Keeps the slot's ends, its first and last change, and each odd step with enough readings to settle it. With each
     * value it keeps the reading that first showed it, since a step's rate is measured from there.
     */
    private static List<Count> thinCounts(List<Count> all) {
        int size = all.size();
        if (size <= 2) {
            return List.copyOf(all);
        }
        long[] steps = new long[size];
        Arrays.setAll(
                steps, i -> i == 0 ? 0 : all.get(i).value() - all.get(i - 1).value());
        int[] rising = IntStream.range(1, size).filter(i -> steps[i] > 0).toArray();
        long usual = median(Arrays.stream(rising).mapToLong(i -> steps[i]).toArray());
        BitSet keep = new BitSet();
        keep.set(0);
        keep.set(size - 1);
        for (int i = 1; i < size; i++) {
            if (steps[i] < 0 || steps[i] / OUTSTANDING_STEP > usual) {
                keep.set(i - 1, Math.min(size, i + Judge.READINGS_TO_SETTLE));
            } else if (steps[i] > 0 && (i == rising[0] || i == rising[rising.length - 1])) {
                keep.set(i - 1, i + 1);
            }
        }
        int firstSeen = 0;
        for (int i = 1; i < size; i++) {
            firstSeen = steps[i] == 0 ? firstSeen : i;
            if (keep.get(i)) {
                keep.set(firstSeen);
            }
        }
        return keep.stream().mapToObj(all::get).toList();
    }

    /** Keeps the slot's ends and the samples around each kept count. Where power is all there is, spikes too. */
    private static List<PowerSample> thinPower(List<PowerSample> all, List<Count> counts) {
        int size = all.size();
        if (size <= 1) {
            return List.copyOf(all);
        }
        BitSet keep = new BitSet();
        keep.set(0);
        keep.set(size - 1);
        for (Count count : counts) {
            int next = Search.first(all, PowerSample::time, count.time());
            if (next < size) {
                keep.set(next == 0 || all.get(next).time() == count.time() ? next : next - 1, next + 1);
            }
        }
        if (counts.isEmpty()) {
            keepSpikes(all, keep);
        }
        List<PowerSample> kept = new ArrayList<>();
        double flowed = 0;
        for (int i = 0; i < size; i++) {
            PowerSample sample = all.get(i);
            flowed += i == 0 ? 0 : all.get(i - 1).milliwattHoursUntil(sample);
            if (keep.get(i)) {
                kept.add(new PowerSample(sample.time(), sample.milliwatts(), Math.round(flowed * 1000)));
                flowed = 0;
            }
        }
        return kept;
    }

    private static void keepSpikes(List<PowerSample> all, BitSet keep) {
        long usual = median(
                all.stream().mapToLong(sample -> Math.abs(sample.milliwatts())).toArray());
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).milliwatts() > OUTSTANDING_POWER * (usual + KILOWATT)) {
                keep.set(Math.max(0, i - 1), Math.min(all.size(), i + 2));
            }
        }
    }

    private static long median(long[] values) {
        Arrays.sort(values);
        return values.length == 0 ? 0 : values[(values.length - 1) / 2];
    }
}

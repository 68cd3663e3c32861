package org.wattledger.ledger.slot;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;

/**
 * The energy of consecutive UTC quarter-hours, in thousandths of the base unit. Methods take a slot's index, from 0;
 * a slot's number counts quarter-hours from 1970.
 */
public final class Slots {

    public static final int MILLIS = 900_000;
    public static final int PER_DAY = 96;

    static final Quality[] QUALITIES = Quality.values();

    private final long first;
    final long[] milli;
    final int[] coveredMillis;

    /** Indexes into {@link #QUALITIES}, which is best first. */
    final byte[] qualities;

    /** Slots that are all missing, from the one numbered {@code first} up to {@code end}. */
    public Slots(long first, long end) {
        int size = Math.toIntExact(end - first);
        this.first = first;
        this.milli = new long[size];
        this.coveredMillis = new int[size];
        this.qualities = new byte[size];
    }

    /** All the slots that the span touches, missing. */
    public static Slots over(Span span) {
        long first = numberAt(span.from().toEpochMilli());
        return new Slots(first, span.isEmpty() ? first : numberAt(span.to().toEpochMilli() - 1) + 1);
    }

    public static long numberAt(long epochMilli) {
        return Math.floorDiv(epochMilli, MILLIS);
    }

    public static BigDecimal toBaseUnit(long milli) {
        long digits = milli;
        int scale = 3;
        for (; scale > 0 && digits % 10 == 0; scale--) {
            digits /= 10;
        }
        return BigDecimal.valueOf(digits, scale);
    }

    /** Without trailing zeros or an exponent. */
    public static BigDecimal plain(BigDecimal number) {
        BigDecimal value = number.stripTrailingZeros();
        return value.scale() < 0 ? value.setScale(0) : value;
    }

    /** Where the interval that holds a slot ends. Zones once had offsets that fit no quarter-hour. */
    public static Instant endOfInterval(Instant slot, Step step, ZoneId zone) {
        Instant next = slot.plusMillis(MILLIS);
        if (step.equals(Step.QUARTER_HOUR)) {
            return next;
        }
        Instant end = Span.quarterOf(step.around(slot, zone).to().plusMillis(MILLIS - 1));
        return end.isAfter(slot) ? end : next;
    }

    /** Adds the energy of a part of the slot that nothing has been booked for yet. */
    public void book(int index, long amountMilli, int partMillis, Quality quality) {
        milli[index] += amountMilli;
        coveredMillis[index] += partMillis;
        qualities[index] = (byte) Math.max(qualities[index], quality.compareTo(Quality.MEASURED));
    }

    /** Books slots that have nothing yet as measured throughout, with the amounts from {@code offset} on. */
    public void bookMeasured(int fromIndex, int toIndex, long[] amountsMilli, int offset) {
        System.arraycopy(amountsMilli, offset, milli, fromIndex, toIndex - fromIndex);
        Arrays.fill(coveredMillis, fromIndex, toIndex, MILLIS);
    }

    public int size() {
        return milli.length;
    }

    public long firstNumber() {
        return first;
    }

    /** With {@code size()} as the index, the end of the last slot. */
    public Instant start(int index) {
        return Instant.ofEpochMilli((first + index) * MILLIS);
    }

    /** The index of the slot that holds the time, which may lie outside these slots. */
    public int indexOf(Instant time) {
        return Math.toIntExact(numberAt(time.toEpochMilli()) - first);
    }

    public boolean known(int index) {
        return coveredMillis[index] > 0;
    }

    /** In mWh, mvarh or mVAh. It is 0 for a missing slot too, so ask {@link #known} first. */
    public long milli(int index) {
        return milli[index];
    }

    public @Nullable BigDecimal value(int index) {
        return known(index) ? toBaseUnit(milli[index]) : null;
    }

    public Quality quality(int index) {
        return known(index) ? QUALITIES[qualities[index]] : Quality.MISSING;
    }

    /** How much of the slot its value stands for, up to {@link #MILLIS}. */
    public int coveredMillis(int index) {
        return coveredMillis[index];
    }

    /** A copy of the slots that the span touches. Those that lie outside these are missing. */
    public Slots part(Span span) {
        Slots part = over(span);
        long from = Math.max(first, part.first);
        long count = Math.min(first + size(), part.first + part.size()) - from;
        if (count > 0) {
            int source = (int) (from - first);
            int target = (int) (from - part.first);
            System.arraycopy(milli, source, part.milli, target, (int) count);
            System.arraycopy(coveredMillis, source, part.coveredMillis, target, (int) count);
            System.arraycopy(qualities, source, part.qualities, target, (int) count);
        }
        return part;
    }

    /** Sums by a calendar. The first and last interval hold only what lies within these slots. */
    public List<Energy> by(Step step, ZoneId zone) {
        List<Energy> sums = new ArrayList<>();
        int from = 0;
        while (from < size()) {
            int to = Math.min(size(), indexOf(endOfInterval(start(from), step, zone)));
            sums.add(sum(from, to));
            from = to;
        }
        return sums;
    }

    public Energy total() {
        return sum(0, size());
    }

    public Energy sum(int fromIndex, int toIndex) {
        return total(fromIndex, toIndex).over(start(fromIndex), start(toIndex));
    }

    public Total total(int fromIndex, int toIndex) {
        long amount = 0;
        long covered = 0;
        int worst = 0;
        for (int i = fromIndex; i < toIndex; i++) {
            amount += milli[i];
            covered += coveredMillis[i];
            worst = Math.max(worst, qualities[i]);
        }
        return new Total(amount, covered, QUALITIES[worst]);
    }
}

package org.wattledger.ledger.slot;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.wattledger.readings.Span;

/**
 * A weighted sum of slots over one span. Where a term is missing, or covers less of a slot than the others do, the sum
 * is missing.
 */
public final class SlotSum {

    /** Meters on one line are not read at the same moment, so their readings never end at quite the same time. */
    private static final int COVERAGE_SLACK_MILLIS = 60_000;

    private final long first;
    private final long[] whole;
    private final @Nullable BigDecimal[] shares;
    private final int[] leastCovered;
    private final int[] mostCovered;
    private final byte[] qualities;

    public SlotSum(Span span) {
        Slots none = Slots.over(span);
        int size = none.size();
        this.first = none.firstNumber();
        this.whole = none.milli;
        this.shares = new BigDecimal[size];
        this.leastCovered = new int[size];
        this.mostCovered = none.coveredMillis;
        this.qualities = none.qualities;
        Arrays.fill(leastCovered, Slots.MILLIS);
        Arrays.fill(mostCovered, -1);
    }

    public void add(Slots term, BigDecimal factor) {
        add(term, factor, 0, whole.length);
    }

    /** Adds or takes away a term that exists only in the slots that a span touches. */
    public void addDuring(Span during, Slots term, int sign) {
        if (!during.isEmpty()) {
            add(
                    term,
                    BigDecimal.valueOf(sign),
                    term.indexOf(during.from()),
                    term.indexOf(during.to().minusMillis(1)) + 1);
        }
    }

    /** Adds a term that exists only between two indexes; it is not missed elsewhere. */
    public void add(Slots term, BigDecimal factor, int fromIndex, int toIndex) {
        int from = Math.max(0, fromIndex);
        int to = Math.min(whole.length, toIndex);
        // A loop for each array, which the compiler can turn into vector instructions: a site has millions of slots.
        for (int i = from; i < to; i++) {
            leastCovered[i] = Math.min(leastCovered[i], term.coveredMillis[i]);
        }
        for (int i = from; i < to; i++) {
            mostCovered[i] = Math.max(mostCovered[i], term.coveredMillis[i]);
        }
        if (from < to && !Arrays.equals(qualities, from, to, term.qualities, from, to)) {
            for (int i = from; i < to; i++) {
                qualities[i] = (byte) Math.max(qualities[i], term.qualities[i]);
            }
        }
        if (factor.abs().compareTo(BigDecimal.ONE) == 0) {
            long sign = factor.signum();
            for (int i = from; i < to; i++) {
                whole[i] += sign * term.milli[i];
            }
        } else {
            for (int i = from; i < to; i++) {
                addShare(i, factor.multiply(BigDecimal.valueOf(term.milli[i])));
            }
        }
    }

    /** Adds the terms of another sum, in the slots that a span touches. Both sums must have those slots. */
    public void add(SlotSum terms, Span during) {
        if (during.isEmpty()) {
            return;
        }
        long end = Slots.numberAt(during.to().toEpochMilli() - 1) + 1;
        for (long number = Slots.numberAt(during.from().toEpochMilli()); number < end; number++) {
            int i = (int) (number - first);
            int other = (int) (number - terms.first);
            leastCovered[i] = Math.min(leastCovered[i], terms.leastCovered[other]);
            mostCovered[i] = Math.max(mostCovered[i], terms.mostCovered[other]);
            qualities[i] = (byte) Math.max(qualities[i], terms.qualities[other]);
            whole[i] += terms.whole[other];
            BigDecimal share = terms.shares[other];
            if (share != null) {
                addShare(i, share);
            }
        }
    }

    public int size() {
        return whole.length;
    }

    public Slots slots() {
        Slots sum = new Slots(first, first + whole.length);
        for (int i = 0; i < whole.length; i++) {
            if (leastCovered[i] > 0 && Math.abs(mostCovered[i] - leastCovered[i]) <= COVERAGE_SLACK_MILLIS) {
                BigDecimal share = shares[i];
                long rounded = share == null
                        ? 0
                        : share.setScale(0, RoundingMode.HALF_EVEN).longValueExact();
                sum.book(i, whole[i] + rounded, leastCovered[i], Slots.QUALITIES[qualities[i]]);
            }
        }
        return sum;
    }

    private void addShare(int index, BigDecimal share) {
        BigDecimal before = shares[index];
        shares[index] = before == null ? share : before.add(share);
    }
}

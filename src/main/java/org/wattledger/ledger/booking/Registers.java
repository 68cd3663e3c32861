package org.wattledger.ledger.booking;

import java.util.NavigableSet;
import java.util.TreeSet;

/** The values at which counters wrap: a row of nines, or a binary register in any decimal unit. */
final class Registers {

    private static final NavigableSet<Long> TOPS = new TreeSet<>();

    static {
        addInDecimalUnits(10_000_000L, 11);
        addInDecimalUnits((1L << 16) * 1000, 3);
        addInDecimalUnits(1L << 31, 8);
        addInDecimalUnits(1L << 32, 8);
    }

    private Registers() {}

    /** What the counter counted, if it wrapped at the first top above its earlier value. */
    static long acrossTop(long before, long after) {
        Long top = TOPS.higher(before);
        return (top == null ? 0 : top - before) + after;
    }

    private static void addInDecimalUnits(long smallest, int decades) {
        long top = smallest;
        for (int i = 0; i < decades; i++) {
            TOPS.add(top);
            top *= 10;
        }
        TOPS.add(top);
    }
}

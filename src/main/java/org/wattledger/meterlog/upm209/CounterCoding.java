package org.wattledger.meterlog.upm209;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How the two words of a logged counter may be coded: the manual heads their column "IEEE", but gives their unit as
 * 0.1 Wh. Values here are in tenths of a Wh, varh or VAh, as the live counters are.
 */
public enum CounterCoding {
    INTEGER_TENTHS(false, 1),
    INTEGER_UNITS(false, 10),
    FLOAT_TENTHS(true, 1),
    FLOAT_UNITS(true, 10),
    FLOAT_THOUSANDS(true, 10_000);

    /** Stands for words that hold no number, and for the balances. */
    public static final long UNKNOWN = -1;

    private record Fit(CounterCoding coding, boolean wrapped, double shortfall) {}

    private final boolean floating;
    private final long tenths;

    CounterCoding(boolean floating, long tenths) {
        this.floating = floating;
        this.tenths = tenths;
    }

    /**
     * The coding that puts every counter of the newest record just below its live value. Almost any words do that as
     * an integer that has wrapped, so a coding that needs no wrap goes first.
     *
     * @param mostWh the most that a counter can have gained since the record
     */
    public static Optional<CounterCoding> decide(CounterColumns columns, int[] newest, long[] live, double mostWh) {
        return Stream.of(values())
                .flatMap(coding -> coding.fit(columns, newest, live, 10 * mostWh).stream())
                .min(Comparator.comparing(Fit::wrapped).thenComparingDouble(Fit::shortfall))
                .map(Fit::coding);
    }

    /** A record's counters. An integer gets the wraps that bring it nearest below the {@code later} value of its column. */
    public long[] decode(CounterColumns columns, int[] words, long[] later) {
        long[] values = new long[later.length];
        Arrays.setAll(values, i -> columns.counts(i) ? unwrapped(plain(words, i), later[i]) : UNKNOWN);
        return values;
    }

    /** Whether a counter that gains so much between two records could have wrapped unseen. */
    public boolean wrapsWithin(double wh) {
        return !floating && 10 * wh >= (tenths << 32);
    }

    private Optional<Fit> fit(CounterColumns columns, int[] words, long[] live, double mostTenths) {
        long[] logged = decode(columns, words, live);
        boolean wrapped = false;
        double shortfall = 0;
        double total = 0;
        for (int i = 0; i < logged.length; i++) {
            if (columns.counts(i)) {
                // A float has 24 bits, and a coarser unit may have been rounded up.
                long rounding = (live[i] >> 22) + Math.min(10, tenths);
                long gain = live[i] - logged[i];
                if (logged[i] == UNKNOWN || gain < -rounding || gain > mostTenths + rounding) {
                    return Optional.empty();
                }
                wrapped |= logged[i] != plain(words, i);
                shortfall += Math.abs(gain);
                total += logged[i];
            }
        }
        // Counters that have more than doubled since the record cannot tell its unit.
        return total > shortfall ? Optional.of(new Fit(this, wrapped, shortfall)) : Optional.empty();
    }

    private long plain(int[] words, int column) {
        long bits = Words.pair(words, 2 * column);
        if (!floating) {
            return bits * tenths;
        }
        double value = (double) Float.intBitsToFloat((int) bits) * tenths;
        return value == 0 || (value >= 0.01 && value < 1e17) ? Math.round(value) : UNKNOWN;
    }

    private long unwrapped(long value, long later) {
        long span = tenths << 32;
        return floating ? value : value + Math.max(0, Math.floorDiv(later + tenths - value, span)) * span;
    }
}

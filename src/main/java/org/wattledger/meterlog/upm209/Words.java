package org.wattledger.meterlog.upm209;

/** The meter's integers, which come high word first. */
public final class Words {

    private Words() {}

    /** The unsigned number in two registers. */
    public static long pair(int[] words, int at) {
        return ((long) words[at] << 16) | words[at + 1];
    }

    public static int[] of(long pair) {
        return new int[] {(int) (pair >> 16) & 0xFFFF, (int) pair & 0xFFFF};
    }

    static int small(int[] words, int at) {
        return (int) Math.min(Integer.MAX_VALUE, pair(words, at));
    }
}

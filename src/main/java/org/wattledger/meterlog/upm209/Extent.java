package org.wattledger.meterlog.upm209;

import org.wattledger.modbus.ModbusException;

/** What one log holds now. {@code first} and {@code last} are stamps, and mean nothing in an empty log. */
public record Extent(int count, long first, long last, boolean recording, boolean full) {

    static final int WORDS = 8;

    static Extent read(Sender meter, LogKind kind) throws ModbusException {
        return of(meter.read(kind.extentAddress(), WORDS), 0);
    }

    static Extent of(int[] words, int at) {
        int state = words[at + 7];
        return new Extent(
                Words.small(words, at),
                Words.pair(words, at + 2),
                Words.pair(words, at + 4),
                (state & 1) != 0,
                (state & 2) != 0);
    }

    public boolean hasAfter(long stamp) {
        return count > 0 && last > stamp;
    }

    /** Whether it has a record for every period from its first to its last. */
    boolean unbroken(int periodSeconds) {
        return last - first < (long) count * periodSeconds;
    }
}

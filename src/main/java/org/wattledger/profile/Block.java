package org.wattledger.profile;

import java.util.Comparator;

/** Consecutive registers as one request reads them, with function 3 or 4, from an address as sent on the wire. */
public record Block(int function, int address, int count) implements Comparable<Block> {

    /** The most that the protocol lets one reply hold. */
    static final int MAX_COUNT = 125;

    static final int ADDRESSES = 0x10000;

    private static final Comparator<Block> ORDER = Comparator.comparingInt(Block::function)
            .thenComparingInt(Block::address)
            .thenComparingInt(Block::count);

    /** The address after the last register. */
    public int end() {
        return address + count;
    }

    boolean contains(Block other) {
        return function == other.function && address <= other.address && other.end() <= end();
    }

    /** From the start of this block to the end of both. */
    Block through(Block last) {
        return new Block(function, address, Math.max(end(), last.end()) - address);
    }

    @Override
    public int compareTo(Block other) {
        return ORDER.compare(this, other);
    }
}

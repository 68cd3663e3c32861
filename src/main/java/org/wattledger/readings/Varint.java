package org.wattledger.readings;

import java.nio.ByteBuffer;

/** Whole numbers in as few bytes as they need: seven bits a byte, low bits first, signed ones in zigzag coding. */
final class Varint {

    static final int MOST_BYTES = 10;

    private Varint() {}

    static void put(ByteBuffer out, long value) {
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            out.put((byte) (rest | 0x80));
            rest >>>= 7;
        }
        out.put((byte) rest);
    }

    static long get(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    static void putSigned(ByteBuffer out, long value) {
        put(out, zigzag(value));
    }

    static long getSigned(ByteBuffer in) {
        return unzigzag(get(in));
    }

    static long zigzag(long value) {
        return (value << 1) ^ (value >> 63);
    }

    static long unzigzag(long coded) {
        return (coded >>> 1) ^ -(coded & 1);
    }
}

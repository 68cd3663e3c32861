package org.wattledger.readings;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Codes whole numbers below 10¹⁸ in size so that a general compressor does well on them. The common divisor of their
 * differences is taken out, they are differenced up to twice, and what is left around its mean is written a byte
 * plane at a time: all the low bytes, then all the next, for as many planes as the largest needs.
 */
final class Series {

    private static final int HIGHEST_ORDER = 2;

    private Series() {}

    static int mostBytes(int length) {
        return 6 * Varint.MOST_BYTES + Long.BYTES * length;
    }

    /** Tells {@code planeEnd} each position at which the kind of bytes changes. */
    static void write(ByteBuffer out, long[] values, IntConsumer planeEnd) {
        long divisor = 0;
        for (int i = 1; i < values.length && divisor != 1; i++) {
            divisor = gcd(divisor, Math.abs(values[i] - values[0]));
        }
        Varint.putSigned(out, values[0]);
        Varint.put(out, divisor);
        if (divisor == 0) {
            return;
        }
        long[] steps = new long[values.length];
        for (int i = 1; i < values.length; i++) {
            steps[i] = divisor == 1 ? values[i] - values[0] : (values[i] - values[0]) / divisor;
        }
        int order = 0;
        long[] best = steps.clone();
        long leastBits = bits(steps, 0);
        for (int tried = 1; tried <= HIGHEST_ORDER && tried < values.length && leastBits > 0; tried++) {
            for (int i = steps.length - 1; i >= tried; i--) {
                steps[i] -= steps[i - 1];
            }
            long bits = bits(steps, tried);
            if (bits < leastBits) {
                leastBits = bits;
                order = tried;
                best = steps.clone();
            }
        }
        out.put((byte) order);
        for (int i = 0; i < order; i++) {
            Varint.putSigned(out, best[i]);
        }
        writePlanes(out, best, order, planeEnd);
    }

    static long[] read(ByteBuffer in, int length) {
        long first = Varint.getSigned(in);
        long divisor = Varint.get(in);
        long[] values = new long[length];
        if (divisor != 0) {
            int order = in.get();
            for (int i = 0; i < order; i++) {
                values[i] = Varint.getSigned(in);
            }
            readPlanes(in, values, order);
            for (int undone = order; undone > 0; undone--) {
                for (int i = undone; i < length; i++) {
                    values[i] += values[i - 1];
                }
            }
        }
        Arrays.setAll(values, i -> first + values[i] * divisor);
        return values;
    }

    private static void writePlanes(ByteBuffer out, long[] values, int from, IntConsumer planeEnd) {
        long centre = centre(values, from);
        long usedBits = 0;
        for (int i = from; i < values.length; i++) {
            values[i] = Varint.zigzag(values[i] - centre);
            usedBits |= values[i];
        }
        int planes = (Long.SIZE - Long.numberOfLeadingZeros(usedBits) + 7) / 8;
        Varint.putSigned(out, centre);
        out.put((byte) planes);
        byte[] bytes = new byte[values.length - from];
        for (int plane = 0; plane < planes; plane++) {
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) (values[from + i] >>> (8 * plane));
            }
            out.put(bytes);
            planeEnd.accept(out.position());
        }
    }

    private static void readPlanes(ByteBuffer in, long[] values, int from) {
        long centre = Varint.getSigned(in);
        int planes = in.get();
        for (int plane = 0; plane < planes; plane++) {
            for (int i = from; i < values.length; i++) {
                values[i] |= (in.get() & 0xFFL) << (8 * plane);
            }
        }
        for (int i = from; i < values.length; i++) {
            values[i] = Varint.unzigzag(values[i]) + centre;
        }
    }

    private static long bits(long[] values, int from) {
        long centre = centre(values, from);
        long bits = 0;
        for (int i = from; i < values.length; i++) {
            bits += Long.SIZE - Long.numberOfLeadingZeros(Varint.zigzag(values[i] - centre));
        }
        return bits;
    }

    private static long centre(long[] values, int from) {
        double sum = 0;
        for (int i = from; i < values.length; i++) {
            sum += (double) values[i];
        }
        return Math.round(sum / (values.length - from));
    }

    private static long gcd(long a, long b) {
        return b == 0 ? a : gcd(b, a % b);
    }
}

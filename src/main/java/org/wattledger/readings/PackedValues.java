package org.wattledger.readings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.wattledger.profile.Quantity;

/**
 * The stored form of a reading's values: the byte 1, then three varints per value: the quantity's id, the decimal
 * scale and the unscaled value, the last two in zigzag coding. Values are exact up to 18 digits.
 */
final class PackedValues {

    private static final byte FORMAT = 1;
    private static final int DIGITS = 18;
    private static final MathContext PRECISION = new MathContext(DIGITS, RoundingMode.HALF_EVEN);

    private PackedValues() {}

    static byte[] pack(Map<Quantity, BigDecimal> values, ToIntFunction<Quantity> ids) {
        ByteBuffer out = ByteBuffer.allocate(1 + 20 * values.size()).put(FORMAT);
        values.forEach((quantity, given) -> {
            BigDecimal value = storable(given);
            putVarint(out, ids.applyAsInt(quantity));
            putVarint(out, zigzag(value.scale()));
            putVarint(out, zigzag(value.scaleByPowerOfTen(value.scale()).longValueExact()));
        });
        return Arrays.copyOf(out.array(), out.position());
    }

    /** The values of those ids for which {@code wanted} gives a quantity. */
    static Map<Quantity, BigDecimal> unpack(byte[] packed, IntFunction<@Nullable Quantity> wanted) {
        ByteBuffer in = ByteBuffer.wrap(packed);
        if (in.get() != FORMAT) {
            throw new IllegalStateException("A stored reading has the unknown format " + packed[0]);
        }
        Map<Quantity, BigDecimal> values = new HashMap<>();
        while (in.hasRemaining()) {
            Quantity quantity = wanted.apply((int) varint(in));
            long scale = varint(in);
            long unscaled = varint(in);
            if (quantity != null) {
                values.put(quantity, BigDecimal.valueOf(unzigzag(unscaled), (int) unzigzag(scale)));
            }
        }
        return values;
    }

    /** The value as it will be read back: at most 18 digits, and at most 18 of them decimals. */
    static BigDecimal storable(BigDecimal value) {
        BigDecimal rounded = value.precision() > DIGITS ? value.round(PRECISION) : value;
        if (rounded.scale() <= DIGITS) {
            return rounded;
        }
        return rounded.scale() > 2 * DIGITS ? BigDecimal.ZERO : rounded.setScale(DIGITS, RoundingMode.HALF_EVEN);
    }

    private static long zigzag(long value) {
        return (value << 1) ^ (value >> 63);
    }

    private static long unzigzag(long coded) {
        return (coded >>> 1) ^ -(coded & 1);
    }

    private static void putVarint(ByteBuffer out, long value) {
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            out.put((byte) (rest | 0x80));
            rest >>>= 7;
        }
        out.put((byte) rest);
    }

    private static long varint(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }
}

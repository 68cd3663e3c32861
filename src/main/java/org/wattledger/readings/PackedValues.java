package org.wattledger.readings;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.wattledger.profile.Quantity;
import org.wattledger.profile.ReadingValues;

/**
 * The stored form of a reading's values: the byte 1, then three varints per value: the quantity's id, the decimal
 * scale and the unscaled value, the last two in zigzag coding.
 */
final class PackedValues {

    private static final byte FORMAT = 1;

    private PackedValues() {}

    static byte[] pack(ReadingValues values, ToIntFunction<Quantity> ids) {
        ByteBuffer out = ByteBuffer.allocate(1 + 20 * values.size()).put(FORMAT);
        for (int i = 0; i < values.size(); i++) {
            Varint.put(out, ids.applyAsInt(values.quantity(i)));
            Varint.putSigned(out, values.scale(i));
            Varint.putSigned(out, values.digits(i));
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    /** The values of those ids for which {@code wanted} gives a quantity. */
    static ReadingValues unpack(byte[] packed, IntFunction<@Nullable Quantity> wanted) {
        ByteBuffer in = ByteBuffer.wrap(packed);
        if (in.get() != FORMAT) {
            throw new IllegalStateException("A stored reading has the unknown format " + packed[0]);
        }
        // A value takes about four bytes.
        ReadingValues.Builder values = new ReadingValues.Builder(packed.length / 4);
        while (in.hasRemaining()) {
            Quantity quantity = wanted.apply((int) Varint.get(in));
            long scale = Varint.getSigned(in);
            long unscaled = Varint.getSigned(in);
            if (quantity != null) {
                values.add(quantity, unscaled, (int) scale);
            }
        }
        return values.build();
    }
}

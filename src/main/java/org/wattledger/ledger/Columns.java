package org.wattledger.ledger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Rows of whole numbers, packed as zigzag varints of the difference from the row before. */
final class Columns {

    private static final int MOST_BYTES = 10;

    private Columns() {}

    static <T> byte[] pack(List<T> rows, Function<T, long[]> columns) {
        // Not a ByteArrayOutputStream, which takes a lock for each byte.
        byte[] packed = {};
        int length = 0;
        long[] before = {};
        for (T row : rows) {
            long[] values = columns.apply(row);
            if (before.length == 0) {
                before = new long[values.length];
                packed = new byte[rows.size() * values.length * MOST_BYTES];
            }
            for (int i = 0; i < values.length; i++) {
                long difference = values[i] - before[i];
                long bits = (difference << 1) ^ (difference >> 63);
                for (; (bits & ~0x7FL) != 0; bits >>>= 7) {
                    packed[length++] = (byte) (bits | 0x80);
                }
                packed[length++] = (byte) bits;
            }
            before = values;
        }
        return Arrays.copyOf(packed, length);
    }

    static <T> List<T> unpack(byte[] packed, int width, Function<long[], T> row) {
        List<T> rows = new ArrayList<>(packed.length / width);
        long[] values = new long[width];
        int at = 0;
        while (at < packed.length) {
            for (int i = 0; i < width; i++) {
                long bits = 0;
                int shift = 0;
                do {
                    bits |= (packed[at] & 0x7FL) << shift;
                    shift += 7;
                } while (packed[at++] < 0);
                values[i] += (bits >>> 1) ^ -(bits & 1);
            }
            rows.add(row.apply(values));
        }
        return rows;
    }
}

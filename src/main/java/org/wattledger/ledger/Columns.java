package org.wattledger.ledger;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Rows of whole numbers, packed as zigzag varints of the difference from the row before. */
final class Columns {

    private Columns() {}

    static <T> byte[] pack(List<T> rows, Function<T, long[]> columns) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        long[] before = {};
        for (T row : rows) {
            long[] values = columns.apply(row);
            for (int i = 0; i < values.length; i++) {
                long difference = values[i] - (before.length == 0 ? 0 : before[i]);
                long bits = (difference << 1) ^ (difference >> 63);
                for (; (bits & ~0x7FL) != 0; bits >>>= 7) {
                    packed.write((int) bits | 0x80);
                }
                packed.write((int) bits);
            }
            before = values;
        }
        return packed.toByteArray();
    }

    static <T> List<T> unpack(byte[] packed, int width, Function<long[], T> row) {
        List<T> rows = new ArrayList<>();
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

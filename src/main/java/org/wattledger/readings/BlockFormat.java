package org.wattledger.readings;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.wattledger.profile.Quantity;
import org.wattledger.profile.ReadingValues;

/**
 * The stored form of one meter's readings of one hour, without loss: the byte 1, then a zlib stream. That holds the
 * number of rows and their times, then a column per quantity: its id, its number of values, and {@link Series} of their
 * rows, their decimal scales and their digits. The digits are at the column's largest scale where they all fit it.
 */
final class BlockFormat {

    private static final byte FORMAT = 1;
    private static final int MOST_ROWS = 3_600_000;
    private static final long ROOM_FOR_A_DIGIT =
            BigDecimal.TEN.pow(ReadingValues.DIGITS - 1).longValueExact();

    /** The lowest that honours {@link Deflater#FILTERED}. Higher ones search noise for repeats in vain. */
    private static final int LEVEL = 4;

    /** A shorter run of like bytes does not pay for a Huffman table of its own. */
    private static final int SHORTEST_RUN = 250;

    /** One quantity's values, with the rows that they are in. */
    private static final class Column {
        long[] rows = new long[16];
        long[] scales = new long[16];
        long[] digits = new long[16];
        int size;
        private final int mostRows;

        Column(int mostRows) {
            this.mostRows = mostRows;
        }

        void add(int row, int scale, long unscaled) {
            if (size == rows.length) {
                resize(Math.min(mostRows, 4 * size));
            }
            rows[size] = row;
            scales[size] = scale;
            digits[size++] = unscaled;
        }

        void resize(int length) {
            rows = Arrays.copyOf(rows, length);
            scales = Arrays.copyOf(scales, length);
            digits = Arrays.copyOf(digits, length);
        }
    }

    private BlockFormat() {}

    /** The readings must be in order of time, and at least one. */
    static byte[] write(List<Reading> readings, ToIntFunction<Quantity> ids) {
        ByQuantity<Column> columns = new ByQuantity<>(() -> new Column(readings.size()));
        for (int row = 0; row < readings.size(); row++) {
            ReadingValues values = readings.get(row).values();
            List<Column> own = columns.of(values);
            for (int i = 0; i < values.size(); i++) {
                own.get(i).add(row, values.scale(i), values.digits(i));
            }
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(FORMAT);
        Deflater deflater = new Deflater(LEVEL);
        // Noise has few true repeats, and chance ones cost more than they save.
        deflater.setStrategy(Deflater.FILTERED);
        try (Runs out = new Runs(new DeflaterOutputStream(bytes, deflater, 8192, true), readings.size())) {
            Varint.put(out.buffer, readings.size());
            out.series(readings.stream()
                    .mapToLong(reading -> reading.time().toEpochMilli())
                    .toArray());
            for (Map.Entry<Quantity, Column> column : new TreeMap<>(columns.all()).entrySet()) {
                Varint.put(out.buffer, ids.applyAsInt(column.getKey()));
                write(out, column.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return bytes.toByteArray();
    }

    /** In order of time, with the values of those ids for which {@code wanted} gives a quantity. */
    static List<Reading> read(long meterId, byte[] block, IntFunction<@Nullable Quantity> wanted) {
        if (block.length == 0 || block[0] != FORMAT) {
            throw new IllegalStateException("A block of meter " + meterId + " has an unknown format");
        }
        try (InputStream inflated = new InflaterInputStream(new ByteArrayInputStream(block, 1, block.length - 1))) {
            ByteBuffer in = ByteBuffer.wrap(inflated.readAllBytes());
            long[] times = Series.read(in, count(in));
            ReadingValues.Builder[] values = new ReadingValues.Builder[times.length];
            Arrays.setAll(values, row -> new ReadingValues.Builder(1));
            while (in.hasRemaining()) {
                readColumn(in, wanted.apply((int) Varint.get(in)), values);
            }
            return IntStream.range(0, times.length)
                    .mapToObj(row -> new Reading(meterId, Instant.ofEpochMilli(times[row]), values[row].build()))
                    .toList();
        } catch (IOException | BufferUnderflowException | IndexOutOfBoundsException | ArithmeticException e) {
            throw new IllegalStateException("A block of meter " + meterId + " is damaged", e);
        }
    }

    private static void write(Runs out, Column column) throws IOException {
        if (column.size < column.rows.length) {
            column.resize(column.size);
        }
        long[] aligned = aligned(column.digits, column.scales);
        Varint.put(out.buffer, column.size);
        out.buffer.put((byte) (aligned == null ? 0 : 1));
        out.series(column.rows);
        out.series(column.scales);
        out.series(aligned == null ? column.digits : aligned);
    }

    /** The digits at the largest of the scales; null when some would be too many then. */
    private static long @Nullable [] aligned(long[] digits, long[] scales) {
        long largest = LongStream.of(scales).max().orElseThrow();
        long[] aligned = digits.clone();
        for (int i = 0; i < aligned.length; i++) {
            for (long scale = scales[i]; scale < largest; scale++) {
                if (Math.abs(aligned[i]) >= ROOM_FOR_A_DIGIT || largest - scale >= ReadingValues.DIGITS) {
                    return null;
                }
                aligned[i] *= 10;
            }
        }
        return aligned;
    }

    private static void readColumn(ByteBuffer in, @Nullable Quantity quantity, ReadingValues.Builder[] values) {
        int count = count(in);
        boolean aligned = in.get() == 1;
        long[] rows = Series.read(in, count);
        long[] scales = Series.read(in, count);
        long[] digits = Series.read(in, count);
        if (quantity == null) {
            return;
        }
        int largest = (int) LongStream.of(scales).max().orElseThrow();
        for (int i = 0; i < count; i++) {
            int scale = (int) scales[i];
            if (aligned && scale != largest) {
                values[(int) rows[i]].add(
                        quantity, BigDecimal.valueOf(digits[i], largest).setScale(scale));
            } else {
                values[(int) rows[i]].add(quantity, digits[i], scale);
            }
        }
    }

    private static int count(ByteBuffer in) {
        return Objects.checkIndex((int) Varint.get(in) - 1, MOST_ROWS) + 1;
    }

    /** Feeds the compressor, and ends its Huffman table wherever a long run of like bytes ends. */
    private static final class Runs implements AutoCloseable {

        final ByteBuffer buffer;
        private final DeflaterOutputStream out;
        private int sinceFlush;

        Runs(DeflaterOutputStream out, int rows) {
            this.out = out;
            this.buffer = ByteBuffer.allocate(3 * Varint.MOST_BYTES + Series.mostBytes(rows));
        }

        void series(long[] values) throws IOException {
            List<Integer> ends = new ArrayList<>();
            Series.write(buffer, values, ends::add);
            int written = 0;
            for (int end : ends) {
                out.write(buffer.array(), written, end - written);
                sinceFlush += end - written;
                written = end;
                if (sinceFlush >= SHORTEST_RUN) {
                    out.flush();
                    sinceFlush = 0;
                }
            }
            out.write(buffer.array(), written, buffer.position() - written);
            buffer.clear();
        }

        @Override
        public void close() throws IOException {
            out.close();
        }
    }
}

package org.wattledger.readings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.wattledger.profile.Quantity;

/**
 * One file of the spool: the byte 1, then records. A record's header is the length of its body, the body's CRC-32, and
 * the CRC-32 of those two, by which a damaged length is told from a file that was cut short. The body says how many
 * quantities the file has named so far, names those that are new, which are numbered as they come, and then holds
 * readings: meter, time in epoch milliseconds, and {@link PackedValues} under those numbers.
 */
final class SpoolFile implements AutoCloseable {

    private static final byte FORMAT = 1;
    private static final int HEADER = 3 * Integer.BYTES;

    /** {@code damaged} says that some of the file cannot be read. A last record that a kill cut short is not that. */
    record Content(List<Reading> readings, boolean damaged) {}

    private final FileChannel channel;
    private final Map<Quantity, Integer> numbers = new LinkedHashMap<>();

    SpoolFile(Path file) throws IOException {
        channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    /** Returns the file's size once the readings are on disk. After a failure the file must get no more. */
    long append(List<Reading> readings) throws IOException {
        int known = numbers.size();
        List<byte[]> packed = readings.stream()
                .map(reading -> PackedValues.pack(
                        reading.values(), quantity -> numbers.computeIfAbsent(quantity, key -> numbers.size())))
                .toList();
        List<byte[]> names = numbers.keySet().stream()
                .skip(known)
                .map(quantity -> quantity.name().getBytes(UTF_8))
                .toList();
        ByteBuffer body = ByteBuffer.allocate(2 * Varint.MOST_BYTES
                + Stream.concat(names.stream(), packed.stream())
                        .mapToInt(bytes -> 3 * Varint.MOST_BYTES + bytes.length)
                        .sum());
        Varint.put(body, known);
        Varint.put(body, names.size());
        names.forEach(name -> putBytes(body, name));
        for (int i = 0; i < readings.size(); i++) {
            Varint.put(body, readings.get(i).meterId());
            Varint.put(body, readings.get(i).time().toEpochMilli());
            putBytes(body, packed.get(i));
        }
        body.flip();
        ByteBuffer record = ByteBuffer.allocate(1 + HEADER + body.remaining());
        if (channel.position() == 0) {
            record.put(FORMAT);
        }
        int start = record.position();
        record.putInt(body.remaining()).putInt(checksum(body));
        record.putInt(headerChecksum(record, start)).put(body).flip();
        while (record.hasRemaining()) {
            channel.write(record);
        }
        channel.force(true);
        return channel.position();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    /** Passes over what is damaged, and goes on with the next sound record. */
    static Content read(Path file) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file));
        List<Reading> readings = new ArrayList<>();
        List<Quantity> quantities = new ArrayList<>();
        if (in.hasRemaining() && in.get() != FORMAT) {
            return new Content(readings, true);
        }
        boolean damaged = false;
        while (in.remaining() >= HEADER) {
            int start = in.position();
            int length = in.getInt();
            int checksum = in.getInt();
            if (in.getInt() != headerChecksum(in, start) || length < 0) {
                damaged = true;
                in.position(start + 1);
            } else if (length > in.remaining()) {
                break;
            } else {
                ByteBuffer body = in.slice(in.position(), length);
                in.position(in.position() + length);
                // After a record that named quantities is lost, the numbers in later ones mean nothing.
                if (checksum(body) == checksum && Varint.get(body) == quantities.size()) {
                    readBody(body, quantities, readings);
                } else {
                    damaged = true;
                }
            }
        }
        return new Content(readings, damaged);
    }

    private static void readBody(ByteBuffer body, List<Quantity> quantities, List<Reading> readings) {
        for (long names = Varint.get(body); names > 0; names--) {
            quantities.add(Quantity.of(new String(getBytes(body), UTF_8)));
        }
        while (body.hasRemaining()) {
            readings.add(new Reading(
                    Varint.get(body),
                    Instant.ofEpochMilli(Varint.get(body)),
                    PackedValues.unpack(getBytes(body), quantities::get)));
        }
    }

    private static void putBytes(ByteBuffer out, byte[] bytes) {
        Varint.put(out, bytes.length);
        out.put(bytes);
    }

    private static byte[] getBytes(ByteBuffer in) {
        byte[] bytes = new byte[(int) Varint.get(in)];
        in.get(bytes);
        return bytes;
    }

    private static int headerChecksum(ByteBuffer bytes, int start) {
        return checksum(bytes.slice(start, 2 * Integer.BYTES));
    }

    private static int checksum(ByteBuffer body) {
        CRC32 crc = new CRC32();
        crc.update(body.duplicate());
        return (int) crc.getValue();
    }
}

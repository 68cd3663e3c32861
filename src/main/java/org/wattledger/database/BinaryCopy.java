package org.wattledger.database;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.HexFormat;

/** The input of a binary {@code COPY} into two 64-bit columns and one of bytes. */
public final class BinaryCopy {

    /** What a row takes besides its bytes. */
    public static final int ROW_OVERHEAD = 30;

    private static final byte[] HEADER = HexFormat.of().parseHex("5047434F50590AFF0D0A00" + "0000000000000000");
    private static final long EPOCH_MILLIS =
            Instant.parse("2000-01-01T00:00:00Z").toEpochMilli();

    private final ByteBuffer out;

    /** The size must be that of the rows to come, exactly. */
    public BinaryCopy(int size) {
        out = ByteBuffer.allocate(HEADER.length + size + 2).put(HEADER);
    }

    /** A {@code timestamptz} as PostgreSQL counts it. */
    public static long timestamp(Instant time) {
        return (time.toEpochMilli() - EPOCH_MILLIS) * 1000;
    }

    public void add(long first, long second, byte[] bytes) {
        out.putShort((short) 3)
                .putInt(8)
                .putLong(first)
                .putInt(8)
                .putLong(second)
                .putInt(bytes.length)
                .put(bytes);
    }

    public byte[] finish() {
        return out.putShort((short) -1).array();
    }
}

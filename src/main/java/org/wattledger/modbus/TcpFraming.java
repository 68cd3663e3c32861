package org.wattledger.modbus;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The MBAP header: transaction id, protocol 0, length, unit. With no checksum, a frame cannot be searched for. */
final class TcpFraming implements Framing {

    private static final int HEADER = 7;
    private static final int MAX_PDU = 253;

    @Override
    public byte[] wrap(int transaction, int unit, byte[] pdu) {
        return ByteBuffer.allocate(frameLength(pdu.length))
                .putShort((short) transaction)
                .putShort((short) 0)
                .putShort((short) (1 + pdu.length))
                .put((byte) unit)
                .put(pdu)
                .array();
    }

    @Override
    public int frameLength(int pduLength) {
        return HEADER + pduLength;
    }

    @Override
    public @Nullable Frame nextReply(byte[] bytes, int from, int to) {
        if (to - from < HEADER || Request.word(bytes, from + 2) != 0) {
            return null;
        }
        int pduLength = Request.word(bytes, from + 4) - 1;
        int end = from + HEADER + pduLength;
        if (pduLength < 1 || pduLength > MAX_PDU || end > to) {
            return null;
        }
        int unit = Byte.toUnsignedInt(bytes[from + 6]);
        return new Frame(Request.word(bytes, from), unit, Arrays.copyOfRange(bytes, from + HEADER, end), from, end);
    }
}

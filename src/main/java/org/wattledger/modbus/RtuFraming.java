package org.wattledger.modbus;

import com.ghgande.j2mod.modbus.util.ModbusUtil;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Unit, PDU and CRC. USB adapters and gateways do not keep the silences that delimit RTU frames, so a frame is found by
 * the length that its function implies and by its CRC. That also passes over the stray byte of an unbiased line.
 */
final class RtuFraming implements Framing {

    private static final int SHORTEST = 5;
    private static final int UNKNOWN = -1;

    @Override
    public byte[] wrap(int transaction, int unit, byte[] pdu) {
        byte[] frame = new byte[frameLength(pdu.length)];
        frame[0] = (byte) unit;
        System.arraycopy(pdu, 0, frame, 1, pdu.length);
        int[] crc = ModbusUtil.calculateCRC(frame, 0, frame.length - 2);
        frame[frame.length - 2] = (byte) crc[0];
        frame[frame.length - 1] = (byte) crc[1];
        return frame;
    }

    @Override
    public int frameLength(int pduLength) {
        return pduLength + 3;
    }

    @Override
    public @Nullable Frame nextReply(byte[] bytes, int from, int to) {
        for (int at = from; at + SHORTEST <= to; at++) {
            Frame frame = frameAt(bytes, at, replyLength(bytes, at), to);
            if (frame != null) {
                return frame;
            }
        }
        return null;
    }

    @Override
    public @Nullable Frame nextRequest(byte[] bytes, int from, int to) {
        for (int at = from; at + SHORTEST <= to; at++) {
            Frame frame = frameAt(bytes, at, requestLength(bytes, at, to), to);
            if (frame != null) {
                return frame;
            }
        }
        return null;
    }

    private static int replyLength(byte[] bytes, int at) {
        return switch (Byte.toUnsignedInt(bytes[at + 1])) {
            case 1, 2, 3, 4 -> SHORTEST + Byte.toUnsignedInt(bytes[at + 2]);
            case 5, 6, 8, 15, 16 -> 8;
            case 0x81, 0x82, 0x83, 0x84, 0x85, 0x86, 0x88, 0x8F, 0x90 -> SHORTEST;
            default -> UNKNOWN;
        };
    }

    private static int requestLength(byte[] bytes, int at, int to) {
        return switch (bytes[at + 1]) {
            case 1, 2, 3, 4, 5, 6, 8 -> 8;
            case 15, 16 -> at + 6 < to ? 9 + Byte.toUnsignedInt(bytes[at + 6]) : UNKNOWN;
            default -> UNKNOWN;
        };
    }

    private static @Nullable Frame frameAt(byte[] bytes, int at, int length, int to) {
        int end = at + length;
        if (length == UNKNOWN || end > to) {
            return null;
        }
        byte[] body = Arrays.copyOfRange(bytes, at, end - 2);
        int[] crc = ModbusUtil.calculateCRC(body, 0, body.length);
        if (bytes[end - 2] != (byte) crc[0] || bytes[end - 1] != (byte) crc[1]) {
            return null;
        }
        return new Frame(0, Byte.toUnsignedInt(body[0]), Arrays.copyOfRange(body, 1, body.length), at, end);
    }
}

package org.wattledger.modbus;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A colon, then unit, PDU and LRC in hex, then CR LF. */
final class AsciiFraming implements Framing {

    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    @Override
    public byte[] wrap(int transaction, int unit, byte[] pdu) {
        byte[] body = new byte[pdu.length + 2];
        body[0] = (byte) unit;
        System.arraycopy(pdu, 0, body, 1, pdu.length);
        body[body.length - 1] = (byte) -sum(body);
        return (":" + HEX.formatHex(body) + "\r\n").getBytes(US_ASCII);
    }

    @Override
    public int frameLength(int pduLength) {
        return 2 * (pduLength + 2) + 3;
    }

    @Override
    public @Nullable Frame nextReply(byte[] bytes, int from, int to) {
        for (int start = from; start < to; start++) {
            Frame frame = bytes[start] == ':' ? frameAt(bytes, start, to) : null;
            if (frame != null) {
                return frame;
            }
        }
        return null;
    }

    private static @Nullable Frame frameAt(byte[] bytes, int start, int to) {
        int end = start + 1;
        while (end < to && HexFormat.isHexDigit(bytes[end])) {
            end++;
        }
        int digits = end - start - 1;
        if (digits < 6 || digits % 2 != 0 || end + 2 > to || bytes[end] != '\r' || bytes[end + 1] != '\n') {
            return null;
        }
        byte[] body = HEX.parseHex(new String(bytes, start + 1, digits, US_ASCII));
        if (sum(body) != 0) {
            return null;
        }
        return new Frame(0, Byte.toUnsignedInt(body[0]), Arrays.copyOfRange(body, 1, body.length - 1), start, end + 2);
    }

    private static int sum(byte[] bytes) {
        int sum = 0;
        for (byte value : bytes) {
            sum += value;
        }
        return sum & 0xFF;
    }
}

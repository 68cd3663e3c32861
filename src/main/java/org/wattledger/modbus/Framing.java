package org.wattledger.modbus;

import org.jspecify.annotations.Nullable;

/** How a unit's address and a PDU are written on the wire, and found there again. */
sealed interface Framing permits TcpFraming, RtuFraming, AsciiFraming {

    /** Room for a few frames of the longest kind, which is ASCII's 513 bytes. */
    int BUFFER_SIZE = 2048;

    static Framing of(Transport transport) {
        return switch (transport) {
            case TCP -> new TcpFraming();
            case RTU, RTU_OVER_TCP -> new RtuFraming();
            case ASCII -> new AsciiFraming();
        };
    }

    byte[] wrap(int transaction, int unit, byte[] pdu);

    int frameLength(int pduLength);

    /** The first whole and valid reply between two offsets. */
    @Nullable
    Frame nextReply(byte[] bytes, int from, int to);

    /** The first whole and valid request between two offsets. */
    default @Nullable Frame nextRequest(byte[] bytes, int from, int to) {
        return nextReply(bytes, from, to);
    }
}

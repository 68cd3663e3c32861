package org.wattledger.modbus;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;

/** Listens for the reply to one request at a time, and says what went wrong when there is none. */
final class Reception {

    private final Endpoint endpoint;
    private final Framing framing;
    private final long pauseNanos;
    private final boolean tcp;
    private final boolean echo;
    private final byte[] buffer = new byte[Framing.BUFFER_SIZE];
    private int length;
    /** Where the bytes begin that belong to no valid frame so far. */
    private int unframed;

    Reception(Endpoint endpoint, Framing framing) {
        this.endpoint = endpoint;
        this.framing = framing;
        pauseNanos = Duration.ofMillis(50).plus(endpoint.wireTime(4)).toNanos();
        tcp = endpoint.transport() == Transport.TCP;
        echo = endpoint instanceof Endpoint.Serial serial && serial.echo();
    }

    /** A silence that ends a burst of bytes, even through an adapter that hands them over in batches. */
    long pauseNanos() {
        return pauseNanos;
    }

    /** Throws away what arrives within the time, and says whether anything did. */
    boolean discard(Link link, long waitNanos) throws IOException {
        length = 0;
        return link.read(buffer, 0, waitNanos) > 0;
    }

    byte[] received() {
        return Arrays.copyOf(buffer, length);
    }

    /** The PDU of the reply to a request that has just been sent as the given bytes. */
    byte[] await(Link link, byte[] sent, int transaction, int unit, Request request, long timeoutNanos)
            throws IOException, ModbusException {
        int expected = framing.frameLength(request.replyLength());
        int from = echo ? sent.length : 0;
        long silenceEnds = System.nanoTime() + endpoint.wireTime(sent.length).toNanos() + timeoutNanos;
        long replyEnds = silenceEnds + endpoint.wireTime(expected).toNanos();
        length = 0;
        unframed = from;
        while (length < buffer.length) {
            long left = (length > from ? replyEnds : silenceEnds) - System.nanoTime();
            boolean garbled = length - unframed >= expected;
            int count = link.read(buffer, length, garbled ? Math.min(left, pauseNanos) : left);
            if (count == 0) {
                break;
            }
            length += count;
            if (echo && !startsWith(sent)) {
                continue;
            }
            Frame reply = find(from, transaction, unit, request);
            if (reply != null) {
                if (!echo && reply.start() >= sent.length && startsWith(sent) && !tcp) {
                    throw unexpectedEcho();
                }
                return reply.pdu();
            }
        }
        throw diagnose(sent, from, expected, unit);
    }

    private @Nullable Frame find(int from, int transaction, int unit, Request request) throws ModbusException {
        Frame reply = null;
        unframed = from;
        for (Frame frame = framing.nextReply(buffer, from, length);
                frame != null;
                frame = framing.nextReply(buffer, unframed, length)) {
            unframed = frame.end();
            if (frame.transaction() != transaction || frame.unit() != unit || !request.fits(frame.pdu())) {
                continue;
            }
            if (reply == null) {
                reply = frame;
            } else if (!Arrays.equals(reply.pdu(), frame.pdu())) {
                throw failure(Failure.AMBIGUOUS, "modbus.ambiguous", unit);
            }
        }
        // TCP has no checksum: bytes left over are the only sign that a cut frame was filled up by the next.
        if (tcp && reply != null && unframed < length) {
            throw failure(Failure.CORRUPT, "modbus.corrupt.tcp", unit);
        }
        return reply;
    }

    private ModbusException diagnose(byte[] sent, int from, int expected, int unit) {
        if (echo && !startsWith(sent)) {
            return new ModbusException(Failure.ECHO, Message.of("modbus.echo.missing", endpoint.address()));
        }
        if (!echo && !tcp && startsWith(sent)) {
            return unexpectedEcho();
        }
        if (length == from) {
            return switch (endpoint.transport()) {
                case TCP -> failure(Failure.TIMEOUT, "modbus.timeout.tcp", unit);
                case RTU_OVER_TCP -> failure(Failure.TIMEOUT, "modbus.timeout.gateway", unit);
                case RTU, ASCII -> failure(Failure.TIMEOUT, "modbus.timeout.serial", unit);
            };
        }
        if (unframed == length) {
            return failure(Failure.MISMATCH, "modbus.mismatch", unit);
        }
        if (length - unframed < expected) {
            return failure(Failure.CUT, "modbus.cut", unit);
        }
        return failure(Failure.CORRUPT, tcp ? "modbus.corrupt.tcp" : "modbus.corrupt.serial", unit);
    }

    private boolean startsWith(byte[] bytes) {
        return length >= bytes.length && Arrays.equals(buffer, 0, bytes.length, bytes, 0, bytes.length);
    }

    /** Reads would work despite it, but the echo of a write looks exactly like its acknowledgement. */
    private ModbusException unexpectedEcho() {
        String key = endpoint.transport().serial() ? "modbus.echo.adapter" : "modbus.echo.gateway";
        return new ModbusException(Failure.ECHO, Message.of(key, endpoint.address()));
    }

    private ModbusException failure(Failure failure, String key, int unit) {
        return new ModbusException(failure, Message.of(key, unit, endpoint.address()));
    }
}

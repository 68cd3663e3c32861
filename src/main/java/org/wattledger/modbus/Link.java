package org.wattledger.modbus;

import java.io.IOException;
import java.time.Duration;

/** An open socket or serial port. */
sealed interface Link extends AutoCloseable permits SocketLink, SerialLink {

    static Link open(Endpoint endpoint, Duration timeout) throws ModbusException {
        return endpoint instanceof Endpoint.Serial serial
                ? SerialLink.open(serial)
                : SocketLink.connect((Endpoint.Network) endpoint, timeout);
    }

    void write(byte[] bytes) throws IOException;

    /**
     * Waits until there are bytes, and reads them into the buffer from {@code offset} on. Returns how many, or 0 when
     * the time is up. Bytes that are already there are returned even when no time is left.
     */
    int read(byte[] buffer, int offset, long waitNanos) throws IOException;

    /** May be called from any thread, and ends a read that is waiting. */
    @Override
    void close();
}

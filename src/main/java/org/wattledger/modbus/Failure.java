package org.wattledger.modbus;

import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The ways in which a request can fail. */
@Schema(name = "ModbusFailure")
public enum Failure {
    /** The connection or the serial port could not be opened. Nothing was sent. */
    UNREACHABLE,
    /** The line never fell silent. Nothing was sent. */
    NOISE,
    /** The connection or the port went away during the request. */
    CLOSED,
    /** Nothing came back. */
    TIMEOUT,
    /** A reply began and did not end. */
    CUT,
    /** What came back is no valid frame. */
    CORRUPT,
    /** Only replies from another unit, or with another transaction id, function or length, came back. */
    MISMATCH,
    /** The reply is valid, but may be the late or doubled reply to an earlier request. */
    AMBIGUOUS,
    /** The adapter echoes and the bus is not set to expect it, or the other way round. */
    ECHO,
    /** A gateway says that it cannot reach the unit: exception 10 or 11. */
    GATEWAY,
    /** The unit asks for patience: exception 5 or 6. */
    BUSY,
    /** The unit will not do what was asked: any other exception. */
    REFUSED;

    /** Whether the unit itself replied, if only with an exception. */
    public boolean fromUnit() {
        return this == BUSY || this == REFUSED;
    }
}

package org.wattledger.modbus;

import org.jspecify.annotations.Nullable;

/** The units behind a {@link ModbusServer}. Each connection calls it from a thread of its own. */
@FunctionalInterface
public interface Responder {

    /** The reply PDU, function code first, or null for silence. Unit 0 is a broadcast, whose reply is not sent. */
    byte @Nullable [] answer(int unit, byte[] request);
}

package org.wattledger.meterlog.upm209;

import org.wattledger.modbus.Failure;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.Request;

/** The way to one meter. */
@FunctionalInterface
public interface Sender {

    /** How often one step is tried before a download gives up. */
    int TRIES = 5;

    int[] send(Request request) throws ModbusException;

    /** Only for a request that does no harm when it arrives twice. */
    default int[] insist(Request request) throws ModbusException {
        for (int tries = 1; ; tries++) {
            try {
                return send(request);
            } catch (ModbusException e) {
                if (e.failure() == Failure.REFUSED || tries == TRIES) {
                    throw e;
                }
            }
        }
    }

    default int[] read(int address, int count) throws ModbusException {
        return insist(Request.read(3, address, count));
    }
}

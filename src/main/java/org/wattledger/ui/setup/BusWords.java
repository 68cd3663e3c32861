package org.wattledger.ui.setup;

import static org.wattledger.ui.text.Words.say;

import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.Parity;
import org.wattledger.modbus.Transport;

/** A bus's settings in words. */
final class BusWords {

    private BusWords() {}

    static String name(Transport transport) {
        return say(
                switch (transport) {
                    case TCP -> "setup.transport.tcp";
                    case RTU_OVER_TCP -> "setup.transport.rtuOverTcp";
                    case RTU -> "setup.transport.rtu";
                    case ASCII -> "setup.transport.ascii";
                });
    }

    static String explanation(Transport transport) {
        return say(
                switch (transport) {
                    case TCP -> "setup.transport.tcp.help";
                    case RTU_OVER_TCP -> "setup.transport.rtuOverTcp.help";
                    case RTU -> "setup.transport.rtu.help";
                    case ASCII -> "setup.transport.ascii.help";
                });
    }

    static String name(Parity parity) {
        return say(
                switch (parity) {
                    case NONE -> "setup.parity.none";
                    case EVEN -> "setup.parity.even";
                    case ODD -> "setup.parity.odd";
                });
    }

    /** As technicians write it: {@code 10.0.0.5:502}, or {@code /dev/ttyUSB0 9600 8N1}. */
    static String address(Endpoint endpoint) {
        if (endpoint instanceof Endpoint.Serial line) {
            return line.device() + " " + line.baud() + " " + line.dataBits()
                    + line.parity().name().charAt(0) + line.stopBits();
        }
        return endpoint.address();
    }
}

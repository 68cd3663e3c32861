package org.wattledger.modbus;

import java.time.Duration;

/** Where a bus is reached. */
public sealed interface Endpoint {

    Transport transport();

    /** The host and port, or the device, as a person would write it. */
    String address();

    /** How long so many bytes occupy the line. Zero on a network, where the speed behind a gateway is not known. */
    Duration wireTime(int bytes);

    /** A meter or gateway on the network. */
    record Network(Transport transport, String host, int port) implements Endpoint {

        @Override
        public String address() {
            return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
        }

        @Override
        public Duration wireTime(int bytes) {
            return Duration.ZERO;
        }
    }

    /** A serial adapter. With {@code echo}, it hands back every byte that is sent. */
    record Serial(Transport transport, String device, int baud, int dataBits, Parity parity, int stopBits, boolean echo)
            implements Endpoint {

        public Serial with(int otherBaud, Parity otherParity) {
            return new Serial(transport, device, otherBaud, dataBits, otherParity, stopBits, echo);
        }

        @Override
        public String address() {
            return device;
        }

        @Override
        public Duration wireTime(int bytes) {
            int bitsPerByte = 1 + dataBits + (parity == Parity.NONE ? 0 : 1) + stopBits;
            return Duration.ofNanos(1_000_000_000L * bytes * bitsPerByte / baud);
        }
    }
}

package org.wattledger.modbus;

/** Where a bus is reached. */
public sealed interface Endpoint {

    Transport transport();

    /** A meter or gateway on the network. */
    record Network(Transport transport, String host, int port) implements Endpoint {}

    /** A serial adapter. With {@code echo}, it hands back every byte that is sent. */
    record Serial(Transport transport, String device, int baud, int dataBits, Parity parity, int stopBits, boolean echo)
            implements Endpoint {}
}

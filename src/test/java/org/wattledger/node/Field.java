package org.wattledger.node;

import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.wattledger.message.Word;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.Responder;
import org.wattledger.modbus.TestLine;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.simulator.Circuit;
import org.wattledger.simulator.Logbook;
import org.wattledger.simulator.Panel;
import org.wattledger.simulator.Plant;

/** One real line. Its unit 1 counts its own polls, so that a lost or doubled reading shows, and unit 2 is a UPM209. */
final class Field implements AutoCloseable {

    static final String COUNTER = "energy.active.import";
    static final String PROFILE = """
            id: ticker
            name: Ticker
            registers: [{at: 0, type: u32, quantity: energy.active.import}]
            """;

    private final AtomicInteger polls = new AtomicInteger();
    private final TestLine line;
    int busId;
    int meterId;

    Field(Transport transport) {
        Clock clock = Clock.systemUTC();
        Responder ticker = (unit, request) -> ByteBuffer.allocate(6)
                .put(request[0])
                .put((byte) 4)
                .putInt(polls.incrementAndGet())
                .array();
        Responder upm209 = Logbook.around(
                BuiltInProfiles.find("algodue-upm209").orElseThrow(), 2, new Plant(1), Circuit.MAIN, transport, clock);
        line = new TestLine(transport, new Panel(Map.of(1, ticker, 2, upm209)));
    }

    int polls() {
        return polls.get();
    }

    /** The fields of its bus. */
    Map<String, Object> bus() {
        Endpoint endpoint = line.endpoint();
        Map<String, Object> bus = new HashMap<>(Map.of("name", endpoint.address(), "siteId", 1, "timeoutMs", 20_000));
        bus.put("transport", Word.of(endpoint.transport()));
        if (endpoint instanceof Endpoint.Network network) {
            bus.putAll(Map.of("host", network.host(), "port", network.port()));
        } else if (endpoint instanceof Endpoint.Serial serial) {
            bus.putAll(Map.of("device", serial.device(), "baud", serial.baud()));
        }
        return bus;
    }

    @Override
    public void close() {
        line.close();
    }
}

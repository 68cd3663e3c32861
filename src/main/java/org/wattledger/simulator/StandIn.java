package org.wattledger.simulator;

import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.wattledger.modbus.Responder;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.Block;
import org.wattledger.profile.ImitatedMeter;
import org.wattledger.profile.Profile;

/**
 * One simulated meter. It keeps to its profile's limits and holes, echoes function 8, and obeys its profile's commands.
 * What they change lasts until it stops.
 */
public final class StandIn implements Responder {

    private static final int ILLEGAL_FUNCTION = 1;
    private static final int ILLEGAL_ADDRESS = 2;
    static final int ILLEGAL_VALUE = 3;
    private static final int HEADER = 5;

    private final Plant plant;
    private final Circuit circuit;
    private final Transport transport;
    private final Clock clock;
    private final ImitatedMeter meter;

    /** {@code number} makes its serial number. */
    public StandIn(Profile profile, int number, Plant plant, Circuit circuit, Transport transport, Clock clock) {
        this.plant = plant;
        this.circuit = circuit;
        this.transport = transport;
        this.clock = clock;
        this.meter = new ImitatedMeter(profile, Map.of("serial", String.format(Locale.ROOT, "9%07d", number)));
    }

    /** The unit id at which it answers: {@code installedAs} until it is given another. */
    int unit(int installedAs) {
        return meter.unit(installedAs);
    }

    @Override
    public byte[] answer(int unit, byte[] request) {
        ByteBuffer fields = ByteBuffer.wrap(Arrays.copyOf(request, Math.max(request.length, HEADER)));
        int address = fields.getChar(1);
        int count = fields.getChar(3);
        return switch (request[0]) {
            case 3, 4 -> read(new Block(request[0], address, count));
            case 6 -> request.length == HEADER ? write(request, address, 1, 3) : refuse(6, ILLEGAL_VALUE);
            case 8 -> address == 0 ? request : refuse(8, ILLEGAL_FUNCTION);
            case 16 ->
                (count > 0 && request.length == HEADER + 1 + 2 * count)
                        ? write(request, address, count, HEADER + 1)
                        : refuse(16, ILLEGAL_VALUE);
            default -> refuse(request[0], ILLEGAL_FUNCTION);
        };
    }

    private byte[] read(Block block) {
        int refusal = meter.refusal(block, transport);
        if (refusal != 0) {
            return refuse(block.function(), refusal);
        }
        ByteBuffer reply = ByteBuffer.allocate(2 + 2 * block.count());
        reply.put((byte) block.function()).put((byte) (2 * block.count()));
        Instant now = clock.instant();
        for (int register : meter.read(block, now, plant.sample(circuit, now)::value)) {
            reply.putChar((char) register);
        }
        return reply.array();
    }

    private byte[] write(byte[] request, int address, int count, int firstByte) {
        if (address + count > 0x10000) {
            return refuse(request[0], ILLEGAL_ADDRESS);
        }
        int[] values = new int[count];
        Arrays.setAll(values, i -> ByteBuffer.wrap(request).getChar(firstByte + 2 * i));
        Instant now = clock.instant();
        int refusal = meter.write(address, values, now, plant.sample(circuit, now)::value);
        return refusal == 0 ? Arrays.copyOf(request, HEADER) : refuse(request[0], refusal);
    }

    static byte[] refuse(int function, int code) {
        return new byte[] {(byte) (function | 0x80), (byte) code};
    }
}

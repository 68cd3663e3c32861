package org.wattledger.profile;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.wattledger.modbus.Transport;

/**
 * How a make of meter speaks Modbus.
 *
 * @param function the read function of registers that name none
 * @param align every request starts at, and counts, a multiple of this
 * @param readable ranges that a request may cross although the profile lists nothing there
 */
record Dialect(
        int function, int maxUnitId, Map<Transport, Integer> limits, int align, Pacing pacing, List<Block> readable) {

    /** A request's framing, silences and turnaround on a serial line take about as long as this many registers. */
    private static final int SERIAL_REQUEST_COST = 20;

    private static final int REGISTERS_PER_SECOND_AT_9600_BAUD = 436;

    int limit(Transport transport) {
        return Objects.requireNonNull(limits.get(transport));
    }

    /** What one more request costs, in registers. */
    int requestCost(Transport transport) {
        int pause = (int) (pacing.sameUnit().toMillis() * REGISTERS_PER_SECOND_AT_9600_BAUD / 1000);
        return pause + (transport == Transport.TCP ? Block.MAX_COUNT : SERIAL_REQUEST_COST);
    }

    Dialect withoutReadable() {
        return new Dialect(function, maxUnitId, limits, align, pacing, List.of());
    }

    Block aligned(Block block) {
        int start = block.address() / align * align;
        int end = (block.end() + align - 1) / align * align;
        return new Block(block.function(), start, end - start);
    }
}

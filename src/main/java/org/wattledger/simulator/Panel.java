package org.wattledger.simulator;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wattledger.modbus.Responder;

/** The units on one simulated bus, by the unit ids that they start with. Other ids stay silent, and a broadcast reaches all. */
public record Panel(Map<Integer, Responder> units) implements Responder {

    public Panel {
        units = Map.copyOf(units);
    }

    @Override
    public byte @Nullable [] answer(int unit, byte[] request) {
        if (unit == 0) {
            units.values().forEach(each -> each.answer(unit, request));
        }
        for (Map.Entry<Integer, Responder> seat : units.entrySet()) {
            int address = seat.getValue() instanceof StandIn meter
                    ? meter.unit(seat.getKey())
                    : seat.getValue() instanceof Logbook logging ? logging.unit(seat.getKey()) : seat.getKey();
            if (address == unit) {
                return seat.getValue().answer(unit, request);
            }
        }
        return null;
    }
}

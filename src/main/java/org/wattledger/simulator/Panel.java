package org.wattledger.simulator;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wattledger.modbus.Responder;

/** The units on one simulated bus, by unit id. Other ids stay silent, and a broadcast reaches all. */
public record Panel(Map<Integer, Responder> units) implements Responder {

    public Panel {
        units = Map.copyOf(units);
    }

    @Override
    public byte @Nullable [] answer(int unit, byte[] request) {
        if (unit == 0) {
            units.values().forEach(each -> each.answer(unit, request));
        }
        Responder addressed = units.get(unit);
        return addressed == null ? null : addressed.answer(unit, request);
    }
}

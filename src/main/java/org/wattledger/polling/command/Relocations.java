package org.wattledger.polling.command;

import jakarta.inject.Singleton;
import java.util.List;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.Endpoint;
import org.wattledger.polling.MeterState;
import org.wattledger.polling.MeterStates;
import org.wattledger.profile.Order;

/** Keeps the inventory in step with a meter whose address or line settings change. */
@Singleton
final class Relocations {

    private final Meters meters;
    private final Buses buses;
    private final MeterStates states;

    Relocations(Meters meters, Buses buses, MeterStates states) {
        this.meters = meters;
        this.buses = buses;
        this.states = states;
    }

    static Seat seatOf(Station station) {
        return new Seat(station.polling().unitId(), station.bus().endpoint());
    }

    void checkFree(Station station, Order order) {
        for (Order.Setting setting : order.settings()) {
            int unit = seatOf(station).after(List.of(setting)).unit();
            for (Meter other : station.neighbours()) {
                if (Station.unitOf(other) == unit) {
                    throw Refusal.conflict(setting.argument().field(), "command.address.taken", other.name(), unit);
                }
            }
        }
    }

    /** What a change of the meter's line settings will mean for its bus. */
    Message lineConsequence(Station station) {
        String bus = station.bus().name();
        if (!station.bus().endpoint().transport().serial()) {
            return Message.of("command.will.line.gateway", station.meter().name(), bus);
        }
        return busFollows(station)
                ? Message.of("command.will.line.follow", bus)
                : Message.of("command.will.line.stay", bus, station.meter().name());
    }

    void record(Station station, Pursuit pursuit, Report report) {
        Seat seat = pursuit.seat();
        Bus bus = station.bus();
        if (seat.unit() != station.polling().unitId()) {
            meters.update(station.meter().id(), draft -> draft.unitId = seat.unit());
            report.note("command.done.address", seat.unit());
        }
        if (pursuit.beyondGateway()) {
            report.note("command.done.line.gateway", bus.name());
        } else if (seat.endpoint() instanceof Endpoint.Serial line && !line.equals(bus.endpoint())) {
            boolean follows = busFollows(station);
            if (follows) {
                buses.update(bus.id(), draft -> {
                    draft.transport = line.transport();
                    draft.baud = line.baud();
                    draft.dataBits = line.dataBits();
                    draft.parity = line.parity();
                    draft.stopBits = line.stopBits();
                });
            }
            report.note(follows ? "command.done.line.followed" : "command.done.line.stayed", bus.name());
        }
    }

    /** A bus keeps its settings while any other meter may be answering with them. */
    private boolean busFollows(Station station) {
        return station.neighbours().stream()
                .allMatch(other -> states.of(other.id()).status() == MeterState.Status.OFFLINE);
    }
}

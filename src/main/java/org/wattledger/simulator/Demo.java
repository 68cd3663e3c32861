package org.wattledger.simulator;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.BusDraft;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.DemoReady;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterDraft;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.SiteDraft;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Message;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.ModbusServer;
import org.wattledger.modbus.Responder;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.BuiltInProfiles;

/**
 * The demo: stand-ins on two loopback ports, entered in the inventory as any meters are. It has a database of its own,
 * whose first site it takes for the factory, and it leaves alone what the user has changed there.
 */
@Singleton
public final class Demo {

    private static final String LOOPBACK = "127.0.0.1";
    private static final long SEED = 1;
    private static final int POLL_SECONDS = 2;
    private static final int CONTRACT_POWER_W = 480_000;
    private static final List<Transport> LINES = List.of(Transport.TCP, Transport.RTU_OVER_TCP);

    private record Seat(Circuit circuit, Transport line, int unitId, String profile) {}

    private static final List<Seat> SEATS = List.of(
            new Seat(Circuit.MAIN, Transport.TCP, 1, "algodue-upm209"),
            new Seat(Circuit.MACHINING, Transport.RTU_OVER_TCP, 1, "qeed-qe-power-t"),
            new Seat(Circuit.COMPRESSORS, Transport.RTU_OVER_TCP, 2, "frer-qubo"),
            new Seat(Circuit.COOLING, Transport.RTU_OVER_TCP, 3, "1raem4cs485"),
            new Seat(Circuit.OFFICES, Transport.RTU_OVER_TCP, 4, "eastron-sdm630"),
            new Seat(Circuit.SOLAR, Transport.TCP, 2, "algodue-upm209"));

    private final Sites sites;
    private final Buses buses;
    private final Meters meters;
    private final Sql sql;
    private final Clock clock;
    private final Event<DemoReady> ready;
    private final Plant plant = new Plant(SEED);
    private final List<ModbusServer> servers = new CopyOnWriteArrayList<>();

    Demo(Sites sites, Buses buses, Meters meters, Sql sql, Clock clock, Event<DemoReady> ready) {
        this.sites = sites;
        this.buses = buses;
        this.meters = meters;
        this.sql = sql;
        this.clock = clock;
        this.ready = ready;
    }

    /** What the demo's meters measure, at any time. */
    public Plant plant() {
        return plant;
    }

    void start(@Observes StartupEvent event, @ConfigProperty(name = "wattledger.demo") boolean demo)
            throws ModbusException {
        if (!demo) {
            return;
        }
        plant.advanceTo(clock.instant());
        Map<Transport, Integer> ports = new HashMap<>();
        for (Transport line : LINES) {
            ports.put(line, serve(line));
        }
        Instant began = clock.instant();
        if (sites.all().isEmpty()) {
            sql.transaction(() -> install(ports));
        }
        ports.forEach((line, port) -> bus(line)
                .filter(bus -> portOf(bus) != port)
                .ifPresent(bus -> buses.update(bus.id(), draft -> draft.port = port)));
        Map<String, Meter> found = new HashMap<>();
        SEATS.forEach(seat -> meter(seat).ifPresent(meter -> found.put(seat.circuit.key(), meter)));
        ready.fire(new DemoReady(sites.all().get(0), Map.copyOf(found), began));
    }

    void stop(@Observes ShutdownEvent event) {
        servers.forEach(ModbusServer::close);
    }

    /** On the port of the last run, if that is free. */
    private int serve(Transport line) throws ModbusException {
        Map<Integer, Responder> units = new HashMap<>();
        for (Seat seat : SEATS) {
            if (seat.line == line) {
                var profile = BuiltInProfiles.find(seat.profile).orElseThrow();
                units.put(
                        seat.unitId,
                        Logbook.around(profile, SEATS.indexOf(seat) + 1, plant, seat.circuit, line, clock));
            }
        }
        ModbusServer server;
        try {
            server = ModbusServer.start(
                    new Endpoint.Network(
                            line, LOOPBACK, bus(line).map(Demo::portOf).orElse(0)),
                    new Panel(units));
        } catch (ModbusException taken) {
            server = ModbusServer.start(new Endpoint.Network(line, LOOPBACK, 0), new Panel(units));
        }
        servers.add(server);
        return ((Endpoint.Network) server.endpoint()).port();
    }

    /** The demo made its buses before any others, and a bus that has been pointed elsewhere is no longer its own. */
    private Optional<Bus> bus(Transport line) {
        return buses.all().stream()
                .limit(LINES.size())
                .filter(bus -> bus.endpoint() instanceof Endpoint.Network network
                        && network.transport() == line
                        && network.host().equals(LOOPBACK))
                .findFirst();
    }

    private static int portOf(Bus bus) {
        return ((Endpoint.Network) bus.endpoint()).port();
    }

    private Optional<Meter> meter(Seat seat) {
        return bus(seat.line)
                .flatMap(bus -> meters.active().stream()
                        .filter(meter -> meter.polling() != null
                                && meter.polling().busId() == bus.id()
                                && meter.polling().unitId() == seat.unitId)
                        .findAny());
    }

    private void install(Map<Transport, Integer> ports) {
        SiteDraft factory = new SiteDraft();
        factory.name = Message.of("demo.site").toString();
        factory.timeZone = Plant.ZONE.getId();
        factory.co2KgPerKwh = new BigDecimal("0.25");
        Site site = sites.create(factory);
        Map<Transport, Long> busIds = new HashMap<>();
        for (Transport line : LINES) {
            BusDraft bus = new BusDraft();
            bus.name = Message.of(line == Transport.TCP ? "demo.bus.network" : "demo.bus.serial")
                    .toString();
            bus.siteId = site.id();
            bus.transport = line;
            bus.host = LOOPBACK;
            bus.port = ports.get(line);
            busIds.put(line, buses.create(bus).id());
        }
        Long mainId = null;
        for (Seat seat : SEATS) {
            long id = meters.create(draft(seat, site, busIds.get(seat.line), mainId))
                    .id();
            mainId = seat.circuit == Circuit.MAIN ? Long.valueOf(id) : mainId;
        }
    }

    private static MeterDraft draft(Seat seat, Site site, @Nullable Long busId, @Nullable Long parentId) {
        MeterDraft meter = new MeterDraft();
        meter.name = seat.circuit.label().toString();
        meter.siteId = site.id();
        meter.parentId = parentId;
        meter.role = switch (seat.circuit) {
            case MAIN -> MeterRole.GRID;
            case SOLAR -> MeterRole.GENERATION;
            default -> MeterRole.LOAD;
        };
        meter.busId = busId;
        meter.unitId = seat.unitId;
        meter.profile = seat.profile;
        meter.pollSeconds = POLL_SECONDS;
        meter.maxPowerW = BigDecimal.valueOf((long) seat.circuit.ratedW());
        meter.contractPowerW = seat.circuit == Circuit.MAIN ? BigDecimal.valueOf(CONTRACT_POWER_W) : null;
        return meter;
    }
}

package org.wattledger.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.BusDraft;
import org.wattledger.message.Check;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.ModbusServer;
import org.wattledger.modbus.Parity;
import org.wattledger.modbus.Responder;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.profile.Profile;
import org.wattledger.profile.YamlFile;
import org.wattledger.simulator.Circuit;
import org.wattledger.simulator.Panel;
import org.wattledger.simulator.Plant;
import org.wattledger.simulator.StandIn;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = "Serves stand-in meters over Modbus, with the load of a simulated factory.",
        sortOptions = false)
final class SimulateCommand implements Callable<Integer> {

    @Option(
            names = "--profile",
            paramLabel = "ID|FILE",
            defaultValue = "algodue-upm209",
            description = "A built-in profile or a YAML file. Repeat it to take turns. Default: ${DEFAULT-VALUE}.")
    List<String> profiles;

    @Option(
            names = "--meters",
            paramLabel = "N",
            defaultValue = "6",
            description =
                    "Units 1 to N. Unit 1 is the main meter, and 2 to 6 are its feeders. Default: ${DEFAULT-VALUE}.")
    int meters;

    @Option(names = "--seed", paramLabel = "N", defaultValue = "1", description = "Another seed is another factory.")
    long seed;

    @Option(
            names = "--transport",
            paramLabel = "T",
            description = "tcp (default), rtu-over-tcp, rtu (default with --device) or ascii.")
    @Nullable
    String transport;

    @Option(names = "--host", paramLabel = "H", defaultValue = "127.0.0.1", description = "Default: ${DEFAULT-VALUE}.")
    String host;

    @Option(names = "--port", paramLabel = "N", defaultValue = "5020", description = "Default: ${DEFAULT-VALUE}.")
    int port;

    @Option(names = "--device", paramLabel = "PATH", description = "The serial port, for rtu and ascii.")
    @Nullable
    String device;

    @Option(names = "--baud", paramLabel = "N", defaultValue = "9600", description = "Default: ${DEFAULT-VALUE}.")
    int baud;

    @Option(names = "--parity", paramLabel = "P", defaultValue = "none", description = "none (default), even or odd.")
    Parity parity;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Endpoint endpoint = endpoint();
        Check.range("--meters", meters, 1, 247);
        List<Profile> makes = new ArrayList<>();
        for (String name : profiles) {
            makes.add(profile(name));
        }
        Clock clock = Clock.systemUTC();
        Plant plant = new Plant(seed);
        plant.advanceTo(clock.instant());
        Map<Integer, Responder> units = new HashMap<>();
        List<Message> lines = new ArrayList<>();
        for (int unit = 1; unit <= meters; unit++) {
            Profile make = makes.get((unit - 1) % makes.size());
            Circuit circuit = Circuit.METERED.get((unit - 1) % Circuit.METERED.size());
            units.put(unit, new StandIn(make, unit, plant, circuit, endpoint.transport(), clock));
            lines.add(Message.of("demo.simulate.unit", unit, circuit.label(), make.id()));
        }
        try (ModbusServer server = ModbusServer.start(endpoint, new Panel(units))) {
            lines.forEach(System.out::println);
            System.out.println(
                    Message.of("demo.simulate.ready", server.endpoint().address(), word(endpoint.transport())));
            new CountDownLatch(1).await();
        } catch (ModbusException e) {
            throw new Refusal(Refusal.Kind.UNAVAILABLE, null, e.reason());
        }
        return 0;
    }

    private Endpoint endpoint() {
        BusDraft line = new BusDraft();
        String wanted = transport != null ? transport : device == null ? "tcp" : "rtu";
        line.transport = Stream.of(Transport.values())
                .filter(each -> word(each).equalsIgnoreCase(wanted))
                .findAny()
                .orElseThrow(() -> Refusal.invalid("--transport", "demo.simulate.transport"));
        if (device != null && !line.transport.serial()) {
            throw Refusal.invalid("--device", "demo.simulate.noDevice");
        }
        line.host = host;
        line.port = port;
        line.device = device;
        line.baud = baud;
        line.parity = parity;
        try {
            return line.endpoint();
        } catch (Refusal refusal) {
            throw new Refusal(refusal.kind(), "--" + refusal.field(), refusal.reason());
        }
    }

    private static String word(Transport transport) {
        return transport.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static Profile profile(String name) throws IOException {
        Optional<Profile> builtIn = BuiltInProfiles.find(name);
        if (builtIn.isPresent()) {
            return builtIn.get();
        }
        if (!Files.isRegularFile(Path.of(name))) {
            String ids = BuiltInProfiles.all().stream().map(Profile::id).collect(Collectors.joining(", "));
            throw Refusal.invalid("--profile", "demo.simulate.profile", name, ids);
        }
        try (InputStream file = Files.newInputStream(Path.of(name))) {
            return BuiltInProfiles.read(YamlFile.read(file));
        } catch (Refusal mistake) {
            throw new Refusal(mistake.kind(), name, mistake.reason());
        }
    }
}

package org.wattledger.cli;

import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.wattledger.message.Check;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.message.Word;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.ModbusServer;
import org.wattledger.modbus.Responder;
import org.wattledger.profile.Profile;
import org.wattledger.simulator.Circuit;
import org.wattledger.simulator.Logbook;
import org.wattledger.simulator.Panel;
import org.wattledger.simulator.Plant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

    @Mixin
    LineOptions line;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Endpoint endpoint = line.endpoint(5020, false);
        Check.range("--meters", meters, 1, 247);
        List<Profile> makes = new ArrayList<>();
        for (String name : profiles) {
            makes.add(ProfileArgument.read(name));
        }
        Clock clock = Clock.systemUTC();
        Plant plant = new Plant(seed);
        plant.advanceTo(clock.instant());
        Map<Integer, Responder> units = new HashMap<>();
        List<Message> lines = new ArrayList<>();
        for (int unit = 1; unit <= meters; unit++) {
            Profile make = makes.get((unit - 1) % makes.size());
            Circuit circuit = Circuit.METERED.get((unit - 1) % Circuit.METERED.size());
            units.put(unit, Logbook.around(make, unit, plant, circuit, endpoint.transport(), clock));
            lines.add(Message.of("demo.simulate.unit", unit, circuit.label(), make.id()));
        }
        try (ModbusServer server = ModbusServer.start(endpoint, new Panel(units))) {
            lines.forEach(System.out::println);
            System.out.println(
                    Message.of("demo.simulate.ready", server.endpoint().address(), Word.of(endpoint.transport())));
            new CountDownLatch(1).await();
        } catch (ModbusException e) {
            throw Refusal.unavailable(e.reason());
        }
        return 0;
    }
}

package org.wattledger.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.wattledger.bench.Bench;
import org.wattledger.bench.MeterBank;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.ModbusException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "bench",
        description = "Measures speed and size on a temporary database, with simulated meters on loopback. Linux only.")
final class BenchCommand implements Callable<Integer> {

    @Option(names = "--quick", description = "A smaller run of size, line and load, within a minute.")
    boolean quick;

    @Option(
            names = "--parts",
            split = ",",
            paramLabel = "PART",
            description = "Any of small, size, line, log, load, queries, bills. Default: all.")
    @Nullable
    Set<Bench.Part> parts;

    @Option(names = "--meters", paramLabel = "N", description = "Meters under load. Default: 5000; quick: 200.")
    @Nullable
    Integer meters;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "How long the load is measured. Default: 900; quick: 8.")
    @Nullable
    Integer seconds;

    @Override
    public Integer call() throws IOException {
        if (!Files.exists(Path.of("/proc/self/stat"))) {
            throw Refusal.unavailable("cli.benchNeedsLinux");
        }
        Bench.Plan plan = new Bench.Plan(
                Objects.requireNonNullElse(
                        parts,
                        quick
                                ? Set.of(Bench.Part.SIZE, Bench.Part.LINE, Bench.Part.LOAD)
                                : Set.of(Bench.Part.values())),
                Check.range("--meters", Objects.requireNonNullElse(meters, quick ? 200 : 5000), 1, 100_000),
                Check.range("--seconds", Objects.requireNonNullElse(seconds, quick ? 8 : 900), 1, 86_400),
                quick);
        return Scratch.run(Bench.class, plan.arguments());
    }

    @Command(name = "bench-meters", hidden = true)
    static final class MetersCommand implements Callable<Integer> {

        @Override
        public Integer call() throws IOException, ModbusException {
            MeterBank.serve();
            return 0;
        }
    }
}

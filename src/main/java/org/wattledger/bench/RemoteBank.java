package org.wattledger.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Starts a {@link MeterBank} and gives it orders. */
final class RemoteBank implements AutoCloseable {

    /** {@code busyNanos} is the time so far that the wire and the meters' pauses needed. */
    record Use(long atNanos, long busyNanos, long breaches) {}

    private static final Pattern LAUNCHER_OPTION =
            Pattern.compile("-XX:(.*Shared|Metaspace|\\+Use\\w+GC|\\+ExitOn).*|-Xlog:.*=off|-D(file|java\\.awt)\\..*");

    private final Process process;
    private final PrintStream orders;
    private final BufferedReader answers;

    RemoteBank() throws IOException {
        process = program("bench-meters")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        orders = new PrintStream(process.getOutputStream(), true, UTF_8);
        answers = process.inputReader(UTF_8);
    }

    /** This program as another process with a 256 MB heap, started as {@code bin/wattledger} started this one. */
    static ProcessBuilder program(String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(LAUNCHER_OPTION.asMatchPredicate())
                .toList());
        command.addAll(List.of("-Xmx256m", "-jar", System.getProperty("java.class.path")));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().keySet().removeIf(name -> name.startsWith("WATTLEDGER_"));
        return builder;
    }

    /** Opens a Modbus TCP line that answers at once, and returns its port. */
    int open() {
        return open(0, 0, 0);
    }

    /** Opens an RTU-over-TCP line with the timing of RS-485, and returns its port. */
    int open(int baud, int pauseSameUnitMs, int pauseOtherUnitMs) {
        return (int) ask("open " + baud + " " + pauseSameUnitMs + " " + pauseOtherUnitMs)[0];
    }

    /** What each unit has answered, by its id. */
    List<Tally> tallies(int port) {
        long[] numbers = ask("tally " + port);
        return IntStream.range(0, numbers.length / 2)
                .mapToObj(unit -> new Tally(numbers[2 * unit], numbers[2 * unit + 1]))
                .toList();
    }

    Use use(int port) {
        long[] numbers = ask("use " + port);
        return new Use(numbers[0], numbers[1], numbers[2]);
    }

    @Override
    public void close() {
        process.destroy();
    }

    private long[] ask(String order) {
        orders.println(order);
        try {
            return Stream.of(requireNonNull(answers.readLine(), "The meters' process has ended")
                            .split(" ", -1))
                    .mapToLong(Long::parseLong)
                    .toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package org.wattledger.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Check;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.Exchange;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.Parity;
import org.wattledger.modbus.Request;
import org.wattledger.modbus.Transport;
import org.wattledger.polling.Probe;
import org.wattledger.polling.ScanDraft;
import org.wattledger.polling.ScanResult;
import org.wattledger.polling.Snapshot;
import org.wattledger.profile.Block;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.profile.Profile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "probe",
        description = "Searches a bus for meters, or reads one. It never writes, and needs no server or database.",
        sortOptions = false)
final class ProbeCommand implements Callable<Integer> {

    private static final int MODBUS_PORT = 502;

    @Mixin
    LineOptions line;

    @Option(names = "--echo", description = "The serial adapter hands back what it sends.")
    boolean echo;

    @Option(names = "--timeout-ms", paramLabel = "N", defaultValue = "500", description = "Default: ${DEFAULT-VALUE}.")
    int timeoutMs;

    @Option(names = "--from-unit", paramLabel = "N", description = "Where a search begins. Default: 1.")
    @Nullable
    Integer fromUnit;

    @Option(names = "--to-unit", paramLabel = "N", description = "Where it ends. Default: 247.")
    @Nullable
    Integer toUnit;

    @Option(names = "--any-baud", description = "Tries the usual baud rates, from 1200 to 115200.")
    boolean anyBaud;

    @Option(names = "--any-parity", description = "Tries all three parities.")
    boolean anyParity;

    @Option(names = "--unit", paramLabel = "N", description = "Reads this unit instead of searching.")
    @Nullable
    Integer unit;

    @Option(
            names = "--profile",
            paramLabel = "ID|FILE",
            description = "A built-in profile or a YAML file to read it with. Default: the one that fits.")
    @Nullable
    String profile;

    @Option(names = "--option", paramLabel = "NAME=VALUE", description = "One of the profile's options.")
    Map<String, String> options = new HashMap<>();

    @Option(names = "--address", paramLabel = "A", description = "Reads raw registers from here: 256 or 0x0100.")
    @Nullable
    String address;

    @Option(names = "--count", paramLabel = "N", defaultValue = "2", description = "How many. Default: 2.")
    int count;

    @Option(names = "--function", paramLabel = "N", defaultValue = "3", description = "3 (default) or 4.")
    int function;

    @Option(names = "--frames", description = "Shows every request and reply in hex, on standard error.")
    boolean frames;

    @Spec
    CommandSpec command;

    @Override
    public Integer call() throws IOException {
        Endpoint endpoint = line.endpoint(MODBUS_PORT, echo);
        Duration timeout = Duration.ofMillis(Check.range("--timeout-ms", timeoutMs, 20, 60_000));
        refuseMixedOptions();
        try (Probe probe = new Probe(endpoint, timeout, Clock.systemUTC(), this::show)) {
            if (unit == null) {
                return search(probe);
            }
            int checked = Check.range("--unit", unit, endpoint.transport().lowestUnit(), Transport.HIGHEST_UNIT);
            return address == null ? readValues(probe, checked) : readRegisters(probe, checked, address);
        } catch (ModbusException e) {
            throw Refusal.unavailable(e.reason());
        }
    }

    private void refuseMixedOptions() {
        if (unit == null) {
            refuseAny("probe.needsUnit", "--profile", "--option", "--address");
        } else {
            refuseAny("probe.searchOnly", "--from-unit", "--to-unit", "--any-baud", "--any-parity");
        }
        if (address == null) {
            refuseAny("probe.needsAddress", "--count", "--function");
        } else {
            refuseAny("probe.notRaw", "--profile", "--option");
        }
        if (line.device == null) {
            refuseAny("probe.needsDevice", "--echo", "--any-baud", "--any-parity");
        }
    }

    private void refuseAny(String key, String... names) {
        for (String name : names) {
            if (command.commandLine().getParseResult().hasMatchedOption(name)) {
                throw Refusal.invalid(name, key);
            }
        }
    }

    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
    private int search(Probe probe) {
        ScanDraft draft = scanOf(fromUnit, toUnit);
        draft.bauds = anyBaud ? ScanDraft.USUAL_BAUDS : null;
        draft.parities = anyParity ? List.of(Parity.values()) : null;
        var printer = new ScanPrinter(out(), frames || System.console() == null ? null : err());
        try {
            ScanResult result = probe.scan(draft, BuiltInProfiles.all(), printer);
            printer.finish(result);
            return result.found().isEmpty() ? 1 : 0;
        } catch (Refusal refusal) {
            throw LineOptions.asOption(refusal);
        }
    }

    private int readValues(Probe probe, int checkedUnit) throws IOException {
        Profile make = profile == null ? recognise(probe, checkedUnit) : ProfileArgument.read(profile);
        Snapshot snapshot = probe.read(checkedUnit, make, options);
        if (!snapshot.values().isEmpty()) {
            out().println(Message.of("probe.recognised", checkedUnit, make.name(), make.id()));
        }
        snapshot.device().forEach((key, value) -> row(make.deviceLabel(key).toString(), value));
        snapshot.values()
                .forEach((quantity, value) -> row(quantity.name(), value.toPlainString() + " " + quantity.unit()));
        snapshot.warnings().forEach(err()::println);
        if (snapshot.error() != null) {
            throw Refusal.unavailable(snapshot.error());
        }
        return 0;
    }

    private Profile recognise(Probe probe, int checkedUnit) {
        ScanResult result = probe.scan(scanOf(checkedUnit, checkedUnit), BuiltInProfiles.all(), (soFar, share) -> {});
        if (result.found().isEmpty()) {
            throw Refusal.unavailable(result.notes().get(0));
        }
        String id = result.found().get(0).profile();
        if (id == null) {
            throw Refusal.unavailable("probe.nameProfile", checkedUnit);
        }
        return BuiltInProfiles.find(id).orElseThrow();
    }

    private int readRegisters(Probe probe, int checkedUnit, String written) throws ModbusException {
        if (!written.matches("[0-9]{1,5}|0[xX]\\p{XDigit}{1,4}")) {
            throw Refusal.invalid("--address", "probe.address", written);
        }
        int first = written.matches("[0-9]+") ? Integer.parseInt(written) : Integer.decode(written);
        Check.range("--count", count, 1, Request.MAX_READ);
        Check.range("--address", first, 0, 0x10000 - count);
        int[] registers = probe.read(checkedUnit, new Block(Check.range("--function", function, 3, 4), first, count));
        for (int i = 0; i < registers.length; i++) {
            out().println(String.format(Locale.ROOT, "%5d  0x%1$04X  =  %5d  0x%2$04X", first + i, registers[i]));
        }
        return 0;
    }

    private ScanDraft scanOf(@Nullable Integer from, @Nullable Integer to) {
        var draft = new ScanDraft();
        draft.fromUnit = from;
        draft.toUnit = to;
        draft.timeoutMs = timeoutMs;
        return draft;
    }

    private void show(Exchange exchange) {
        if (frames && exchange.sent().length > 0) {
            HexFormat hex = HexFormat.ofDelimiter(" ").withUpperCase();
            err().println("> " + hex.formatHex(exchange.sent()));
            err().println("< " + hex.formatHex(exchange.received()));
        }
    }

    private void row(String name, String value) {
        out().println(String.format(Locale.ROOT, "%-44s %s", name, value).stripTrailing());
    }

    private PrintWriter out() {
        return command.commandLine().getOut();
    }

    private PrintWriter err() {
        return command.commandLine().getErr();
    }
}

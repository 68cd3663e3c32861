package org.wattledger.cli;

import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.BusDraft;
import org.wattledger.message.Refusal;
import org.wattledger.message.Word;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.Parity;
import org.wattledger.modbus.Transport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The options that name a bus. */
@Command
final class LineOptions {

    @Option(
            names = "--transport",
            paramLabel = "T",
            description = "tcp (default), rtu-over-tcp, rtu (default with --device) or ascii.")
    @Nullable
    String transport;

    @Option(names = "--host", paramLabel = "H", defaultValue = "127.0.0.1", description = "Default: ${DEFAULT-VALUE}.")
    String host;

    @Option(names = "--port", paramLabel = "N", description = "Default: 502 for probe, 5020 for simulate.")
    @Nullable
    Integer port;

    @Option(names = "--device", paramLabel = "PATH", description = "The serial port, for rtu and ascii.")
    @Nullable
    String device;

    @Option(names = "--baud", paramLabel = "N", defaultValue = "9600", description = "Default: ${DEFAULT-VALUE}.")
    int baud;

    @Option(names = "--data-bits", paramLabel = "N", defaultValue = "8", description = "8 (default), or 7 for ascii.")
    int dataBits;

    @Option(names = "--parity", paramLabel = "P", defaultValue = "none", description = "none (default), even or odd.")
    Parity parity;

    @Option(names = "--stop-bits", paramLabel = "N", defaultValue = "1", description = "1 (default) or 2.")
    int stopBits;

    Endpoint endpoint(int defaultPort, boolean echo) {
        BusDraft line = new BusDraft();
        String wanted = transport != null ? transport : device == null ? "tcp" : "rtu";
        line.transport = Stream.of(Transport.values())
                .filter(each -> Word.of(each).equalsIgnoreCase(wanted))
                .findAny()
                .orElseThrow(() -> Refusal.invalid("--transport", "demo.simulate.transport"));
        if (device != null && !line.transport.serial()) {
            throw Refusal.invalid("--device", "demo.simulate.noDevice");
        }
        line.host = host;
        line.port = Objects.requireNonNullElse(port, defaultPort);
        line.device = device;
        line.baud = baud;
        line.dataBits = dataBits;
        line.parity = parity;
        line.stopBits = stopBits;
        line.echo = echo;
        try {
            return line.endpoint();
        } catch (Refusal refusal) {
            throw asOption(refusal);
        }
    }

    /** Names the field as the command line does: {@code stopBits} is {@code --stop-bits}. */
    static Refusal asOption(Refusal refusal) {
        String field = refusal.field();
        return field == null
                ? refusal
                : new Refusal(
                        refusal.kind(),
                        "--" + field.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT),
                        refusal.reason());
    }
}

package org.wattledger.polling;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.Parity;
import org.wattledger.modbus.Transport;

/** A scan as a form, a request or the command line asks for it, not yet checked. */
public final class ScanDraft {

    /** The rates that meters offer, the commonest first. */
    public static final List<Integer> USUAL_BAUDS = List.of(9600, 19200, 38400, 115200, 57600, 4800, 2400, 1200);

    private static final int MOST_BAUDS = 16;

    @Schema(defaultValue = "1")
    public @Nullable Integer fromUnit;

    @Schema(defaultValue = "247")
    public @Nullable Integer toUnit;

    @Schema(description = "How long to wait for each unit; by default as on the bus, and at least 500")
    public @Nullable Integer timeoutMs;

    @Schema(description = "On a serial line: the baud rates to try in place of the bus's own")
    public @Nullable List<Integer> bauds;

    @Schema(description = "On a serial line: the parities to try in place of the bus's own")
    public @Nullable List<Parity> parities;

    ScanPlan check(Endpoint bus) {
        int lowest = bus.transport().lowestUnit();
        int from = Check.range("fromUnit", requireNonNullElse(fromUnit, 1), lowest, Transport.HIGHEST_UNIT);
        int to = Check.range("toUnit", requireNonNullElse(toUnit, Math.max(from, 247)), from, Transport.HIGHEST_UNIT);
        Duration timeout =
                timeoutMs == null ? null : Duration.ofMillis(Check.range("timeoutMs", timeoutMs, 20, 60_000));
        return new ScanPlan(from, to, timeout, settings(bus));
    }

    private List<Endpoint> settings(Endpoint bus) {
        List<Integer> rates = requireNonNullElse(bauds, List.of());
        List<Parity> bits = requireNonNullElse(parities, List.of());
        if (rates.isEmpty() && bits.isEmpty()) {
            return List.of(bus);
        }
        if (!(bus instanceof Endpoint.Serial serial)) {
            throw Refusal.invalid(rates.isEmpty() ? "parities" : "bauds", "polling.scan.notSerial");
        }
        if (rates.size() > MOST_BAUDS) {
            throw Refusal.invalid("bauds", "polling.scan.tooManyBauds", MOST_BAUDS);
        }
        rates.forEach(baud -> Check.range("bauds", baud, 300, 921_600));
        bits.forEach(parity -> Check.required("parities", parity));
        List<Parity> eachParity = bits.isEmpty()
                ? List.of(serial.parity())
                : bits.stream().distinct().toList();
        return (rates.isEmpty() ? List.of(serial.baud()) : rates)
                .stream()
                        .distinct()
                        .<Endpoint>flatMap(baud -> eachParity.stream().map(parity -> serial.with(baud, parity)))
                        .sorted(Comparator.comparing(settings -> !settings.equals(bus)))
                        .toList();
    }
}

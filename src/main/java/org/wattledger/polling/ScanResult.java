package org.wattledger.polling;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.modbus.Parity;

/**
 * What a scan has found.
 *
 * @param garbledUnits the addresses at which something came back, but never a valid reply
 * @param answersAnyUnit whether one device seems to answer to every address; it is then listed once
 */
@Schema(name = "ScanResult", description = "Of a `scan`")
public record ScanResult(List<Found> found, List<Integer> garbledUnits, boolean answersAnyUnit) {

    /** A unit that answered. It has no profile when none fits, and line settings only when the scan tried others than the bus's. */
    @Schema(name = "FoundUnit")
    public record Found(
            int unitId,
            @Nullable String profile,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Integer baud,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Parity parity) {}

    /** What the reader of a finished scan should know besides. */
    public List<Message> notes() {
        List<Message> notes = new ArrayList<>();
        if (!garbledUnits.isEmpty()) {
            String units = garbledUnits.stream().map(String::valueOf).collect(Collectors.joining(", "));
            notes.add(Message.of("polling.scan.garbled", units));
        } else if (found.isEmpty()) {
            notes.add(Message.of("polling.scan.nothing"));
        }
        if (answersAnyUnit) {
            notes.add(Message.of("polling.scan.anyUnit"));
        }
        return notes;
    }
}

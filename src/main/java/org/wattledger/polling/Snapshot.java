package org.wattledger.polling;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.MeterRole;
import org.wattledger.message.Message;
import org.wattledger.modbus.ModbusException;
import org.wattledger.profile.Acquisition;
import org.wattledger.profile.Block;
import org.wattledger.profile.Poll;
import org.wattledger.profile.Quantity;

/**
 * All that a meter gave when it was read once, outside its polls. Nothing of it is stored.
 *
 * @param warnings those of the profile, and hints at wiring mistakes
 * @param error why there are no values or not all of them, and what to check
 */
@Schema(name = "ConnectionTest")
public record Snapshot(
        SortedMap<Quantity, BigDecimal> values,
        Map<String, String> device,
        List<Message> warnings,
        @Nullable Message error) {

    static Snapshot take(Conversation meter, int unit, Acquisition fresh, MeterRole role, Instant now) {
        Message failure = null;
        Message refusal = null;
        fresh.start(now);
        for (Block block = fresh.next(); block != null && failure == null; block = fresh.next()) {
            try {
                fresh.answered(meter.read(block));
            } catch (ModbusException e) {
                if (e.failure().fromUnit()) {
                    refusal = refusal == null ? e.reason() : refusal;
                    fresh.refused(e.code());
                } else {
                    failure = e.reason();
                    fresh.interrupted();
                }
            }
        }
        Poll poll = fresh.finish();
        if (failure == null && poll.values().isEmpty()) {
            failure = refusal == null ? Message.of("polling.noValues", unit) : refusal;
        }
        List<Message> warnings = new ArrayList<>(poll.warnings());
        warnings.addAll(WiringRules.hints(poll.values(), role));
        return new Snapshot(new TreeMap<>(poll.values()), poll.device(), List.copyOf(warnings), failure);
    }
}

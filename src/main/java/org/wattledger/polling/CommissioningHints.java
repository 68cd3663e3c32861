package org.wattledger.polling;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wattledger.inventory.Meter;
import org.wattledger.message.Message;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.LiveValues;

/** Probable mistakes in a meter's wiring or profile, judged by its latest values. */
@Singleton
public final class CommissioningHints {

    private static final Duration FRESH = Duration.ofMinutes(2);

    private final LiveValues live;
    private final Clock clock;

    CommissioningHints(LiveValues live, Clock clock) {
        this.live = live;
        this.clock = clock;
    }

    /** None for a meter that is not polled, or has no recent values. */
    public List<Message> of(Meter meter) {
        Meter.Polling polling = meter.polling();
        if (polling == null) {
            return List.of();
        }
        Instant oldest = clock.instant().minus(polling.interval()).minus(FRESH);
        Map<Quantity, BigDecimal> values = new HashMap<>();
        live.of(meter.id()).forEach((quantity, sample) -> {
            if (sample.time().isAfter(oldest)) {
                values.put(quantity, sample.value());
            }
        });
        return WiringRules.hints(values, meter.role());
    }
}

package org.wattledger.ui.meter;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.wattledger.inventory.Meter;
import org.wattledger.profile.Quantity;
import org.wattledger.ui.chart.GapRule;

/** How often a value is to be expected, and so when it is stale and what counts as a gap. */
public final class Pace {

    /** As in the ledger, readings further apart than this no longer measure the time between them. */
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(20);

    private static final Duration SLOW = Duration.ofMinutes(1);
    private static final Duration RARE = Duration.ofMinutes(5);
    private static final Duration SLACK = Duration.ofSeconds(5);
    private static final Set<String> SLOW_FAMILIES =
            Set.of("demand", "avg", "energy", "charge", "flag", "tariff", "temperature");
    private static final Set<String> RARE_FAMILIES = Set.of("max", "min", "peak", "harmonic", "hours");

    private Pace() {}

    /** A polled value is stale when it has been missed twice. */
    static Duration staleAfter(Meter meter, Quantity quantity) {
        Meter.Polling polling = meter.polling();
        if (polling == null) {
            return LONGEST_PAUSE;
        }
        Duration group = RARE_FAMILIES.contains(quantity.family())
                ? RARE
                : SLOW_FAMILIES.contains(quantity.family()) && !quantity.systemCounter() ? SLOW : Duration.ZERO;
        return longer(polling.interval(), group).multipliedBy(5).dividedBy(2).plus(SLACK);
    }

    /** For a chart whose points are {@code step} apart. A meter without a bus sets its own pace. */
    public static GapRule gaps(Meter meter, Quantity quantity, Duration step) {
        Duration oneStep = step.multipliedBy(3).dividedBy(2);
        return meter.polling() == null
                ? new GapRule(oneStep, Duration.ofDays(400))
                : new GapRule(longer(oneStep, staleAfter(meter, quantity)), LONGEST_PAUSE);
    }

    private static Duration longer(Duration one, Duration other) {
        return Collections.max(List.of(one, other));
    }
}

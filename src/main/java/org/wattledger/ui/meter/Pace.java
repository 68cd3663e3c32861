package org.wattledger.ui.meter;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.wattledger.inventory.Meter;
import org.wattledger.ledger.Freshness;
import org.wattledger.profile.Quantity;
import org.wattledger.ui.chart.GapRule;

/** How often a value is to be expected, and so what counts as a gap. */
public final class Pace {

    private Pace() {}

    /** For a chart whose points are {@code step} apart. A meter without a bus sets its own pace. */
    public static GapRule gaps(Meter meter, Quantity quantity, Duration step) {
        Duration oneStep = step.multipliedBy(3).dividedBy(2);
        return meter.polling() == null
                ? new GapRule(oneStep, Duration.ofDays(400))
                : new GapRule(
                        Collections.max(List.of(oneStep, Freshness.staleAfter(meter, quantity))),
                        Freshness.LONGEST_PAUSE);
    }
}

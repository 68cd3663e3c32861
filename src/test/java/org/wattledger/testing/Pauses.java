package org.wattledger.testing;

import java.time.Duration;
import org.awaitility.pollinterval.PollInterval;

/** For awaiting what costs a request or more to check: a short wait ends soon, and a long one leaves the CPU to others. */
public final class Pauses {

    public static final PollInterval GROWING =
            (count, previous) -> Duration.ofMillis(Math.min(700, 20 + 10L * count * count));

    private Pauses() {}
}

package org.wattledger.alarm.watch;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * How often a rule would have raised an alarm between {@code from} and {@code to}.
 *
 * @param capped counting stopped, and there would have been more
 * @param approximate worked out from quarter-hours, and not as the rule itself would have seen it
 * @param coverage the share of the time for which there are data, from 0 to 1
 */
@Schema(name = "AlarmRulePreview")
public record Preview(
        Instant from,
        Instant to,
        int alarms,
        boolean capped,
        boolean approximate,
        double coverage,
        @Nullable Instant lastRaisedAt) {}

package org.wattledger.meterlog;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.meterlog.upm209.LogKind;
import org.wattledger.profile.Quantity;

/**
 * How a meter's logs stand.
 *
 * @param checkedAt when the meter was asked; null, with no clock and no logs, while it has not answered
 * @param quantities those of which records are stored
 */
public record LogStatus(
        @Nullable Instant checkedAt,
        @Nullable ClockState clock,
        List<LogState> logs,
        List<Quantity> quantities,
        List<Message> warnings) {

    /** The clock is ahead of UTC by its offset, which is applied to the records, and by its drift, which is not. */
    public record ClockState(long offsetSeconds, long driftSeconds, boolean lost) {}

    /** {@code records}, {@code first} and {@code last} tell what is in the meter. */
    public record LogState(
            LogKind kind,
            int periodSeconds,
            boolean recording,
            boolean full,
            int records,
            @Nullable Instant first,
            @Nullable Instant last,
            @Nullable Instant storedUntil) {}
}

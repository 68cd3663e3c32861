package org.wattledger.polling;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.modbus.Failure;

/**
 * How a bus is doing. Counts run from {@code since}.
 *
 * @param load the share of the last minute that was spent on requests and on waiting for their replies
 * @param demand the share of the line's time that the poll intervals ask for; above 1 they cannot be kept
 * @param errors the failed requests by kind, without the kinds that have not occurred
 * @param units those that are polled or have answered
 * @param frames the latest requests, newest first
 */
public record BusDiagnostics(
        Instant since,
        double load,
        double demand,
        long requests,
        long polls,
        long latePolls,
        Map<Failure, Long> errors,
        List<Message> warnings,
        List<UnitTraffic> units,
        List<FramePair> frames) {

    /** Response times run from the start of a request to the end of its reply, and are null before the first. */
    public record UnitTraffic(
            int unitId,
            long requests,
            long errors,
            @Nullable Double meanResponseMs,
            @Nullable Double maxResponseMs) {}

    /** A request and all that came back, in hex. */
    public record FramePair(
            Instant time,
            int unitId,
            String sent,
            String received,
            double tookMs,
            @Nullable Failure error) {}
}

package org.wattledger.polling;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.profile.Poll;

/**
 * How a poll went.
 *
 * @param error why it is incomplete or has no values
 * @param late whether it ended after the next one was due
 * @param lineTime how long it kept other meters off the line
 * @param ownTime how long it would take with the line to itself, which includes the pauses that its meter needs
 */
record PollReport(
        Assignment meter, Poll poll, @Nullable Message error, boolean late, Duration lineTime, Duration ownTime) {

    boolean failed() {
        return poll.values().isEmpty();
    }
}

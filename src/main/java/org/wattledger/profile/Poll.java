package org.wattledger.profile;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.wattledger.message.Message;

/**
 * The outcome of one poll.
 *
 * @param values what this poll read, also when it was cut short
 * @param device all that the meter has said of itself so far
 * @param warnings all that hold at present
 */
public record Poll(Instant time, ReadingValues values, Map<String, String> device, List<Message> warnings) {}

package org.wattledger.exchange.series;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wattledger.message.Message;

/** What the reader did that the user should know of. */
final class Notes {

    private record Tally(long count, int firstLine) {}

    private final Map<String, Tally> tallies = new LinkedHashMap<>();

    void once(String key) {
        count(key, 0);
    }

    /** The key's pattern gets how often it happened, and the first line where it did. */
    void count(String key, int line) {
        tallies.merge(key, new Tally(1, line), (old, one) -> new Tally(old.count + 1, Math.min(old.firstLine, line)));
    }

    boolean has(String key) {
        return tallies.containsKey(key);
    }

    List<Message> messages() {
        return tallies.entrySet().stream()
                .map(note -> Message.of(note.getKey(), note.getValue().count, note.getValue().firstLine))
                .toList();
    }
}

package org.wattledger.polling.command;

import java.util.List;
import java.util.Optional;
import org.wattledger.message.Message;

/** Joins messages, so that they stay translatable. */
final class Sentences {

    private Sentences() {}

    static Optional<Message> paragraph(List<Message> sentences) {
        return join("command.sentences", sentences);
    }

    /** Of at least one item. */
    static Message list(List<Message> items) {
        return join("command.list", items).orElseThrow();
    }

    private static Optional<Message> join(String key, List<Message> parts) {
        return parts.stream().reduce((first, next) -> Message.of(key, first, next));
    }
}

package org.wattledger.profile;

import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** What is wrong with a profile's YAML, and where. */
public final class Mistake extends RuntimeException {

    private final int line;
    private final Message reason;

    Mistake(int line, Message reason) {
        super(located(line, reason).toString());
        this.line = line;
        this.reason = reason;
    }

    private static Message located(int line, Message reason) {
        return Message.of("yaml.line", line, reason);
    }

    /** Counted from 1. */
    public int line() {
        return line;
    }

    /** Line and cause. */
    public Message message() {
        return located(line, reason);
    }

    public Refusal refusal() {
        return new Refusal(Refusal.Kind.INVALID, "yaml", message());
    }
}

package org.wattledger.profile;

import java.util.OptionalInt;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** What is wrong with a profile's YAML, and where, as a refusal of the field {@code yaml}. */
public final class Mistake {

    private static final String KEY = "yaml.line";

    private Mistake() {}

    static Refusal at(int line, Message cause) {
        return Refusal.invalid("yaml", KEY, line, cause);
    }

    /** The line that a refusal blames, counted from 1. */
    public static OptionalInt lineOf(Refusal refusal) {
        return refusal.reason().key().equals(KEY)
                ? OptionalInt.of((Integer) refusal.reason().arguments().get(0))
                : OptionalInt.empty();
    }
}

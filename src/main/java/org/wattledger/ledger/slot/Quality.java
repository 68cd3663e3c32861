package org.wattledger.ledger.slot;

import java.util.Locale;
import org.wattledger.message.Message;

/** How an amount of energy is known, best first. */
public enum Quality {
    /** From readings at most 20 minutes apart, or imported as interval data. */
    MEASURED,
    /** A gap between polls, shaped or filled by the meter's own log. */
    LOGGED,
    /** A longer gap, spread evenly. */
    ESTIMATED,
    /** Nothing is known. */
    MISSING;

    public Quality worse(Quality other) {
        return compareTo(other) >= 0 ? this : other;
    }

    public Message label() {
        return Message.of("ledger.quality." + name().toLowerCase(Locale.ROOT));
    }
}

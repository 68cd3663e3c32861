package org.wattledger.ui.meter;

import static org.wattledger.ui.text.Words.say;

import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;

/** The one word that a list has for a meter: its status if it is polled, or else why it has none. */
public enum Condition {
    ONLINE(Tone.GOOD, "meter.condition.online"),
    OFFLINE(Tone.BAD, "meter.condition.offline"),
    PENDING(Tone.WARNING, "meter.condition.pending"),
    PAUSED(Tone.WARNING, "meter.condition.paused"),
    FED(Tone.NEUTRAL, "meter.condition.fed"),
    VIRTUAL(Tone.NEUTRAL, "meter.condition.virtual"),
    ARCHIVED(Tone.NEUTRAL, "meter.condition.archived");

    private final Tone tone;
    private final String label;

    Condition(Tone tone, String label) {
        this.tone = tone;
        this.label = label;
    }

    public Status status() {
        return new Status(tone, say(label));
    }
}

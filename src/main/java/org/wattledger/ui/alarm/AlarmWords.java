package org.wattledger.ui.alarm;

import static java.util.Objects.requireNonNullElse;
import static org.wattledger.ui.text.Words.say;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import org.wattledger.alarm.Alarm;
import org.wattledger.alarm.Alarms;
import org.wattledger.alarm.rule.Severity;
import org.wattledger.alarm.rule.Wording;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;

/** How alarms look in tables and headers. */
public final class AlarmWords {

    private AlarmWords() {}

    public static String address(Alarm alarm) {
        return "alarms/" + alarm.id();
    }

    /** A preset rule’s name is translated. */
    public static String name(Alarm alarm) {
        return say(Wording.name(alarm.name()));
    }

    static Tone tone(Severity severity) {
        return switch (severity) {
            case INFO -> Tone.NEUTRAL;
            case WARNING -> Tone.WARNING;
            case CRITICAL -> Tone.BAD;
        };
    }

    public static Status severity(Severity severity) {
        return new Status(tone(severity), say(severity.label()));
    }

    public static Status state(Alarm alarm) {
        if (!alarm.active()) {
            return alarm.withdrawn()
                    ? new Status(Tone.NEUTRAL, say("alarms.state.withdrawn"))
                    : new Status(Tone.GOOD, say("alarms.state.cleared"));
        }
        if (alarm.shelvedUntil() != null) {
            return new Status(Tone.NEUTRAL, say("alarms.state.shelved"));
        }
        return alarm.acknowledgedAt() == null
                ? new Status(tone(alarm.severity()), say("alarms.state.active"))
                : new Status(Tone.NEUTRAL, say("alarms.state.acknowledged"));
    }

    static String summary(Alarms.Tally tally) {
        return tally.active() == 0
                ? say("alarms.summary.none")
                : say("alarms.summary", BigDecimal.valueOf(tally.active()), BigDecimal.valueOf(tally.unacknowledged()));
    }

    /** How long it lasted, or has so far. */
    static Duration length(Alarm alarm, Instant now) {
        Duration length = Duration.between(alarm.raisedAt(), requireNonNullElse(alarm.clearedAt(), now));
        return length.isNegative() ? Duration.ZERO : length;
    }
}

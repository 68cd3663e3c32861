package org.wattledger.quality;

import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.wattledger.message.Message;

/** What can be said of a week. */
@Schema(name = "PowerQualityVerdict")
public enum Verdict {
    WITHIN,
    OUTSIDE,
    TOO_LITTLE_DATA,
    /** The values are so far from the nominal one that this must be wrong. */
    OTHER_NOMINAL,
    NOT_MEASURED;

    public Message label() {
        return Message.of("quality.verdict." + name().toLowerCase(Locale.ROOT));
    }
}

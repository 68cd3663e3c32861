package org.wattledger.ui.part;

import java.util.Locale;

/** How good a piece of news is. The theme gives each tone a colour and a sign. */
public enum Tone {
    GOOD,
    WARNING,
    BAD,
    NEUTRAL;

    public String className() {
        return name().toLowerCase(Locale.ROOT);
    }
}

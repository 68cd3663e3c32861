package org.wattledger.profile;

import java.util.Map;

/** How to tell a make of meter: by what it says of itself, by values that make sense under its map, or by both. */
record Signature(Condition identity, Map<Quantity, Range> plausible) {

    static final Signature NONE = new Signature(Condition.ALWAYS, Map.of());

    private static final int WEIGHT_OF_IDENTITY = 3;

    /** How much a match says; zero when the profile cannot be recognised. */
    long weight() {
        return WEIGHT_OF_IDENTITY * identity.names().count() + plausible.size();
    }
}

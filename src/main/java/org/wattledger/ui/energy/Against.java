package org.wattledger.ui.energy;

import static org.wattledger.ui.text.Words.say;

import org.wattledger.ui.period.TimeRange;

/** The earlier period that energy is compared with. */
enum Against {
    PREVIOUS,
    YEAR;

    String label() {
        return say(this == PREVIOUS ? "energy.against.previous" : "energy.against.year");
    }

    TimeRange of(TimeRange range) {
        return this == PREVIOUS ? range.shifted(-1) : range.yearEarlier();
    }
}

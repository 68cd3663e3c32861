package org.wattledger.ui.meter.tab;

import org.wattledger.profile.Quantity;

/** The card that a quantity is shown on. */
enum Topic {
    INSTANT("meter.topic.instant"),
    FLAGS("meter.topic.flags"),
    COUNTERS("meter.topic.counters"),
    DEMAND("meter.topic.demand"),
    EXTREMES("meter.topic.extremes"),
    HARMONICS("meter.topic.harmonics");

    final String title;

    Topic(String title) {
        this.title = title;
    }

    static Topic of(Quantity quantity) {
        if (quantity.subject().startsWith("demand.")) {
            return DEMAND;
        }
        return switch (quantity.family()) {
            case "energy", "charge", "hours" -> COUNTERS;
            case "max", "min", "avg", "peak" -> EXTREMES;
            case "harmonic" -> HARMONICS;
            case "flag", "tariff" -> FLAGS;
            default -> INSTANT;
        };
    }
}

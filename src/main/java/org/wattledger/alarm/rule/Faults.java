package org.wattledger.alarm.rule;

import java.util.Set;
import org.wattledger.profile.Quantity;

/** The flags by which meters say that something is wrong. Others only tell of a state, such as a closed output. */
public final class Faults {

    private static final Set<String> SUBJECTS = Set.of(
            "flag.wrong_phase_order",
            "flag.over_range",
            "flag.alarm",
            "flag.pulse_overrun",
            "flag.clock_lost",
            "flag.settings_error",
            "flag.calibration_error",
            "flag.storage_error",
            "flag.log_full");

    private Faults() {}

    public static boolean include(Quantity quantity) {
        return SUBJECTS.contains(quantity.subject());
    }
}

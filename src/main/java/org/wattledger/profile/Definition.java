package org.wattledger.profile;

import java.time.Duration;
import java.util.List;

/**
 * One way in which a profile gives a quantity.
 *
 * @param period zero for every poll
 */
record Definition(Quantity quantity, Source source, Duration period, Condition when, List<Condition> absentWhen) {

    boolean applies(Variables variables) {
        return when.holds(variables) && !absent(variables);
    }

    /** Whether it could apply once the unknown variables are known. */
    boolean mayApply(Variables variables) {
        return !when.fails(variables) && !absent(variables);
    }

    private boolean absent(Variables variables) {
        return absentWhen.stream().anyMatch(condition -> condition.holds(variables));
    }
}

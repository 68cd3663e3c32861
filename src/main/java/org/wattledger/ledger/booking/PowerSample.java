package org.wattledger.ledger.booking;

/**
 * One reading of power, positive in the direction that the counter counts.
 *
 * @param microwattHours what flowed in that direction since the sample before it, when that lies in the same slot
 */
public record PowerSample(long time, long milliwatts, long microwattHours) {

    /** The energy up to the next sample, with power changing in a straight line and only its positive part counted. */
    double milliwattHoursUntil(PowerSample next) {
        double high = Math.max(milliwatts, next.milliwatts);
        double low = Math.min(milliwatts, next.milliwatts);
        if (high <= 0) {
            return 0;
        }
        double mean = low >= 0 ? (high + low) / 2 : high * high / (2 * (high - low));
        return mean * (next.time - time) / Window.HOUR;
    }

    PowerSample towards(PowerSample next, long at) {
        double share = (double) (at - time) / (next.time - time);
        return new PowerSample(at, milliwatts + Math.round((next.milliwatts - milliwatts) * share), 0);
    }
}

package org.wattledger.ledger.booking;

/**
 * Energy that the counter saw between two accepted readings.
 *
 * @param joined whether it passes over readings that were too coarse to cut it
 */
record Leg(long start, long end, long amount, boolean joined) {

    long length() {
        return end - start;
    }

    /** Whether readings were at most 20 minutes apart all along. */
    boolean watched() {
        return joined || length() <= Window.LONGEST_MEASURED;
    }
}

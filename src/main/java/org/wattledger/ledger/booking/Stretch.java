package org.wattledger.ledger.booking;

import org.wattledger.ledger.slot.Quality;

/** An amount of energy that is taken to have flowed evenly. Only an import has a quality of its own. */
public record Stretch(long start, long end, double amount, Quality quality) {

    public Stretch(long start, long end, double amount) {
        this(start, end, amount, Quality.MEASURED);
    }

    long length() {
        return end - start;
    }

    double between(long from, long to) {
        long overlap = Math.min(end, to) - Math.max(start, from);
        return overlap == length() ? amount : amount * overlap / length();
    }

    /** The part before a time, rounded: differences of this add up to the whole, wherever it is cut. */
    long wholeUpTo(long time) {
        return time <= start ? 0 : Math.round(between(start, time));
    }
}

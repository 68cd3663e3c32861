package org.wattledger.ledger.booking;

/** Looks ahead from an odd step, to see whether the counter goes on from there or returns to its old track. */
final class Tracks {

    static final int NONE = -1;

    private final Plausibility steps;
    private final int size;

    Tracks(Plausibility steps, int size) {
        this.steps = steps;
        this.size = size;
    }

    /** The first reading after {@code first} and before {@code limit} that does not follow on; else the limit. */
    int end(int first, int limit) {
        int next = first + 1;
        while (next < limit && steps.plausible(next - 1, next)) {
            next++;
        }
        return next;
    }

    /** Where readings that a user called stray end: at the next odd step, or once they pass the value they fell from. */
    int endOfStrays(int last, int first) {
        int end = end(first, horizon(first));
        for (int next = first + 1; next < end && steps.step(last, first) < 0; next++) {
            if (steps.step(last, next) >= 0) {
                return next;
            }
        }
        return end;
    }

    int glance(int index) {
        return Math.min(size, index + Judge.GLANCE);
    }

    /** The first reading that is too late to change what is made of this one. */
    int horizon(int index) {
        int end = glance(index);
        while (end < size && steps.time(end) - steps.time(index) <= Judge.HORIZON) {
            end++;
        }
        return end;
    }

    /** Where the counter takes back a rise that was plausible, but stuck out. */
    int afterSpike(int last, int spike) {
        for (int next = spike + 1; next < glance(spike); next++) {
            if (steps.step(spike, next) < 0 && steps.step(last, next) >= 0) {
                boolean staysDown = next + 1 == size || steps.step(spike, next + 1) < 0;
                return staysDown && steps.sticksOut(last, spike, last) ? next : NONE;
            }
        }
        return NONE;
    }

    /**
     * The reading before {@code limit} at which the counter jumps back to the track that it left after {@code last}.
     * There is none once it has counted its way past its old value, or counts on along a third track.
     */
    int comeback(int last, int first, int limit) {
        boolean dropped = steps.step(last, first) < 0;
        long halfway = Math.abs(steps.step(last, first)) / 2;
        int away = first;
        int third = first;
        for (int next = first + 1; next < limit; next++) {
            boolean counting = counting(first, away);
            long jump = dropped ? steps.step(away, next) : steps.step(next, away);
            if (jump >= halfway
                    && steps.plausible(last, next)
                    && (!dropped || steep(last, away, next, counting))
                    && !(counting
                            && (steps.value(last) == 0 || fleeting(next) || !keptPace(last, first, away, next)))) {
                return next;
            }
            if (steps.plausible(away, next)) {
                away = next;
                if (dropped && steps.step(last, away) >= 0) {
                    return NONE;
                }
            } else if (third <= away || !steps.plausible(next - 1, next)) {
                third = next;
            } else if (counting(third, next) && Math.abs(steps.step(away, next)) >= halfway) {
                return NONE;
            }
        }
        return NONE;
    }

    private boolean counting(int first, int latest) {
        return latest - first >= Judge.READINGS_TO_SETTLE - 1 && steps.step(first, latest) > 0;
    }

    /** Giving up a track that has been counting takes a clearer jump than giving up a few stray readings. */
    private boolean steep(int last, int away, int next, boolean counting) {
        return counting ? !steps.usual(steps.step(away, next), away, next, 3) : steps.sticksOut(away, next, last);
    }

    /** Over days almost any step is plausible, so the old track must have gone on at a pace that the meter has shown. */
    private boolean keptPace(int last, int first, int away, int back) {
        long beyond = steps.step(last, back) - 2 * steps.step(first, away);
        return steps.usual(beyond, last, back, 3)
                || beyond <= 3 * steps.busy(last) * (steps.time(back) - steps.time(last));
    }

    private boolean fleeting(int first) {
        int enough = Math.min(size, first + Judge.READINGS_TO_SETTLE);
        return end(first, enough) < enough;
    }
}

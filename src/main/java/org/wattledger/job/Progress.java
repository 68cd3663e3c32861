package org.wattledger.job;

import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** How running work reports to its job, and learns that it should stop. Its calls are cheap. */
public final class Progress {

    private volatile double share;
    private volatile @Nullable Object soFar;
    private volatile @Nullable Message stopReason;

    /** Records the share done, from 0 to 1, and ends the work with a refusal if it was cancelled. */
    public void report(double done) {
        share = Double.isNaN(done) ? 0 : Math.max(0, Math.min(1, done));
        checkCancelled();
    }

    /** Shows an unchanging value as the job's result until a later one; it stays if the job then fails. */
    public void partialResult(Object result) {
        soFar = result;
    }

    public void checkCancelled() {
        Message reason = stopReason;
        if (reason != null) {
            throw new Refusal(Refusal.Kind.CONFLICT, null, reason);
        }
    }

    void stop(Message reason) {
        stopReason = reason;
    }

    double share() {
        return share;
    }

    @Nullable
    Object soFar() {
        return soFar;
    }
}

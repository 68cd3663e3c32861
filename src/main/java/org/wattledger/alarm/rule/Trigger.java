package org.wattledger.alarm.rule;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.wattledger.alarm.rule.Limits.Standing;

/**
 * Decides from one value after another whether an alarm is active. Only values move it: a delay runs out when a value
 * confirms it, and starts again after a gap.
 */
public final class Trigger {

    /** A quantity that is read seldom is missed only after this many of its usual pauses. */
    private static final int PAUSES_TO_A_GAP = 3;

    private final Duration delay;
    private final Duration patience;

    private @Nullable Instant last;
    private Duration lastPause = Duration.ZERO;
    private Standing standing = Standing.MARGINAL;
    private Instant since = Instant.MIN;

    /** A silence up to {@code patience} is never a gap. */
    public Trigger(Duration delay, Duration patience) {
        this.delay = delay;
        this.patience = patience;
    }

    /** Whether the alarm is active after this value. One that is older than the last changes nothing. */
    public boolean next(boolean active, Instant time, Standing now) {
        Duration pause = last == null ? Duration.ZERO : Duration.between(last, time);
        if (pause.isNegative()) {
            return active;
        }
        boolean gap = pause.compareTo(patience) > 0 && pause.compareTo(lastPause.multipliedBy(PAUSES_TO_A_GAP)) > 0;
        if (now != standing || gap) {
            since = time;
        }
        standing = now;
        last = time;
        lastPause = pause.isZero() ? lastPause : pause;
        return active ? now != Standing.NORMAL : now == Standing.WRONG && !time.isBefore(since.plus(delay));
    }

    /** Says that values were passed over which would have changed nothing but a running delay. */
    public void skip() {
        last = null;
        standing = Standing.MARGINAL;
    }
}

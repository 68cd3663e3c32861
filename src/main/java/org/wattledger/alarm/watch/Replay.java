package org.wattledger.alarm.watch;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.wattledger.alarm.rule.Limits;
import org.wattledger.alarm.rule.Trigger;
import org.wattledger.readings.Bucket;

/** Counts the alarms that one watch would have raised for one problem. */
final class Replay {

    private final Watch watch;
    private final Trigger trigger;
    private final List<Instant> raised;
    private boolean active;

    /** Adds the time of each alarm to {@code raised}. */
    Replay(Watch watch, Trigger trigger, List<Instant> raised) {
        this.watch = watch;
        this.trigger = trigger;
        this.raised = raised;
    }

    void see(Instant time, BigDecimal value, Limits limits) {
        boolean before = active;
        active = trigger.next(active, time, watch.judge(limits, time, value));
        if (active && !before) {
            raised.add(time);
        }
    }

    /** Whether the readings of a quarter-hour could change anything. If not, they are taken as seen. */
    boolean needs(Bucket quarter, Limits limits) {
        List<Boolean> scheduled = IntStream.range(0, 15)
                .mapToObj(minute -> watch.scheduledAt(quarter.time().plusSeconds(60L * minute)))
                .toList();
        boolean needed = active
                ? limits.mayClear(quarter.min(), quarter.max()) || scheduled.contains(false)
                : limits.mayRaise(quarter.min(), quarter.max()) && scheduled.contains(true);
        if (!needed) {
            trigger.skip();
        }
        return needed;
    }
}

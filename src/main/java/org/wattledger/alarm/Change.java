package org.wattledger.alarm;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wattledger.alarm.rule.Limits;
import org.wattledger.alarm.rule.Rule;
import org.wattledger.message.Message;
import org.wattledger.profile.Quantity;

/** The beginning or the end of a problem. */
public sealed interface Change {

    /** Names what is wrong. One problem has at most one active alarm. */
    String problem();

    /** Where a problem is: at a meter or on a whole bus. */
    record Source(
            long siteId, @Nullable Long meterId, @Nullable Long busId, String name) {}

    /** What was found. */
    record Evidence(
            Message description,
            @Nullable Quantity quantity,
            String unit,
            @Nullable BigDecimal value,
            @Nullable Limits limits) {

        public static Evidence of(Message description) {
            return new Evidence(description, null, "", null, null);
        }
    }

    /**
     * A problem has begun.
     *
     * @param watch names what found it; the alarm is withdrawn when that is gone
     * @param endsAt for a problem that ends by the calendar, and is then never raised again
     */
    record Raise(
            String problem,
            String watch,
            Instant time,
            @Nullable Instant endsAt,
            Rule rule,
            List<Long> channelIds,
            Source source,
            Evidence evidence)
            implements Change {}

    /** A problem has ended, or, when {@code withdrawn}, is no longer watched. */
    record Clear(String problem, Instant time, boolean withdrawn) implements Change {}
}

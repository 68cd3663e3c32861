package org.wattledger.alarm;

import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.alarm.rule.Severity;
import org.wattledger.readings.Span;

/** Narrows a list of alarms. What is null matches all. */
public final class AlarmFilter {

    /** Where an alarm is in its life. */
    @Schema(name = "AlarmState")
    public enum State {
        ACTIVE("a.cleared_at IS NULL"),
        CLEARED("a.cleared_at IS NOT NULL"),
        UNACKNOWLEDGED("a.acknowledged_at IS NULL"),
        SHELVED("s.problem IS NOT NULL");

        final String sql;

        State(String sql) {
            this.sql = sql;
        }
    }

    public @Nullable Long siteId;

    /** Also matches the alarms of the meter's whole bus. */
    public @Nullable Long meterId;

    public @Nullable Long ruleId;
    public @Nullable Severity severity;
    public @Nullable State state;

    /** Matches the alarms that were active at some time in it. */
    public Span span = Span.ALWAYS;
}

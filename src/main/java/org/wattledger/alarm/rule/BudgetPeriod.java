package org.wattledger.alarm.rule;

import java.time.Instant;
import java.time.ZoneId;
import org.wattledger.message.Message;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;

/** What a budget is for, in the site's calendar. */
public enum BudgetPeriod {
    DAY,
    MONTH;

    public Span around(Instant time, ZoneId zone) {
        return (this == DAY ? Step.Calendar.DAY : Step.Calendar.MONTH).around(time, zone);
    }

    public Message label() {
        return Message.of(this == DAY ? "alarm.period.day" : "alarm.period.month");
    }
}

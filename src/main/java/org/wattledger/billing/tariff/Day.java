package org.wattledger.billing.tariff;

import java.time.DayOfWeek;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.wattledger.message.Message;

/** The kinds of day that bands tell apart. A holiday is {@link #HOL} and no day of the week. */
@Schema(name = "TariffDay")
public enum Day {
    MON,
    TUE,
    WED,
    THU,
    FRI,
    SAT,
    SUN,
    HOL;

    public static Day of(DayOfWeek weekday) {
        return valueOf(weekday.name().substring(0, 3));
    }

    public Message label() {
        return Message.of("tariff.day." + name().toLowerCase(Locale.ROOT));
    }
}

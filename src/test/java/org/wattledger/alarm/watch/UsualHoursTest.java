package org.wattledger.alarm.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

class UsualHoursTest {

    private static final ZoneId ROME = ZoneId.of("Europe/Rome");

    /** 07:00 on the second Monday of summer time; most of the weeks before were in winter time. */
    private static final Instant END = Instant.parse("2026-04-06T05:00:00Z");

    @Test
    void anHourIsHeldAgainstTheSameHourByTheSitesClock() {
        Observation seen = hours(9000, Quality.MEASURED).endingAt(END).orElseThrow();
        assertThat(seen.value()).isEqualByComparingTo("9000");
        assertThat(seen.usual()).isEqualByComparingTo("4000");
        assertThat(seen.limits().high()).isEqualByComparingTo("6000");
    }

    @Test
    void anEstimatedHourIsNotJudged() {
        assertThat(hours(9000, Quality.ESTIMATED).endingAt(END)).isEmpty();
    }

    /** It draws 4 kW from 06:00 to 07:00, and otherwise 1 kW. */
    private static UsualHours hours(int lastHourW, Quality lastHour) {
        Slots slots = Slots.over(UsualHours.needed(new Span(END, END)));
        for (int i = 0; i < slots.size(); i++) {
            boolean last = i >= slots.size() - 4;
            int watts = last ? lastHourW : slots.start(i).atZone(ROME).getHour() == 6 ? 4000 : 1000;
            slots.book(i, watts * 250L, Slots.MILLIS, last ? lastHour : Quality.MEASURED);
        }
        return new UsualHours(slots, ROME, 50);
    }
}

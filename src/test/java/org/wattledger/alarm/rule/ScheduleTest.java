package org.wattledger.alarm.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.alarm.rule.Schedule.Day;
import org.wattledger.alarm.rule.Schedule.WindowDraft;

class ScheduleTest {

    private static final ZoneId ROME = ZoneId.of("Europe/Rome");

    @Test
    void aNightRunsOnFromItsDayIntoTheNext() {
        Schedule friday = Schedule.of(List.of(new WindowDraft(List.of(Day.FRI), "22:00", "6:00")));
        assertThat(Stream.of("06T05:00", "06T21:59", "06T22:00", "07T05:59", "07T06:00", "07T23:00")
                        .map(time -> friday.holds(
                                LocalDateTime.parse("2026-03-" + time)
                                        .atZone(ROME)
                                        .toInstant(),
                                ROME)))
                .containsExactly(false, false, true, true, false, false);
    }

    @Test
    void itFollowsTheSitesClockIntoSummerTime() {
        Schedule morning = Schedule.of(List.of(new WindowDraft(null, "08:00", "09:00")));
        assertThat(morning.holds(Instant.parse("2026-03-28T07:30:00Z"), ROME)).isTrue();
        assertThat(morning.holds(Instant.parse("2026-03-29T07:30:00Z"), ROME)).isFalse();
        assertThat(morning.holds(Instant.parse("2026-03-29T06:30:00Z"), ROME)).isTrue();
    }

    @Test
    void whatIsLeftOutMatchesAll() {
        Schedule sunday = Schedule.of(List.of(new WindowDraft(List.of(Day.SUN), null, null)));
        assertThat(sunday.drafts()).containsExactly(new WindowDraft(List.of(Day.SUN), "00:00", "24:00"));
        assertThat(sunday.holds(Instant.parse("2026-03-08T22:59:59Z"), ROME)).isTrue();
        assertThat(Schedule.of(null).holds(Instant.EPOCH, ROME)).isTrue();
    }

    @Test
    void aWindowThatHoldsNoTimeIsRefusedByItsField() {
        assertThatThrownBy(() -> Schedule.of(List.of(new WindowDraft(null, "08:00", "08:00"))))
                .hasMessageStartingWith("schedule[0].to:");
        assertThatThrownBy(() -> Schedule.of(List.of(new WindowDraft(null, "25:00", null))))
                .hasMessageStartingWith("schedule[0].from:");
        assertThatThrownBy(() -> Schedule.of(List.of(new WindowDraft(List.of(), null, null))))
                .hasMessageStartingWith("schedule[0].days:");
    }
}

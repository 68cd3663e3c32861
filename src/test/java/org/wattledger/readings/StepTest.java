package org.wattledger.readings;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepTest {

    @ParameterizedTest
    @CsvSource({
        "P1D,  Europe/Rome,  2026-03-29T12:00:00Z, 2026-03-28T23:00:00Z, 2026-03-29T22:00:00Z",
        "P1D,  Europe/Rome,  2026-10-25T12:00:00Z, 2026-10-24T22:00:00Z, 2026-10-25T23:00:00Z",
        "PT1H, Europe/Rome,  2026-10-25T01:30:00Z, 2026-10-25T01:00:00Z, 2026-10-25T02:00:00Z",
        "PT1H, Asia/Kolkata, 2026-03-02T10:00:00Z, 2026-03-02T09:30:00Z, 2026-03-02T10:30:00Z",
        "PT7H, UTC,          2026-03-02T22:00:00Z, 2026-03-02T21:00:00Z, 2026-03-03T00:00:00Z",
        "P1W,  UTC,          2026-03-08T23:59:59Z, 2026-03-02T00:00:00Z, 2026-03-09T00:00:00Z",
        "P1M,  Europe/Rome,  2026-02-28T23:00:00Z, 2026-02-28T23:00:00Z, 2026-03-31T22:00:00Z",
        "P1Y,  Asia/Seoul,   2026-12-31T15:00:00Z, 2026-12-31T15:00:00Z, 2027-12-31T15:00:00Z"
    })
    void intervalsFollowTheLocalCalendar(String step, ZoneId zone, Instant time, Instant from, Instant to) {
        assertThat(Step.parse("step", step).around(time, zone)).isEqualTo(new Span(from, to));
    }

    @Test
    void aChartGetsTheFinestStepThatFits() {
        assertThat(Step.fitting(new Span(Instant.EPOCH, Instant.EPOCH.plus(Duration.ofDays(7))), 1000))
                .isEqualTo(Step.QUARTER_HOUR);
    }
}

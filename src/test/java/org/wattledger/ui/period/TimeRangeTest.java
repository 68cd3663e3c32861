package org.wattledger.ui.period;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZonedDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeRangeTest {

    private static final ZonedDateTime NOW = ZonedDateTime.parse("2026-04-15T10:00+02:00[Europe/Rome]");

    private static TimeRange range(String text) {
        return TimeRange.parse(text, NOW).orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            last-hour,              2026-04-15T07:00:00Z, 2026-04-15T08:00:00Z
            2026-03-29,             2026-03-28T23:00:00Z, 2026-03-29T22:00:00Z
            2026-W01,               2025-12-28T23:00:00Z, 2026-01-04T23:00:00Z
            2026-03,                2026-02-28T23:00:00Z, 2026-03-31T22:00:00Z
            2025,                   2024-12-31T23:00:00Z, 2025-12-31T23:00:00Z
            2026-01-10..2026-01-11, 2026-01-09T23:00:00Z, 2026-01-11T23:00:00Z
            2026-01-10T05:00:00Z..2026-01-10T05:00:30Z, 2026-01-10T05:00:00Z, 2026-01-10T05:00:30Z
            """)
    void anAddressNamesARangeInTheSitesZone(String text, String start, String end) {
        assertThat(range(text).start()).isEqualTo(start);
        assertThat(range(text).end()).isEqualTo(end);
        assertThat(range(text)).hasToString(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "soon",
                "2026-02-30",
                "2026-W54",
                "0001",
                "1970-01-01..2150-01-01",
                "..",
                "+999999999-12-31",
                "2026-01-10T05:00:00Z..2026-01-10T05:00:00Z"
            })
    void nonsenseIsNoRange(String text) {
        assertThat(TimeRange.parse(text, NOW)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            2026-03-30,             2026-03-29,             2025-03-31
            2026-W01,               2025-W52,               2025-W01
            2024-03,                2024-02,                2023-03
            2026-03-29..2026-03-31, 2026-03-26..2026-03-28, 2025-03-30..2025-04-01
            """)
    void earlierRangesFollowTheCalendar(String text, String previous, String yearEarlier) {
        assertThat(range(text).shifted(-1)).isEqualTo(range(previous));
        assertThat(range(text).yearEarlier()).isEqualTo(range(yearEarlier));
    }

    @Test
    void zoomingOutStopsAtThePresent() {
        assertThat(range("2026-04-15T06:00:00Z..2026-04-15T08:00:00Z").zoomed(2, NOW.toInstant()))
                .hasToString("2026-04-15T04:00:00Z..2026-04-15T08:00:00Z");
    }
}

package org.wattledger.ui.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.wattledger.ui.chart.TimeSeries.Point;
import org.wattledger.ui.chart.TimeSeries.Series;
import org.wattledger.ui.chart.TimeSeries.Stretch;
import org.wattledger.ui.period.TimeRange;

class TimeSeriesTest {

    private static final long MINUTE = 60_000;
    private static final GapRule EVERY_MINUTE = new GapRule(Duration.ofSeconds(90), Duration.ofMinutes(20));

    private static TimeSeries plot(long nowMinute, long... minutes) {
        List<Point> points = LongStream.of(minutes)
                .mapToObj(minute -> new Point(minute * MINUTE, 1.0, 1.0, 1.0))
                .toList();
        TimeRange day = TimeRange.of(TimeRange.Kind.DAY, Instant.EPOCH.atZone(ZoneOffset.UTC));
        Instant now = Instant.ofEpochMilli(nowMinute * MINUTE);
        return TimeSeries.of("W", day, now, List.of(new Series("Power", points)), EVERY_MINUTE, List.of());
    }

    private static Stretch minutes(long from, long to) {
        return new Stretch(from * MINUTE, to * MINUTE);
    }

    @Test
    void oneMissingPointBreaksTheLine() {
        TimeSeries plot = plot(6, 0, 1, 2, 4, 5, 6);

        assertThat(plot.gaps()).containsExactly(minutes(2, 4));
        assertThat(plot.series().get(0).points())
                .extracting(Point::mean)
                .containsExactly(1.0, 1.0, 1.0, null, 1.0, 1.0, 1.0);
    }

    @Test
    void aSlowerPaceInThePastIsNoGap() {
        assertThat(plot(63, 0, 15, 30, 45, 60, 61, 62, 63).gaps()).isEmpty();
    }

    @Test
    void aLineIsBrokenOnlyWhereAGapIsShown() {
        TimeSeries plot = plot(60, 10, 25, 40, 55);

        assertThat(plot.gaps()).isEmpty();
        assertThat(plot.series().get(0).points()).hasSize(4);
    }

    @Test
    void regularSilencesAreGapsWhenTheyAreLong() {
        assertThat(plot(90, 0, 30, 60, 90).gaps()).hasSize(3);
    }

    @Test
    void silenceAtBothEndsIsAGapButTheFutureIsNot() {
        assertThat(plot(20, 10, 11, 12).gaps()).containsExactly(minutes(0, 10), minutes(12, 20));
        assertThat(plot(20).gaps()).containsExactly(minutes(0, 20));
    }
}

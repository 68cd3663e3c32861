package org.wattledger.ledger.demand;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.readings.Sample;
import org.wattledger.readings.Span;

/**
 * Where the running window will end if the present load holds. Powers are in W.
 *
 * @param time of the readings that it rests on
 * @param energyWh imported in the window so far
 * @param quality estimated when readings cover only a part of the window so far
 * @param limitW null when there is none
 * @param shedW by how much the load must fall, from now to the window's end, to end at the limit; 0 when it need not.
 *     When that is more than {@code presentW}, the limit has been passed already.
 */
@Schema(name = "DemandForecast")
public record Forecast(
        Instant start,
        Instant end,
        Instant time,
        BigDecimal energyWh,
        BigDecimal presentW,
        BigDecimal forecastW,
        Quality quality,
        @Nullable BigDecimal limitW,
        @Nullable BigDecimal shedW) {

    /** One meter's part of a window: its energy up to {@code now}, and the power that it draws. */
    record Progress(Instant time, double wh, double watts, Quality quality) {

        static Optional<Progress> of(Evidence evidence, Span window, Instant now, Duration freshFor) {
            Sample present = evidence.present().orElse(null);
            if (present == null || present.time().isBefore(now.minus(freshFor))) {
                return Optional.empty();
            }
            int minutes = (int) Duration.between(window.from(), window.to()).toMinutes();
            double sampled = evidence.power.wh(0, minutes);
            boolean counted = !evidence.hasPower()
                    || (evidence.counterResolves(sampled) && evidence.counterAgrees(0, minutes, sampled));
            Trail trail = counted ? evidence.counter : evidence.power;
            long covered = trail.coveredMillis(0, minutes);
            long due = Duration.between(window.from(), present.time()).toMillis();
            double watts = present.value().doubleValue();
            double wh = trail.wh(0, minutes) + watts * (hours(window.from(), now) - covered / 3_600_000.0);
            Quality quality = due - covered > Trail.MINUTE ? Quality.ESTIMATED : Quality.MEASURED;
            return Optional.of(new Progress(present.time(), wh, watts, quality));
        }

        Progress times(double factor) {
            return new Progress(time, wh * factor, watts * factor, quality);
        }

        Progress plus(Progress other) {
            Instant older = time.isBefore(other.time) ? time : other.time;
            return new Progress(older, wh + other.wh, watts + other.watts, quality.worse(other.quality));
        }
    }

    static Forecast of(Span window, Instant now, Progress progress, @Nullable BigDecimal limitW) {
        double length = hours(window.from(), window.to());
        double left = hours(now, window.to());
        double forecast = (progress.wh + progress.watts * left) / length;
        return new Forecast(
                window.from(),
                window.to(),
                progress.time,
                Minutes.watts(progress.wh),
                Minutes.watts(progress.watts),
                Minutes.watts(forecast),
                progress.quality,
                limitW,
                limitW == null ? null : Minutes.watts(Math.max(0, (forecast - limitW.doubleValue()) * length / left)));
    }

    private static double hours(Instant from, Instant to) {
        return Duration.between(from, to).toNanos() / 3.6e12;
    }
}

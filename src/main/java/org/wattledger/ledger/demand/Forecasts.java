package org.wattledger.ledger.demand;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.Ledger;
import org.wattledger.ledger.StrayReadings;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Span;

/** The running demand window of any meter, from its latest readings. */
@Singleton
public final class Forecasts {

    /** A polled meter's reading is current for three of its polls, and for this long at least. */
    private static final Duration FRESH = Duration.ofMinutes(1);

    private final Readings readings;
    private final Ledger ledger;
    private final StrayReadings strays;
    private final Meters meters;
    private final Sites sites;
    private final Clock clock;

    Forecasts(Readings readings, Ledger ledger, StrayReadings strays, Meters meters, Sites sites, Clock clock) {
        this.readings = readings;
        this.ledger = ledger;
        this.strays = strays;
        this.meters = meters;
        this.sites = sites;
        this.clock = clock;
    }

    /** Of a fixed window, against the limit or else the meter's contracted power. Empty without current readings. */
    public Optional<Forecast> of(Meter meter, DemandWindow window, @Nullable BigDecimal limitW) {
        Instant now = clock.instant();
        Span running = window.around(now, sites.zoneOf(meter));
        List<Forecast.Progress> parts = new ArrayList<>();
        for (Map.Entry<Long, BigDecimal> term : ledger.factors(meter).entrySet()) {
            Optional<Forecast.Progress> part = progress(meters.get(term.getKey()), running, now);
            if (part.isEmpty()) {
                return Optional.empty();
            }
            parts.add(part.get().times(term.getValue().doubleValue()));
        }
        return parts.stream()
                .reduce(Forecast.Progress::plus)
                .map(sum -> Forecast.of(running, now, sum, limitW != null ? limitW : meter.contractPowerW()));
    }

    private Optional<Forecast.Progress> progress(Meter meter, Span running, Instant now) {
        Span past = new Span(running.from().minus(Evidence.LONGEST_GAP.multipliedBy(2)), now.plusMillis(1));
        Evidence evidence = read(meter, running, past, List.of());
        if (!evidence.hasPower()) {
            // With no power to check the counter against, only the ledger can tell a leap from a load.
            evidence = read(meter, running, past, strays.of(meter, Quantity.ACTIVE_IMPORT, past));
        }
        Duration polls = meter.polling() == null
                ? Evidence.LONGEST_GAP
                : meter.polling().interval().multipliedBy(3);
        return Forecast.Progress.of(evidence, running, now, polls.compareTo(FRESH) > 0 ? polls : FRESH);
    }

    private Evidence read(Meter meter, Span running, Span past, List<Span> leftOut) {
        Evidence evidence = new Evidence(running, leftOut);
        readings.scan(meter.id(), Evidence.QUANTITIES, past, evidence::add);
        return evidence;
    }
}

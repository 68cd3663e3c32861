package org.wattledger.ledger;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Site;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Sample;
import org.wattledger.readings.Span;

/** A site's active power now, from the meters that its energy totals count. */
@Singleton
public final class SitePower {

    private final SiteEnergy energy;
    private final MeterValues values;
    private final Clock clock;

    SitePower(SiteEnergy energy, MeterValues values, Clock clock) {
        this.energy = energy;
        this.values = values;
        this.clock = clock;
    }

    /** In W: through its grid meters, or without any, its load meters. Empty unless each has a recent value. */
    public Optional<BigDecimal> of(Site site) {
        Instant now = clock.instant();
        List<Meter> grid = energy.counted(site, MeterRole.GRID, new Span(now, now));
        List<Meter> counted = grid.isEmpty() ? energy.counted(site, MeterRole.LOAD, new Span(now, now)) : grid;
        List<BigDecimal> recent = counted.stream()
                .flatMap(meter -> values.live(meter, Quantity.ACTIVE_POWER).stream()
                        .filter(sample ->
                                sample.time().plus(Freshness.patience(meter)).isAfter(now)))
                .map(Sample::value)
                .toList();
        return recent.size() < counted.size()
                ? Optional.empty()
                : recent.stream().reduce(BigDecimal::add);
    }
}

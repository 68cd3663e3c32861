package org.wattledger.ledger.demand;

import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Meter;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.History;
import org.wattledger.readings.LiveValues;
import org.wattledger.readings.Sample;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;

/** What a meter says of its own demand, over the window that it is set to. */
@Singleton
public final class DemandRegisters {

    private static final Quantity DEMAND = Quantity.of("demand.active.import");
    private static final Quantity MAXIMUM = Quantity.of("max.demand.active.import");

    /**
     * Each is null where the meter has not given it.
     *
     * @param peak the highest demand that was read within the span, with the start of the quarter-hour it was read in
     * @param maximum the meter's own maximum since that was last reset
     */
    @Schema(name = "MeterDemand")
    public record Own(
            @Nullable Sample latest,
            @Nullable Sample peak,
            @Nullable Sample maximum) {}

    private final LiveValues live;
    private final History history;

    DemandRegisters(LiveValues live, History history) {
        this.live = live;
        this.history = history;
    }

    /** Empty for a meter without such registers. */
    public Optional<Own> of(Meter meter, Span span) {
        Sample latest = live.of(meter.id(), DEMAND).orElse(null);
        Sample maximum = live.of(meter.id(), MAXIMUM).orElse(null);
        if (latest == null && maximum == null) {
            return Optional.empty();
        }
        Sample peak = byQuarterHour(meter, span).stream()
                .max(Comparator.comparing(Sample::value))
                .orElse(null);
        return Optional.of(new Own(latest, peak, maximum));
    }

    /** The highest demand that was read in each quarter-hour. */
    public List<Sample> byQuarterHour(Meter meter, Span span) {
        return history.byStep(meter, DEMAND, span, Step.QUARTER_HOUR, Integer.MAX_VALUE - 1).items().stream()
                .map(bucket -> new Sample(bucket.time(), bucket.max()))
                .toList();
    }
}

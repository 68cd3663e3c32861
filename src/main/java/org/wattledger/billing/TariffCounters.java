package org.wattledger.billing;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.bill.Bill;
import org.wattledger.inventory.Meter;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.LiveValues;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Sample;
import org.wattledger.readings.Span;

/** What a meter that counts tariffs by itself has counted in each. Its own clock or input switches them, not a tariff here. */
@Singleton
public final class TariffCounters {

    /** How far from either end of a span a reading may be. Tariff counters are read less often than the total. */
    private static final Duration NEAR = Duration.ofHours(1);

    private static final int MOST_REGISTERS = 8;

    /** Between the readings at {@code from} and {@code to}. The energy is null when they are missing or the counter fell. */
    @Schema(name = "TariffCounter")
    public record Counted(
            Quantity quantity,
            @Nullable Instant from,
            @Nullable Instant to,
            @Nullable BigDecimal energyKwh) {}

    private final Readings readings;
    private final LiveValues live;
    private final Clock clock;

    TariffCounters(Readings readings, LiveValues live, Clock clock) {
        this.readings = readings;
        this.live = live;
        this.clock = clock;
    }

    /** Empty for a meter without such counters. A span that is still running counts until now. */
    public List<Counted> of(Meter meter, Span span) {
        Instant now = clock.instant();
        return IntStream.rangeClosed(1, MOST_REGISTERS)
                .mapToObj(register -> Quantity.of(Quantity.ACTIVE_IMPORT.name() + ".t" + register))
                .filter(quantity -> live.of(meter.id(), quantity).isPresent())
                .map(quantity -> counted(
                        quantity,
                        nearest(meter, quantity, span.from()),
                        nearest(meter, quantity, span.contains(now) ? now : span.to())))
                .toList();
    }

    /** A meter that has no counter for its first tariff, as FRER's have none, counts in it what the others leave. */
    public static Optional<BigDecimal> firstTariffKwh(List<Counted> counters, Bill bill) {
        BigDecimal rest = bill.missingShare() > 0 ? null : bill.energyKwh();
        for (Counted counter : counters) {
            boolean first = counter.quantity().qualifiers().contains("t1");
            rest = rest == null || first || counter.energyKwh() == null ? null : rest.subtract(counter.energyKwh());
        }
        return Optional.ofNullable(rest);
    }

    private static Counted counted(Quantity quantity, Optional<Sample> first, Optional<Sample> last) {
        BigDecimal kwh = first.flatMap(from -> last.map(to -> to.value().subtract(from.value())))
                .filter(wh -> wh.signum() >= 0)
                .map(wh -> Slots.plain(wh.movePointLeft(3)))
                .orElse(null);
        return new Counted(
                quantity,
                first.map(Sample::time).orElse(null),
                last.map(Sample::time).orElse(null),
                kwh);
    }

    private Optional<Sample> nearest(Meter meter, Quantity quantity, Instant time) {
        List<Sample> near = new ArrayList<>();
        readings.scan(
                meter.id(),
                Set.of(quantity),
                new Span(time.minus(NEAR), time.plus(NEAR)),
                reading -> near.add(new Sample(
                        reading.time(), requireNonNull(reading.values().get(quantity)))));
        return near.stream()
                .min(Comparator.comparing(
                        sample -> Duration.between(time, sample.time()).abs()));
    }
}

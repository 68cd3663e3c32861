package org.wattledger.simulator;

import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wattledger.inventory.DemoReady;
import org.wattledger.inventory.Meter;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Retention;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;

/** Gives the demo's main meter a recent past that is dense enough for a weekly report on power quality. */
@Singleton
final class DemoSupply {

    private static final Duration PAUSE = Duration.ofMinutes(2);
    private static final Quantity FREQUENCY = Quantity.of("frequency");

    private static final List<Quantity> QUANTITIES = Stream.concat(
                    Stream.of("power.active", "frequency", "voltage.l1_l2", "voltage.l2_l3", "voltage.l3_l1"),
                    Stream.of("voltage", "thd.voltage", "thd.current")
                            .flatMap(subject -> Stream.of(".l1", ".l2", ".l3").map(subject::concat)))
            .map(Quantity::of)
            .toList();

    private final Demo demo;
    private final Readings readings;
    private final Retention retention;

    DemoSupply(Demo demo, Readings readings, Retention retention) {
        this.demo = demo;
        this.readings = readings;
        this.retention = retention;
    }

    /** At the first start, after the demo's history. */
    void add(@Observes @Priority(200) DemoReady ready) {
        Meter main = ready.meters().get(Circuit.MAIN.key());
        Instant end = ready.began();
        Span span = new Span(
                Step.Calendar.WEEK
                        .around(end.minus(Duration.ofDays(7)), Plant.ZONE)
                        .from(),
                end);
        if (main == null || !retention.kept(main.id(), span).equals(List.of(span)) || hasPast(main, end)) {
            return;
        }
        readings.store(Stream.iterate(span.from(), span::contains, time -> time.plus(PAUSE))
                .map(time -> reading(main, time))
                .toList());
    }

    private boolean hasPast(Meter meter, Instant end) {
        List<Reading> found = new ArrayList<>();
        readings.scanBack(meter.id(), Set.of(FREQUENCY), new Span(Instant.EPOCH, end), reading -> !found.add(reading));
        return !found.isEmpty();
    }

    private Reading reading(Meter meter, Instant time) {
        var sample = demo.plant().sample(Circuit.MAIN, time);
        return new Reading(
                meter.id(),
                time,
                QUANTITIES.stream()
                        .collect(Collectors.toMap(
                                quantity -> quantity,
                                quantity -> BigDecimal.valueOf(sample.value(quantity))
                                        .setScale(quantity.unit().equals("W") ? 0 : 2, RoundingMode.HALF_UP))));
    }
}

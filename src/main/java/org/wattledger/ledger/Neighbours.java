package org.wattledger.ledger;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Sample;
import org.wattledger.readings.Span;

/** Finds the readings on either side of a time, to check a typed value against. A replacement hides what lies beyond it. */
@Singleton
final class Neighbours {

    private final Readings readings;
    private final StrayReadings strays;
    private final Sql sql;

    Neighbours(Readings readings, StrayReadings strays, Sql sql) {
        this.readings = readings;
        this.strays = strays;
        this.sql = sql;
    }

    /** The last one that is not stray. */
    Optional<Sample> before(Meter meter, Quantity quantity, Instant time) {
        Optional<Instant> replaced = replacement(
                "SELECT time FROM meter_replacement WHERE meter_id = ? AND time <= ? ORDER BY time DESC LIMIT 1",
                meter,
                time);
        Span span = new Span(replaced.orElse(Span.ALWAYS.from()), time);
        List<Span> left = strays.of(meter, quantity, span);
        List<Sample> found = new ArrayList<>();
        readings.scanBack(
                meter.id(),
                Set.of(quantity),
                span,
                reading -> left.stream().anyMatch(stray -> stray.contains(reading.time()))
                        || !found.add(sample(reading, quantity)));
        return found.stream().findFirst();
    }

    /** Stray or not, since a new meter's first readings are stray until the replacement is known. */
    Optional<Sample> after(Meter meter, Quantity quantity, Instant time) {
        Optional<Instant> replaced = replacement(
                "SELECT time FROM meter_replacement WHERE meter_id = ? AND time > ? ORDER BY time LIMIT 1",
                meter,
                time);
        Span span = new Span(time.plusMillis(1), replaced.orElse(Span.ALWAYS.to()));
        List<Sample> found = new ArrayList<>();
        readings.scan(meter.id(), Set.of(quantity), span, reading -> !found.add(sample(reading, quantity)));
        return found.stream().findFirst();
    }

    static Sample sample(Reading reading, Quantity quantity) {
        return new Sample(reading.time(), requireNonNull(reading.values().get(quantity)));
    }

    private Optional<Instant> replacement(String query, Meter meter, Instant time) {
        return sql.first(query, row -> Sql.instant(row, "time"), meter.id(), time);
    }
}

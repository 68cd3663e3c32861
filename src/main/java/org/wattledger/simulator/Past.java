package org.wattledger.simulator;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.Replacements;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.Acquisition;
import org.wattledger.profile.Block;
import org.wattledger.profile.ImitatedMeter;
import org.wattledger.profile.Profile;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Span;

/**
 * What a meter on one of the plant's circuits showed on each quarter-hour of a span, with the mishaps that a year
 * brings. Its counters end where the meter's stand-in takes over.
 */
final class Past {

    /** Every meter is silent for a working day, as when the server is down. */
    private static final int OUTAGE_WEEKS_AGO = 6;

    private static final Duration OUTAGE = Duration.ofHours(9);

    /** The compressors' meter loses its counters, and is later replaced with a used one. */
    private static final int RESET_WEEKS_AGO = 28;

    private static final int REPLACEMENT_WEEKS_AGO = 17;

    /** The machining meter answers with zeros once. */
    private static final int GLITCH_WEEKS_AGO = 2;

    private static final Duration DENSE = Duration.ofSeconds(5);

    /** A replacement as a user would enter it. */
    record Swap(Instant time, List<Replacements.Entered> readings) {}

    private final Plant plant;
    private final Circuit circuit;
    private final Span span;
    private final Map<Quantity, BigDecimal> last;
    private final int unitWh;
    private final Instant reset;
    private final Instant replaced;

    Past(Plant plant, Circuit circuit, Profile profile, Span span) {
        this.plant = plant;
        this.circuit = circuit;
        this.span = span;
        this.last = poll(profile, plant.sample(circuit, span.to()), span.to());
        this.unitWh = IntStream.of(1000, 100, 10)
                .filter(this::dividesAllCounters)
                .findFirst()
                .orElse(1);
        this.reset = tuesday(RESET_WEEKS_AGO).plusSeconds(60);
        this.replaced = tuesday(REPLACEMENT_WEEKS_AGO).plusSeconds(300);
    }

    List<Reading> readings(long meterId) {
        Span outage = new Span(
                tuesday(OUTAGE_WEEKS_AGO).plusSeconds(1),
                tuesday(OUTAGE_WEEKS_AGO).plus(OUTAGE));
        Span cut = cutCable();
        Instant glitch = tuesday(GLITCH_WEEKS_AGO);
        Map<Quantity, BigDecimal> lost = counters(plant.sample(circuit, reset));
        List<Reading> readings = new ArrayList<>();
        for (Instant time = span.from(); !time.isAfter(span.to()); time = time.plus(Span.QUARTER_HOUR)) {
            Sample sample = plant.sample(circuit, time);
            Map<Quantity, BigDecimal> values = counters(sample);
            if (circuit == Circuit.COMPRESSORS && new Span(reset, replaced).contains(time)) {
                lost.forEach((quantity, value) -> values.merge(quantity, value, BigDecimal::subtract));
            } else if (circuit == Circuit.MACHINING && time.equals(glitch)) {
                values.replaceAll((quantity, value) -> BigDecimal.ZERO);
            }
            values.put(Quantity.ACTIVE_POWER, power(sample));
            if (!outage.contains(time) && !(circuit == Circuit.SOLAR && cut.contains(time))) {
                readings.add(new Reading(meterId, time, values));
            }
        }
        return readings;
    }

    /** The power up to the first poll, densely enough that a chart of the last hour runs on into the polled values. */
    List<Reading> lastHour(long meterId, Instant polledFrom) {
        Instant first = Span.quarterOf(polledFrom.minus(Duration.ofHours(1)));
        return Stream.iterate(first, polledFrom::isAfter, time -> time.plus(DENSE))
                .map(time ->
                        new Reading(meterId, time, Map.of(Quantity.ACTIVE_POWER, power(plant.sample(circuit, time)))))
                .toList();
    }

    Optional<Swap> replacement() {
        if (circuit != Circuit.COMPRESSORS) {
            return Optional.empty();
        }
        Map<Quantity, BigDecimal> lost = counters(plant.sample(circuit, reset));
        List<Replacements.Entered> entered = new ArrayList<>();
        counters(plant.sample(circuit, replaced))
                .forEach((quantity, value) -> entered.add(new Replacements.Entered(
                        quantity.name(), value.subtract(requireNonNull(lost.get(quantity))), value)));
        return Optional.of(new Swap(replaced, entered));
    }

    private Map<Quantity, BigDecimal> counters(Sample sample) {
        Map<Quantity, BigDecimal> values = new HashMap<>();
        last.forEach((quantity, most) -> values.put(
                quantity,
                BigDecimal.valueOf((long) sample.value(quantity) / unitWh * unitWh)
                        .min(most)));
        return values;
    }

    private static BigDecimal power(Sample sample) {
        return BigDecimal.valueOf(Math.round(sample.value(Quantity.ACTIVE_POWER)));
    }

    private boolean dividesAllCounters(int unit) {
        return last.values().stream()
                .allMatch(value -> value.remainder(BigDecimal.valueOf(unit)).signum() == 0);
    }

    /** The solar meter cannot be reached for yesterday's working hours, which its own log still covers. */
    private Span cutCable() {
        Instant start = LocalDate.ofInstant(span.to(), Plant.ZONE)
                .minusDays(1)
                .atTime(8, 0)
                .atZone(Plant.ZONE)
                .toInstant();
        return new Span(start.plusSeconds(1), start.plus(OUTAGE));
    }

    /** At nine in the morning, when the factory is at work. */
    private Instant tuesday(int weeksAgo) {
        return LocalDate.ofInstant(span.to(), Plant.ZONE)
                .minusWeeks(weeksAgo)
                .with(DayOfWeek.TUESDAY)
                .atTime(9, 0)
                .atZone(Plant.ZONE)
                .toInstant();
    }

    /** The system counters as a poll would read them, in the meter's own resolution. */
    private static Map<Quantity, BigDecimal> poll(Profile profile, Sample sample, Instant time) {
        ImitatedMeter registers = new ImitatedMeter(profile, Map.of());
        Acquisition acquisition = profile.acquire(Map.of(), Transport.TCP, 0);
        acquisition.start(time);
        for (Block block = acquisition.next(); block != null; block = acquisition.next()) {
            int refusal = registers.refusal(block, Transport.TCP);
            if (refusal == 0) {
                acquisition.answered(registers.read(block, time, sample::value));
            } else {
                acquisition.refused(refusal);
            }
        }
        Map<Quantity, BigDecimal> counters = new HashMap<>(acquisition.finish().values());
        counters.keySet().removeIf(quantity -> Counter.find(quantity).isEmpty());
        return counters;
    }
}

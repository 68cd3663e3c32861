package org.wattledger.ui.meter;

import static org.wattledger.ui.text.Words.say;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.wattledger.inventory.Meter;
import org.wattledger.ledger.Freshness;
import org.wattledger.ledger.MeterValues;
import org.wattledger.polling.MeterStates;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Sample;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Times;

/** What a meter of any kind is doing now. */
@Singleton
public final class Present {

    private final MeterValues values;
    private final MeterStates states;
    private final Freshness freshness;
    private final Clock clock;

    Present(MeterValues values, MeterStates states, Freshness freshness, Clock clock) {
        this.values = values;
        this.states = states;
        this.freshness = freshness;
        this.clock = clock;
    }

    public Condition condition(Meter meter) {
        if (meter.archived()) {
            return Condition.ARCHIVED;
        }
        if (meter.polling() == null) {
            return meter.virtual() ? Condition.VIRTUAL : Condition.FED;
        }
        if (!freshness.polled(meter)) {
            return Condition.PAUSED;
        }
        return switch (states.of(meter.id()).status()) {
            case PENDING -> Condition.PENDING;
            case ONLINE -> Condition.ONLINE;
            case OFFLINE -> Condition.OFFLINE;
        };
    }

    /** How many of those meters that are polled are online. */
    public Status health(List<Meter> meters) {
        List<Condition> polled = meters.stream()
                .filter(meter -> meter.polling() != null)
                .map(this::condition)
                .toList();
        if (polled.isEmpty()) {
            return new Status(Tone.NEUTRAL, say("meter.health.none"));
        }
        int online = Collections.frequency(polled, Condition.ONLINE);
        Tone tone = polled.contains(Condition.OFFLINE) ? Tone.BAD : online < polled.size() ? Tone.WARNING : Tone.GOOD;
        return new Status(tone, say("meter.health", Numbers.count(online), Numbers.count(polled.size())));
    }

    public SortedMap<Quantity, Sample> values(Meter meter) {
        return values.live(meter);
    }

    public Optional<Sample> value(Meter meter, Quantity quantity) {
        return values.live(meter, quantity);
    }

    public boolean stale(Meter meter, Quantity quantity, Sample sample) {
        return freshness.stale(meter, quantity, sample, clock.instant());
    }

    /** Such as "Read 3 min ago". */
    public String age(Sample sample) {
        return say("meter.read", Times.ago(sample.time(), clock.instant()));
    }

    /** The cell as it is, or marked if its value is stale. */
    public Cell marked(Cell cell, Meter meter, Quantity quantity, Sample sample) {
        return stale(meter, quantity, sample) ? cell.doubtful(age(sample)) : cell;
    }

    public Cell power(Meter meter) {
        Quantity power = Quantity.ACTIVE_POWER;
        return value(meter, power)
                .map(sample -> marked(Cell.amount(sample.value(), power.unit()), meter, power, sample))
                .orElseGet(() -> Cell.amount(null, power.unit()));
    }
}

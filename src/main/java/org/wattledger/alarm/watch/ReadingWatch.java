package org.wattledger.alarm.watch;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.ledger.MeterValues;
import org.wattledger.ledger.StrayReadings;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.LiveValues;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Sample;

/** Holds each live reading against the rules of its meter, and of the virtual meters that it is a term of. */
@Singleton
final class ReadingWatch {

    private final Board board;
    private final Meters meters;
    private final MeterValues values;
    private final LiveValues live;
    private final StrayReadings strays;

    /** By virtual meter, since when its terms have been from different rounds of polling. */
    private final Map<Long, Instant> unsettledSince = new HashMap<>();

    ReadingWatch(Board board, Meters meters, MeterValues values, LiveValues live, StrayReadings strays) {
        this.board = board;
        this.meters = meters;
        this.values = values;
        this.live = live;
        this.strays = strays;
    }

    void see(Watch watch, Reading reading) {
        for (int i = 0; i < reading.values().size(); i++) {
            Quantity quantity = reading.values().quantity(i);
            if (watch.wants(quantity)) {
                sample(
                                watch.meter(),
                                quantity,
                                new Sample(reading.time(), reading.values().value(i)))
                        .ifPresent(sample -> board.see(
                                watch,
                                Observation.of(
                                        sample.time(),
                                        quantity,
                                        sample.value(),
                                        watch.rule().limits(watch.meter()))));
            }
        }
    }

    private Optional<Sample> sample(Meter meter, Quantity quantity, Sample read) {
        return meter.virtual()
                ? values.live(meter, quantity).filter(sum -> settled(meter, quantity, sum.time()))
                : Optional.of(read).filter(sample -> strays.sound(meter, quantity, sample));
    }

    /**
     * When a machine starts, the main meter shows it a moment before the machine's own meter is read, and their
     * difference leaps. So a sum counts when all terms are from the running round, or when that never comes about.
     */
    private boolean settled(Meter virtual, Quantity quantity, Instant time) {
        long longestWait = 0;
        for (long id : values.sources(virtual)) {
            Meter.Polling polling = meters.get(id).polling();
            if (polling != null) {
                long interval = polling.interval().toMillis();
                long round = time.toEpochMilli() / interval;
                if (live.of(id, quantity)
                        .filter(term -> term.time().toEpochMilli() / interval < round)
                        .isPresent()) {
                    longestWait = Math.max(longestWait, 2 * interval);
                }
            }
        }
        if (longestWait == 0) {
            unsettledSince.remove(virtual.id());
            return true;
        }
        return unsettledSince
                .computeIfAbsent(virtual.id(), id -> time)
                .plusMillis(longestWait)
                .isBefore(time);
    }
}

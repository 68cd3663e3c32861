package org.wattledger.ledger;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.wattledger.inventory.Meter;
import org.wattledger.ledger.booking.Window;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Sample;
import org.wattledger.readings.Span;
import org.wattledger.readings.Strays;

/** Tells charts and alarms which counter readings the ledger has not accepted. */
@Singleton
public final class StrayReadings implements Strays {

    private record Key(long meterId, Counter counter) {}

    /** A counter's last sound value, and the power that its step implied. */
    private record Track(Sample last, double watts) {

        private static final double HARMLESS_WATTS = 25_000;
        private static final double COARSEST_STEP = 1000;

        boolean leadsTo(Sample next, Meter meter) {
            BigDecimal limit = meter.maxPowerW();
            double most = limit == null ? Math.max(HARMLESS_WATTS, 10 * watts) : limit.doubleValue();
            return step(next) >= 0 && step(next) <= most * hours(next) + COARSEST_STEP;
        }

        Track then(Sample next) {
            return new Track(next, hours(next) > 0 ? step(next) / hours(next) : watts);
        }

        private double step(Sample next) {
            return next.value().subtract(last.value()).doubleValue();
        }

        private double hours(Sample next) {
            return Duration.between(last.time(), next.time()).toMillis() / (double) Window.HOUR;
        }
    }

    private final Bookkeeper bookkeeper;
    private final EventTable events;
    private final Readings readings;
    private final Map<Key, Track> tracks = new ConcurrentHashMap<>();

    StrayReadings(Bookkeeper bookkeeper, EventTable events, Readings readings) {
        this.bookkeeper = bookkeeper;
        this.events = events;
        this.readings = readings;
    }

    @Override
    public List<Span> of(Meter meter, Quantity quantity, Span span) {
        Optional<Counter> counter = Counter.find(quantity);
        if (counter.isEmpty()) {
            return List.of();
        }
        bookkeeper.catchUp(List.of(meter.id()), span.to());
        return stored(meter.id(), counter.get(), span);
    }

    /**
     * Whether a value that has just been read, and may not be stored yet, can be acted on. It answers from memory, but
     * for a system counter that has dropped or leapt: that is sound again once the ledger accepts its new track.
     */
    public boolean sound(Meter meter, Quantity quantity, Sample sample) {
        Optional<Counter> counter = Counter.find(quantity);
        if (counter.isEmpty()) {
            return true;
        }
        Key key = new Key(meter.id(), counter.get());
        Track known = tracks.get(key);
        Track track = known != null && known.leadsTo(sample, meter) ? known : booked(key, sample);
        boolean sound = track.leadsTo(sample, meter);
        tracks.put(key, sound ? track.then(sample) : track);
        return sound;
    }

    /** The track of the latest readings that the ledger accepts. With none, the sample starts one. */
    private Track booked(Key key, Sample sample) {
        Quantity quantity = key.counter.quantity();
        bookkeeper.catchUp(key.meterId, true);
        Span past = new Span(Span.ALWAYS.from(), sample.time().plusMillis(1));
        List<Span> strays =
                stored(key.meterId, key.counter, new Span(sample.time().minus(Duration.ofDays(1)), past.to()));
        List<Sample> latest = new ArrayList<>();
        readings.scanBack(key.meterId, Set.of(quantity), past, reading -> {
            if (strays.stream().noneMatch(span -> span.contains(reading.time()))) {
                latest.add(Neighbours.sample(reading, quantity));
            }
            return latest.size() < 2;
        });
        return latest.isEmpty()
                ? new Track(sample, 0)
                : new Track(latest.get(latest.size() - 1), 0).then(latest.get(0));
    }

    private List<Span> stored(long meterId, Counter counter, Span span) {
        List<Span> strays = new ArrayList<>();
        for (EventTable.Row event : events.touching(meterId, counter, span)) {
            Long last = event.finding().lastStray();
            if (last != null) {
                strays.add(new Window(event.finding().after().time(), last + 1).span());
            }
        }
        return strays;
    }
}

package org.wattledger.polling;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.wattledger.modbus.Exchange;
import org.wattledger.modbus.Failure;

/** The counters under /q/metrics. None is tagged by meter or bus, of which there may be thousands. */
@Singleton
final class PollingMetrics {

    private final Counter polls;
    private final Counter latePolls;
    private final Counter failedPolls;
    private final Counter lostToOverflow;
    private final Counter lostToClock;
    private final Map<Failure, Counter> errors = new EnumMap<>(Failure.class);

    PollingMetrics(MeterRegistry registry) {
        polls = counter("polls", "Polls that ended").register(registry);
        latePolls = counter("polls.late", "Polls that ended more than an interval after they were due")
                .register(registry);
        failedPolls = counter("polls.failed", "Polls that gave no value").register(registry);
        lostToOverflow = lost("overflow").register(registry);
        lostToClock = lost("clock").register(registry);
        for (Failure failure : Failure.values()) {
            Counter.Builder builder = counter("modbus.errors", "Requests that got no usable reply")
                    .tag("kind", failure.name().toLowerCase(Locale.ROOT));
            errors.put(failure, builder.register(registry));
        }
    }

    private static Counter.Builder lost(String cause) {
        return counter("readings.lost", "Polled readings that were not stored").tag("cause", cause);
    }

    private static Counter.Builder counter(String name, String description) {
        return Counter.builder("wattledger." + name).description(description);
    }

    void polled(PollReport report) {
        polls.increment();
        if (report.late()) {
            latePolls.increment();
        }
        if (report.failed()) {
            failedPolls.increment();
        }
    }

    void exchanged(Exchange exchange) {
        Counter counter = exchange.failure() == null ? null : errors.get(exchange.failure());
        if (counter != null) {
            counter.increment();
        }
    }

    void lostToOverflow() {
        lostToOverflow.increment();
    }

    void lostToClock() {
        lostToClock.increment();
    }
}

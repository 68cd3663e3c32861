package org.wattledger.ledger.demand;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;

/** The length of time that demand is the mean over. Fixed windows count from local midnight; a sliding one moves by the minute. */
public record DemandWindow(Duration length, boolean sliding) {

    public static final DemandWindow QUARTER_HOUR = new DemandWindow(Span.QUARTER_HOUR, false);

    public static final List<DemandWindow> FIXED = IntStream.of(5, 10, 15, 30, 45, 60)
            .mapToObj(minutes -> new DemandWindow(Duration.ofMinutes(minutes), false))
            .toList();

    /** The fixed window of a length in ISO 8601. */
    public static Optional<DemandWindow> find(String length) {
        try {
            return Optional.of(new DemandWindow(Duration.parse(length), false)).filter(FIXED::contains);
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    public static DemandWindow parse(String field, String length) {
        return find(length).orElseThrow(() -> Refusal.invalid(field, "demand.window.unknown", length));
    }

    /** Whether it is one that suppliers bill by: 15, 30 or 60 minutes, fixed. */
    public boolean fromLedger() {
        return !sliding && length.toMinutes() % 15 == 0 && 60 % length.toMinutes() == 0;
    }

    /** The fixed window that holds the time. */
    public Span around(Instant time, ZoneId zone) {
        return new Step.Fixed(length).around(time, zone);
    }

    /** The windows that start within the span, in order. */
    public Stream<Span> startingIn(Span span, ZoneId zone) {
        Step step = new Step.Fixed(sliding ? Duration.ofMinutes(1) : length);
        return Stream.iterate(
                        step.around(span.from(), zone),
                        window -> window.from().isBefore(span.to()),
                        window -> step.around(window.to(), zone))
                .filter(window -> !window.from().isBefore(span.from()))
                .map(window -> sliding ? new Span(window.from(), window.from().plus(length)) : window);
    }

    public Message label() {
        return Message.of(sliding ? "demand.window.sliding" : "demand.window.fixed", length.toMinutes());
    }
}

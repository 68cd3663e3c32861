package org.wattledger.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wattledger.inventory.Meter;
import org.wattledger.ledger.Backfill;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.CounterEvent;
import org.wattledger.ledger.CounterEvents;
import org.wattledger.ledger.Ledger;
import org.wattledger.ledger.Replacements;
import org.wattledger.ledger.booking.Verdict;
import org.wattledger.ledger.slot.Coverage;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Span;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class PastTest {

    private static final Span SPAN =
            new Span(Instant.parse("2025-08-01T00:00:00Z"), Instant.parse("2026-03-02T10:00:00Z"));

    private final Plant plant = new Plant(1);

    @Inject
    Fixtures fixtures;

    @Inject
    Readings readings;

    @Inject
    Replacements replacements;

    @Inject
    Ledger ledger;

    @Inject
    Backfill backfill;

    @Inject
    CounterEvents events;

    @Test
    void despiteOutageResetAndReplacementTheLedgerHoldsWhatThePlantDrew() {
        Meter meter = fixtures.meter();
        Past past = new Past(
                plant, Circuit.COMPRESSORS, BuiltInProfiles.find("1raem4cs485").orElseThrow(), SPAN);
        List<Reading> all = past.readings(meter.id());
        backfill.book(all.subList(0, all.size() - 100));
        readings.store(all.subList(all.size() - 100, all.size()));
        Past.Swap swap = past.replacement().orElseThrow();
        replacements.add(meter.id(), swap.time(), swap.readings());

        Slots slots = ledger.slots(meter, Counter.ACTIVE_IMPORT, SPAN);

        // The minute before the reset is lost, and the counter shows whole kWh.
        assertThat(slots.total().value().doubleValue())
                .isCloseTo(drawn(SPAN.to()) - drawn(SPAN.from()), within(3000.0));
        assertThat(Coverage.of(slots).gaps())
                .containsExactly(new Coverage.Gap(
                        Instant.parse("2026-01-20T08:00:00Z"),
                        Instant.parse("2026-01-20T17:00:00Z"),
                        Quality.ESTIMATED));
        assertThat(events.list(new CounterEvents.Filter(List.of(meter), SPAN, false), 0, 100)
                        .items())
                .filteredOn(event -> event.quantity().equals(Quantity.ACTIVE_IMPORT))
                .extracting(CounterEvent::verdict)
                .containsExactly(Verdict.REPLACEMENT, Verdict.RESET);
    }

    @Test
    void thePowerOfTheLastHourRunsUpToTheFirstPollWithoutAPause() {
        Past past = new Past(
                plant, Circuit.OFFICES, BuiltInProfiles.find("eastron-sdm630").orElseThrow(), SPAN);

        List<Instant> times = past.lastHour(1, Instant.parse("2026-03-02T10:14:02Z")).stream()
                .map(Reading::time)
                .toList();

        assertThat(times)
                .startsWith(Instant.parse("2026-03-02T09:00:00Z"))
                .endsWith(Instant.parse("2026-03-02T10:14:00Z"))
                .hasSize(74 * 12 + 1);
    }

    private double drawn(Instant time) {
        return plant.sample(Circuit.COMPRESSORS, time).value(Quantity.ACTIVE_IMPORT);
    }
}

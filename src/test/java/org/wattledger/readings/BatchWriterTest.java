package org.wattledger.readings;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.database.Sql;
import org.wattledger.database.Troubles;
import org.wattledger.inventory.Meter;
import org.wattledger.profile.Quantity;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class BatchWriterTest {

    private static final Quantity VOLTS = Quantity.of("voltage.l1");

    @Inject
    Fixtures fixtures;

    @Inject
    BatchWriter writer;

    @Inject
    History history;

    @Inject
    Troubles troubles;

    @Inject
    Sql sql;

    @Test
    void readingsOfAMeterThatDoesNotExistAreLeftForNoOtherToInherit() {
        writer.write(List.of(new Reading(Long.MAX_VALUE, Instant.EPOCH, Map.of(VOLTS, BigDecimal.TEN))));

        assertThat(sql.list("SELECT 1 FROM reading WHERE meter_id = ?", row -> 1, Long.MAX_VALUE))
                .isEmpty();
    }

    @Test
    void aReadingThatTheDatabaseRefusesIsCountedAndTheOthersAreStoredOnce() {
        Meter meter = fixtures.meter();
        List<Reading> batch = Stream.of(
                        "2025-01-01T00:00:00Z", "-9000-01-01T00:00:00Z", "2025-01-01T00:00:01Z", "2025-01-01T00:00:02Z")
                .map(time -> new Reading(meter.id(), Instant.parse(time), Map.of(VOLTS, BigDecimal.TEN)))
                .toList();

        writer.write(batch);
        writer.write(batch.subList(2, 4));

        assertThat(history.raw(meter, VOLTS, Span.ALWAYS, 10).items()).hasSize(3);
        assertThat(troubles.now())
                .anySatisfy(trouble -> assertThat(trouble.toString()).startsWith("Readings lost: 1,"));
    }
}

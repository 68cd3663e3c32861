package org.wattledger.polling;

import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.mutiny.helpers.test.AssertSubscriber;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.wattledger.readings.Reading;

class ReadingBufferTest {

    @Test
    void aStalledRecorderCostsTheOldestReadingsAndEachLossIsCounted() {
        List<Reading> lost = new ArrayList<>();
        var buffer = new ReadingBuffer(3, lost::add);
        AssertSubscriber<Reading> recorder = buffer.stream().subscribe().withSubscriber(AssertSubscriber.create(1));
        buffer.add(reading(0));
        recorder.awaitItems(1);

        for (int meter = 1; meter <= 5; meter++) {
            buffer.add(reading(meter));
        }
        buffer.close();
        recorder.request(10).awaitCompletion();

        assertThat(recorder.getItems()).extracting(Reading::meterId).containsExactly(0L, 3L, 4L, 5L);
        assertThat(lost).extracting(Reading::meterId).containsExactly(1L, 2L);
    }

    private static Reading reading(long meterId) {
        return new Reading(meterId, Instant.EPOCH, Map.of());
    }
}

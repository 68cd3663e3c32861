package org.wattledger.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.wattledger.modbus.Transport;

/** The worked example of docs/profiles.md gives what its table says. */
class ExampleTest {

    private static final Path PAGE = Path.of("docs/profiles.md");
    private static final Pattern ROW =
            Pattern.compile("\\| (\\d+) \\| `([0-9A-F ]+)` \\| (?:`(.+)` = (\\S+) (\\S+) )?\\|");

    static String workedExample() throws IOException {
        return Files.readString(PAGE).split("```(yaml)?\n", -1)[1];
    }

    @Test
    void theWorkedExampleHolds() throws IOException {
        Profile profile = BuiltInProfiles.read(workedExample());
        PaperMeter meter = new PaperMeter();
        Map<Quantity, BigDecimal> expected = new HashMap<>();
        ROW.matcher(Files.readString(PAGE)).results().forEach(row -> {
            meter.put(Integer.parseInt(row.group(1)), row.group(2));
            if (row.group(3) != null) {
                expected.put(Quantity.of(row.group(3)), new BigDecimal(row.group(4)));
                assertThat(Quantity.of(row.group(3)).unit()).isEqualTo(row.group(5));
            }
        });

        Poll poll = meter.poll(profile.acquire(Map.of(), Transport.RTU, 1), Instant.EPOCH);

        assertThat(poll.values()).hasSize(7).containsOnlyKeys(expected.keySet());
        expected.forEach(
                (quantity, value) -> assertThat(poll.values().get(quantity)).isEqualByComparingTo(value));
        assertThat(poll.device()).containsEntry("model", "PM3-3");
        assertThat(meter.recognise(new Recognition(List.of(profile), Transport.RTU)))
                .isEqualTo("acme-pm3");
    }

    @Test
    void theEditorStartsFromTheWorkedExample() throws IOException {
        assertThat(BuiltInProfiles.example()).isEqualTo(workedExample());
    }
}

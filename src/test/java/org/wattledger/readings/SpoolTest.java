package org.wattledger.readings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wattledger.profile.Quantity;
import org.wattledger.testing.Fuzz;

class SpoolTest {

    @TempDir
    Path folder;

    private final List<Reading> replayed = new ArrayList<>();

    @Test
    void whatAnEarlierRunLeftComesBackInOrderAcrossFiles() throws IOException {
        Spool killed = new Spool(folder, Long.MAX_VALUE);
        List<Reading> readings = readings(0, 60_000);
        for (int from = 0; from < readings.size(); from += 10_000) {
            killed.append(readings.subList(from, from + 10_000));
        }

        Spool spool = new Spool(folder, Long.MAX_VALUE);
        spool.append(readings(60_000, 60_001));
        replayAll(spool);

        assertThat(replayed).isEqualTo(readings(0, 60_001));
        assertThat(folder).isEmptyDirectory();
        assertThat(spool.bytes()).isZero();
    }

    @Test
    void aFileCutAtAnyByteGivesItsWholeRecords() throws IOException {
        Spool spool = new Spool(folder, Long.MAX_VALUE);
        spool.append(readings(0, 2));
        long firstEnd = spool.bytes();
        spool.append(readings(2, 4));
        Path file = folder.resolve("000000000000.spool");
        byte[] whole = Files.readAllBytes(file);

        for (int length = 0; length < whole.length; length++) {
            Files.write(file, Arrays.copyOf(whole, length));

            assertThat(SpoolFile.read(file))
                    .isEqualTo(new SpoolFile.Content(readings(0, length < firstEnd ? 0 : 2), false));
        }
    }

    @Test
    void aDamagedRecordGivesNoReadingAndItsFileIsKept() throws IOException {
        Spool spool = new Spool(folder, Long.MAX_VALUE);
        spool.append(readings(0, 2));
        spool.append(readings(2, 4));
        Path file = folder.resolve("000000000000.spool");
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - 1] ^= 1;
        Files.write(file, bytes);

        spool.replayOldest(replayed::addAll);

        assertThat(replayed).isEqualTo(readings(0, 2));
        Path aside = folder.resolve("000000000000.damaged");
        assertThat(spool.damaged()).contains(aside);
        assertThat(new Spool(folder, Long.MAX_VALUE).damaged()).contains(aside);
        Files.delete(aside);
        assertThat(spool.damaged()).isEmpty();
    }

    @Test
    void anyDamagedByteIsAnnouncedAndCostsOnlyTheRecordsThatNeedIt() throws IOException {
        Spool spool = new Spool(folder, Long.MAX_VALUE);
        spool.append(readings(0, 3));
        long namingEnd = spool.bytes();
        spool.append(readings(3, 5));
        long secondEnd = spool.bytes();
        spool.append(readings(5, 7));
        Path file = folder.resolve("000000000000.spool");
        byte[] whole = Files.readAllBytes(file);
        List<Reading> withoutSecond =
                Stream.concat(readings(0, 3).stream(), readings(5, 7).stream()).toList();

        for (int at = 0; at < whole.length; at++) {
            byte[] bytes = whole.clone();
            bytes[at] ^= 0x40;
            List<Reading> left = at < namingEnd ? List.of() : at < secondEnd ? withoutSecond : readings(0, 5);

            assertThat(SpoolFile.read(Files.write(file, bytes)))
                    .as("byte %d", at)
                    .isEqualTo(new SpoolFile.Content(left, true));
        }
    }

    @Test
    void aDamagedFileGivesNoReadingThatWasNotWritten() throws Exception {
        Spool spool = new Spool(folder, Long.MAX_VALUE);
        for (int from = 0; from < 9; from += 3) {
            spool.append(readings(from, from + 3));
        }
        Path file = folder.resolve("000000000000.spool");

        Fuzz.run("spool", 500, List.of(Files.readAllBytes(file)), input -> {
            SpoolFile.Content content = SpoolFile.read(Files.write(file, input));
            assertThat(content.readings()).isSubsetOf(readings(0, 9));
            return !content.damaged();
        });
    }

    @Test
    void aFullSpoolRefusesMoreAndAFailedReplayLosesNothing() throws IOException {
        Spool spool = new Spool(folder, 10);
        assertThat(spool.append(readings(0, 2))).isTrue();
        assertThat(spool.append(readings(2, 4))).isFalse();

        assertThatThrownBy(() -> spool.replayOldest(readings -> {
                    throw new IllegalStateException("away");
                }))
                .hasMessage("away");
        replayAll(spool);

        assertThat(replayed).isEqualTo(readings(0, 2));
        assertThat(spool.append(readings(4, 6))).isTrue();
    }

    private void replayAll(Spool spool) throws IOException {
        while (!spool.isEmpty()) {
            spool.replayOldest(replayed::addAll);
        }
        assertThat(spool.damaged()).isEmpty();
    }

    private static List<Reading> readings(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(n -> new Reading(
                        n % 7,
                        Instant.ofEpochSecond(1_700_000_000L + n),
                        Map.of(Quantity.of("voltage.l" + (1 + n % 3)), BigDecimal.valueOf(n, 2))))
                .toList();
    }
}

package org.wattledger.database;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.wattledger.testing.MovableClock;
import org.wattledger.testing.Product;

@QuarkusTest
class ScheduledBackupsTest {

    @Inject
    Sql sql;

    @Test
    void backupsComeWhenDueAndOnlyTheNewestStay() throws IOException {
        Path folder = Product.newFolder();
        Files.writeString(folder.resolve("notes.txt"), "not a backup");
        Files.writeString(folder.resolve("wattledger-20260227T000000Z.backup"), "");
        Files.writeString(folder.resolve("wattledger-20260228T000000Z.backup"), "");
        MovableClock clock = new MovableClock(Instant.parse("2026-02-28T23:00:00Z"));
        ScheduledBackups backups = new ScheduledBackups(sql, clock, Optional.of(folder), 24, 2);

        for (int hour = 0; hour < 3; hour++) {
            backups.backUpWhenDue();
            clock.advance(Duration.ofHours(1));
        }

        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        "notes.txt", "wattledger-20260228T000000Z.backup", "wattledger-20260301T000000Z.backup");
        try (Restore made = Restore.check(folder.resolve("wattledger-20260301T000000Z.backup"))) {
            assertThat(made.created()).isEqualTo("2026-03-01T00:00:00Z");
        }
        ScheduledBackups misplaced = new ScheduledBackups(sql, clock, Optional.of(folder.resolve("notes.txt")), 24, 2);
        misplaced.backUpWhenDue();
        assertThat(misplaced.now()).singleElement().asString().contains("notes.txt");
        PathUtils.deleteDirectory(folder);
    }
}

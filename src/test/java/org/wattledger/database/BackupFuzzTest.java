package org.wattledger.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wattledger.testing.Fuzz;

class BackupFuzzTest {

    @Test
    void aBackupIsRefusedOrHasAllThatItsManifestNames(@TempDir Path folder) throws Exception {
        Fuzz.run("backup", 200, List.of(backup()), input -> {
            Path file = Files.write(folder.resolve("backup"), input);
            Restore.check(file).close();
            try (ZipFile zip = new ZipFile(file.toFile())) {
                Manifest manifest =
                        Manifest.JSON.readValue(zip.getInputStream(zip.getEntry(Manifest.ENTRY)), Manifest.class);
                assertThat(manifest.sequences()).doesNotContainValue(null);
                for (Manifest.Table table : manifest.tables()) {
                    byte[] rows = zip.getInputStream(zip.getEntry(Manifest.entryOf(table.name())))
                            .readAllBytes();
                    assertThat(new String(rows, UTF_8)
                                    .chars()
                                    .filter(c -> c == '\n')
                                    .count())
                            .isEqualTo(table.rows());
                }
            }
            return true;
        });
    }

    @Test
    void aBackupInALaterFormatIsCalledNewerAndNotDamaged(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("backup");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(entry(Manifest.ENTRY));
            zip.write("{\"format\": 2, \"tables\": {}}".getBytes(UTF_8));
        }

        assertThatThrownBy(() -> Restore.check(file).close()).hasMessageContaining("from a newer Wattledger");
    }

    private static byte[] backup() throws IOException {
        Manifest manifest = new Manifest(
                Manifest.FORMAT,
                "2026-03-02T00:00:00Z",
                List.of("V1__inventory.sql"),
                List.of(new Manifest.Table("site", List.of("id", "name"), 2)),
                Map.of("site_id_seq", 2L));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(entry(Manifest.entryOf("site")));
            zip.write("1\tPlant\n2\tOffice\n".getBytes(UTF_8));
            zip.putNextEntry(entry(Manifest.ENTRY));
            zip.write(Manifest.JSON.writeValueAsBytes(manifest));
        }
        return bytes.toByteArray();
    }

    /** With a fixed time, so that every run damages the same bytes. */
    private static ZipEntry entry(String name) {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(LocalDateTime.of(2026, 3, 2, 0, 0));
        return entry;
    }
}

package org.wattledger.exchange.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wattledger.message.Refusal;

class TableFileTest {

    private Path file;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        file = folder.resolve("file");
    }

    @Test
    void refusesAFileThatIsTooLarge() throws IOException {
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength((256L << 20) + 1);
        }

        assertRefused("larger than the limit of 256 MB");
    }

    @Test
    void refusesAWorkbookThatUnpacksTooFar() throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            byte[] megabyte = "<si>".repeat(1 << 18).getBytes(UTF_8);
            for (int i = 0; i < 65; i++) {
                zip.write(megabyte);
            }
        }

        assertRefused("larger than the limit of 64 MB");
    }

    @Test
    void refusesACellBeyondAnySpreadsheet() throws IOException {
        Files.copy(Path.of("src/test/resources/imports/two-sheets.xlsx"), file);
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            Path sheet = zip.getPath("xl/worksheets/sheet1.xml");
            Files.writeString(sheet, Files.readString(sheet).replace("B2", "ZZZZZZ2"));
        }

        assertRefused("The workbook cannot be read");
    }

    @Test
    void refusesTooManyColumnsButNotEmptyOnes() throws IOException {
        Files.writeString(file, "a,b" + ",".repeat(16_000) + "\n" + "1,".repeat(1001));

        assertRefused("Line 2: There are more columns than the limit of 1000");
    }

    @Test
    void refusesARowWithoutEnd() throws IOException {
        Files.writeString(file, "a,b\n1," + "x".repeat(500_000));

        assertRefused("limit of 100000 characters");
    }

    @Test
    void saysWhatToDoWithOtherFiles() throws IOException {
        Files.writeString(file, "\u00D0\u00CF\u0011\u00E0 old", ISO_8859_1);
        assertRefused("Save it as xlsx");
        Files.writeString(file, "<html><table></table></html>");
        assertRefused("neither a CSV file nor an xlsx workbook");
        Files.writeString(file, "PK\3\4 cut short");
        assertRefused("The workbook cannot be read");
        Files.writeString(file, " \n;;\n");
        assertRefused("The file is empty");
    }

    @Test
    void knowsWhenItsCodePageIsDoubtful() throws IOException {
        Files.writeString(file, "Größe;Süd", Charset.forName("windows-1252"));
        assertThat(TableFile.open(file, null).get(0).garbled()).isFalse();
        Files.writeString(file, "Цех;Котёл", Charset.forName("windows-1251"));
        assertThat(TableFile.open(file, null).get(0).garbled()).isTrue();
        assertThat(TableFile.open(file, "windows-1251").get(0).head().get(0).cells())
                .containsExactly("Цех", "Котёл");
    }

    private void assertRefused(String reason) {
        assertThatThrownBy(() -> TableFile.open(file, null))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(reason);
    }
}

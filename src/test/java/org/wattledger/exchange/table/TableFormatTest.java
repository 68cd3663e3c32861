package org.wattledger.exchange.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TableFormatTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            en-US | 2026-10-25T02:00:00+01:00,-1234.5,,a;b
            it-IT | 2026-10-25T02:00:00+01:00;-1234,5;;"a;b"
            de-CH | 2026-10-25T02:00:00+01:00;-1234.5;;"a;b"
            """)
    void csvFollowsTheLocale(String locale, String line) throws IOException {
        ZonedDateTime time = ZonedDateTime.parse("2026-10-25T02:00+01:00[Europe/Rome]");
        Table table = table(Arrays.asList(time, new BigDecimal("-1234.5"), null, "a;b"));

        assertThat(new String(bytes(table, TableFormat.CSV, locale), UTF_8))
                .isEqualTo("\uFEFFName\r\n" + line + "\r\n");
    }

    @Test
    void csvKeepsFormulasFromRunning() throws IOException {
        Table table = table(List.of("=1+1", "+1", "-A1", "@SUM(A1)", " =1", -1, "a=1"));

        assertThat(new String(bytes(table, TableFormat.CSV, "en"), UTF_8))
                .endsWith("'=1+1,'+1,'-A1,'@SUM(A1),' =1,-1,a=1\r\n");
    }

    @ParameterizedTest
    @EnumSource
    void whatIsWrittenReadsBackTheSame(TableFormat format) throws IOException {
        List<String> texts = List.of("=1+1", "'=1+1", "=\"x\"", "Süd, \"Ost\"", "<b>&amp;", "two\nlines", "007", "電力");
        List<Object> cells = new ArrayList<>(texts);
        cells.addAll(List.of(LocalDate.of(2026, 3, 2), 0.25, TableFormat.XLSX));

        List<String> read = read(table(cells), format).get(1).cells();

        assertThat(read.subList(0, texts.size())).isEqualTo(texts);
        assertThat(read).endsWith("2026-03-02", "0.25", "xlsx");
    }

    @Test
    void aWorkbookKeepsRowsThatWereFlushed() throws IOException {
        Table table =
                Table.of("", List.of("n"), IntStream.range(0, 2500).boxed().toList(), n -> List.of(n));

        assertThat(read(table, TableFormat.XLSX))
                .hasSize(2501)
                .last()
                .satisfies(row -> assertThat(row.cells()).containsExactly("2499"));
    }

    @Test
    void aFileNameHoldsNothingButWords() {
        assertThat(TableFormat.XLSX.fileName(new Table("../Süd \"A\"\r\n1", List.of(), sink -> {})))
                .isEqualTo("Süd-A-1.xlsx");
    }

    private static Table table(List<?> cells) {
        return new Table("A/B: <x>", List.of("Name"), sink -> sink.accept(cells));
    }

    private static byte[] bytes(Table table, TableFormat format, String locale) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        format.write(table, Locale.forLanguageTag(locale), out);
        return out.toByteArray();
    }

    private List<Row> read(Table table, TableFormat format) throws IOException {
        List<Row> rows = new ArrayList<>();
        TableFile.open(Files.write(folder.resolve("table"), bytes(table, format, "en")), null)
                .get(0)
                .scan(rows::add, share -> {});
        return rows;
    }
}

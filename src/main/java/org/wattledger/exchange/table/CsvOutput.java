package org.wattledger.exchange.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** CSV as Excel expects it in a locale. Without the byte-order mark, Excel would not take it for UTF-8. */
final class CsvOutput {

    private static final Set<String> POINT_AND_SEMICOLON = Set.of("CH", "LI");

    private final Locale locale;
    private final boolean decimalComma;

    CsvOutput(Locale locale) {
        this.locale = locale;
        this.decimalComma = DecimalFormatSymbols.getInstance(locale).getDecimalSeparator() == ',';
    }

    void write(Table table, OutputStream out) throws IOException {
        out.write("\uFEFF".getBytes(UTF_8));
        CsvWriter csv = CsvWriter.builder()
                .fieldSeparator(decimalComma || POINT_AND_SEMICOLON.contains(locale.getCountry()) ? ';' : ',')
                .build(out);
        csv.writeRecord(texts(table.headings()));
        table.rows().each(cells -> csv.writeRecord(texts(cells)));
        csv.flush();
    }

    private List<String> texts(List<? extends @Nullable Object> cells) {
        return cells.stream().map(this::text).toList();
    }

    private String text(@Nullable Object cell) {
        BigDecimal number = Cells.number(cell);
        return number == null
                ? Cells.escaped(Cells.text(cell, locale))
                : number.toPlainString().replace('.', decimalComma ? ',' : '.');
    }
}

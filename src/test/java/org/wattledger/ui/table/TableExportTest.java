package org.wattledger.ui.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.wattledger.exchange.table.TableFormat;

class TableExportTest {

    @Test
    void keepsEveryDigitWithItsUnitAndItsDoubt() throws IOException {
        TableExport<List<Cell>> export = new TableExport<>("Now");
        export.add("Energy", row -> row.get(0));
        export.add("Value", row -> row.get(1));
        List<List<Cell>> rows = List.of(
                List.of(
                        Cell.amount(new BigDecimal("12345.678"), "Wh").doubtful("Estimated"),
                        Cell.amount(BigDecimal.TEN, "A")),
                List.of(Cell.amount(null, "Wh"), Cell.amount(BigDecimal.ONE, "V")));
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        TableFormat.CSV.write(export.of(rows), Locale.ENGLISH, out);

        assertThat(out.toString(UTF_8).lines())
                .containsExactly(
                        "\uFEFFEnergy (Wh),Energy: quality,Value,Value: unit", "12345.678,Estimated,10,A", ",,1,V");
    }
}

package org.wattledger.pdf;

import com.lowagie.text.Element;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import java.util.List;

/** A table across the page, whose header repeats on every page. What follows a cell's first line is small print. */
public final class PdfTable {

    /** Columns share the page's width in proportion to theirs. */
    public record Column(String header, float width, boolean numeric) {}

    private final List<Column> columns;
    private final PdfPTable table;

    public PdfTable(Column... columns) {
        this.columns = List.of(columns);
        float[] widths = new float[columns.length];
        for (int i = 0; i < columns.length; i++) {
            widths[i] = columns[i].width();
        }
        table = new PdfPTable(widths);
        table.setWidthPercentage(100);
        table.setSpacingBefore(6);
        table.setSpacingAfter(6);
        table.setHeaderRows(1);
        add(Look.MUTED, false, this.columns.stream().map(Column::header).toList());
    }

    public static Column text(String header, float width) {
        return new Column(header, width, false);
    }

    public static Column numbers(String header, float width) {
        return new Column(header, width, true);
    }

    public PdfTable row(String... cells) {
        return add(Look.BODY, false, List.of(cells));
    }

    /** A row that stands out, such as a sum. */
    public PdfTable total(String... cells) {
        return add(Look.STRONG, true, List.of(cells));
    }

    PdfPTable element() {
        return table;
    }

    private PdfTable add(Look look, boolean shaded, List<String> texts) {
        if (texts.size() != columns.size()) {
            throw new IllegalArgumentException("A row needs " + columns.size() + " cells: " + texts);
        }
        for (int i = 0; i < texts.size(); i++) {
            String[] lines = texts.get(i).split("\n", 2);
            var phrase = look.of(lines[0]);
            if (lines.length > 1) {
                phrase.add(Look.MUTED.of("\n" + lines[1]));
            }
            PdfPCell cell = new PdfPCell(phrase);
            cell.setHorizontalAlignment(columns.get(i).numeric() ? Element.ALIGN_RIGHT : Element.ALIGN_LEFT);
            cell.setLeading(0, 1.25f);
            cell.setPadding(4);
            cell.setPaddingTop(1.5f);
            cell.setPaddingBottom(5);
            cell.setBorder(Rectangle.BOTTOM);
            cell.setBorderColor(Look.RULE);
            cell.setBackgroundColor(shaded ? Look.SHADE : null);
            table.addCell(cell);
        }
        return this;
    }
}

package org.wattledger.billing.document;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.bill.Bill;
import org.wattledger.billing.bill.Line;
import org.wattledger.billing.bill.Split;
import org.wattledger.pdf.Pdf;
import org.wattledger.pdf.PdfTable;

/** A statement as a PDF. */
public final class BillPdf {

    private final Statement statement;
    private final Bill bill;
    private final Wording words;
    private final Split.@Nullable Share part;
    private final Pdf pdf;

    private BillPdf(Statement statement, Locale locale) {
        this.statement = statement;
        bill = statement.bill();
        words = new Wording(bill, locale);
        part = statement.part();
        String name = part == null ? bill.meter().name() : part.label().in(locale);
        pdf = new Pdf(
                words.say("bill.title", words.period()),
                name + " · " + bill.meter().siteName(),
                locale);
    }

    public static byte[] of(Statement statement, Locale locale) {
        return new BillPdf(statement, locale).write();
    }

    private byte[] write() {
        pdf.figures(
                part == null
                        ? words.figures(bill.total(), bill.energyKwh(), bill.estimatedShare(), bill.missingShare())
                        : words.figures(part.total(), part.energyKwh(), part.estimatedShare(), part.missingShare()));
        pdf.paragraph(statement.status(words).in(words.locale()));
        pdf.paragraph(words.say("bill.pdf.tariff", words.tariffs()));
        if (part != null) {
            pdf.paragraph(words.say(
                    "bill.pdf.share",
                    bill.meter().name(),
                    words.share(bill.estimatedShare()),
                    words.share(bill.missingShare())));
        }
        statement.warnings().forEach(warning -> pdf.warning(warning.in(words.locale())));
        lines();
        if (part == null && !bill.bands().isEmpty()) {
            bands();
        }
        Split split = statement.split();
        if (split != null) {
            if (part == null) {
                parts(split);
            }
            pdf.note(words.say(
                    "bill.split.method",
                    words.kwh(split.unmeteredKwh()),
                    split.remainder().label()));
        }
        return pdf.note(words.say("bill.pdf.note", bill.meter().timeZone().getId()))
                .bytes();
    }

    private void lines() {
        List<PdfTable.Column> columns = new ArrayList<>(List.of(
                PdfTable.text(words.say("bill.charge"), 5),
                PdfTable.numbers(words.say("bill.quantity"), 2.3f),
                PdfTable.numbers(words.say("bill.price"), 2.3f),
                PdfTable.numbers(words.say("bill.amount"), 1.9f)));
        if (part != null) {
            columns.add(PdfTable.numbers(words.say("bill.yourShare"), 1.9f));
        }
        PdfTable table = new PdfTable(columns.toArray(PdfTable.Column[]::new));
        for (int i = 0; i < bill.lines().size(); i++) {
            Line line = bill.lines().get(i);
            String label = (line.label().in(words.locale()) + "\n" + words.details(line)).strip();
            table.row(row(
                    part == null ? null : part.amounts().get(i),
                    label,
                    words.quantity(line),
                    words.price(line),
                    words.money(line.amount())));
        }
        table.total(
                row(part == null ? null : part.total(), words.say("bill.total"), "", "", words.money(bill.total())));
        pdf.heading(words.say("bill.lines")).table(table);
    }

    private String[] row(@Nullable BigDecimal share, String... cells) {
        return Stream.concat(Stream.of(cells), Stream.ofNullable(share).map(words::money))
                .toArray(String[]::new);
    }

    private void bands() {
        PdfTable table =
                new PdfTable(PdfTable.text(words.say("bill.band"), 3), PdfTable.numbers(words.say("bill.energy"), 1));
        bill.bands().forEach(band -> table.row(band.name(), words.kwh(band.energyKwh())));
        pdf.heading(words.say("bill.bands")).table(table);
    }

    private void parts(Split split) {
        PdfTable table = new PdfTable(
                PdfTable.text(words.say("bill.meter"), 4),
                PdfTable.numbers(words.say("bill.energy"), 2.3f),
                PdfTable.numbers(words.say("bill.estimated"), 1.5f),
                PdfTable.numbers(words.say("bill.missing"), 1.5f),
                PdfTable.numbers(words.say("bill.amount"), 1.9f));
        for (Split.Share share : split.parts()) {
            table.row(
                    share.label().in(words.locale()),
                    words.kwh(share.energyKwh()),
                    words.share(share.estimatedShare()),
                    words.share(share.missingShare()),
                    words.money(share.total()));
        }
        pdf.heading(words.say("bill.split"))
                .table(table.total(words.say("bill.total"), "", "", "", words.money(bill.total())));
    }
}

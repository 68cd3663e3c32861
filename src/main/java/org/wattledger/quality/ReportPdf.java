package org.wattledger.quality;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.Locale;
import java.util.stream.Stream;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Site;
import org.wattledger.message.Message;
import org.wattledger.pdf.Pdf;
import org.wattledger.pdf.PdfTable;

/** A week's report on paper. */
public record ReportPdf(WeekReport report, Meter meter, Site site) {

    /** For the file's name. */
    public String title() {
        return "power-quality-meter-" + meter.id() + "-" + monday();
    }

    public byte[] bytes(Locale language) {
        DateTimeFormatter date =
                DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG).withLocale(language);
        Message subtitle = Message.of(
                "quality.pdf.subtitle",
                meter.name(),
                site.name(),
                date.format(monday()),
                date.format(monday().plusDays(6)),
                site.timeZone().getId());
        Pdf pdf = new Pdf(Message.of("quality.pdf.title").in(language), subtitle.in(language), language)
                .figures(
                        new Pdf.Figure(
                                ReportColumn.VERDICT.header().in(language),
                                report.verdict().label().in(language)),
                        new Pdf.Figure(
                                ReportColumn.COVERAGE.header().in(language),
                                ReportColumn.share(report.coverage()).in(language)))
                .paragraph(report.conclusion().in(language))
                .warning(report.notes().get(0).in(language))
                .table(table(language));
        report.notes().stream().skip(1).forEach(note -> pdf.note(note.in(language)));
        return pdf.bytes();
    }

    private PdfTable table(Locale language) {
        PdfTable table = new PdfTable(Stream.of(ReportColumn.values())
                .map(column -> new PdfTable.Column(column.header().in(language), width(column), column.numeric()))
                .toArray(PdfTable.Column[]::new));
        for (Criterion criterion : report.criteria()) {
            String[] cells = Stream.of(ReportColumn.values())
                    .map(column -> column.of(criterion).in(language))
                    .toArray(String[]::new);
            if (criterion.verdict() == Verdict.OUTSIDE) {
                table.total(cells);
            } else {
                table.row(cells);
            }
        }
        return table;
    }

    private static float width(ReportColumn column) {
        return switch (column) {
            case LIMIT -> 7.5f;
            case QUANTITY, RANGE -> 5.2f;
            case KEPT, COVERAGE -> 3;
            case VERDICT -> 4.2f;
        };
    }

    private LocalDate monday() {
        return LocalDate.ofInstant(report.from(), site.timeZone());
    }
}

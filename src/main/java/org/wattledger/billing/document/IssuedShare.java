package org.wattledger.billing.document;

import static org.wattledger.billing.document.Sheet.cells;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.IssuedBill;
import org.wattledger.billing.bill.Line;
import org.wattledger.billing.bill.Period;
import org.wattledger.billing.bill.Split;
import org.wattledger.billing.bill.Warning;
import org.wattledger.billing.tariff.ChargeType;
import org.wattledger.message.Message;
import org.wattledger.pdf.Pdf;
import org.wattledger.pdf.PdfTable;

/**
 * What one sub-meter was billed by an issued split, for somebody who may know nothing of the main meter or the other
 * parts. Unlike a {@link Statement} for one part, it gives away neither the bill's amounts nor its quantities.
 */
public final class IssuedShare {
    /** The share of one of the bill's lines. {@code to} is the day after its last. */
    @Schema(name = "BillShareLine")
    public record Item(ChargeType type, Message label, LocalDate from, LocalDate to, BigDecimal amount) {}

    private final IssuedBill issued;
    private final Split split;
    private final Split.Share part;

    private IssuedShare(IssuedBill issued, Split split, Split.Share part) {
        this.issued = issued;
        this.split = split;
        this.part = part;
    }

    /** Those of the bill's parts that have a meter. */
    public static List<IssuedShare> of(IssuedBill issued) {
        Split split = issued.split();
        return split == null
                ? List.of()
                : split.parts().stream()
                        .filter(part -> part.meterId() != null)
                        .map(part -> new IssuedShare(issued, split, part))
                        .toList();
    }

    public long issuedBillId() {
        return issued.id();
    }

    public long meterId() {
        return Objects.requireNonNull(part.meterId());
    }

    public Split.Share part() {
        return part;
    }

    public @Nullable String reference() {
        return issued.reference();
    }

    public Instant issuedAt() {
        return issued.issuedAt();
    }

    public @Nullable Instant withdrawnAt() {
        return issued.withdrawnAt();
    }

    public Period period() {
        return issued.bill().period();
    }

    public Currency currency() {
        return issued.bill().currency();
    }

    public List<Item> items() {
        List<Line> lines = issued.bill().lines();
        return IntStream.range(0, lines.size())
                .mapToObj(i -> item(lines.get(i), part.amounts().get(i)))
                .toList();
    }

    /** Its own gaps in full; of the others' and the main meter's, only that there are some. */
    public List<Message> warnings() {
        Message doubtful = Message.of("reach.share.doubtful");
        Stream<Message> ofParts = split.warnings().stream()
                .map(warning ->
                        warning.code() == Warning.Code.MISSING_DATA ? Statement.toldTo(part, warning) : doubtful);
        return Stream.concat(issued.bill().warnings().stream().map(warning -> doubtful), ofParts)
                .distinct()
                .toList();
    }

    public Message heading(Locale locale) {
        return Message.of("reach.share.title", words(locale).period());
    }

    /** Whether it stands, and since when. */
    public Message status(Locale locale) {
        return Statement.of(issued).status(words(locale));
    }

    public Message method() {
        return Message.of("reach.share.method", split.remainder().label());
    }

    /** With its days, where it does not cover the whole period. */
    public String label(Item item, Locale locale) {
        boolean whole = item.from().equals(period().from()) && item.to().equals(period().to());
        return item.label().in(locale) + (whole ? "" : " · " + Wording.days(item.from(), item.to(), locale));
    }

    /** To name the file by. */
    public String title() {
        return Statement.of(issued).forMeter(meterId()).title();
    }

    public byte[] pdf(Locale locale) {
        Wording words = words(locale);
        Pdf pdf = new Pdf(
                heading(locale).in(locale),
                part.label().in(locale) + " · " + issued.bill().meter().siteName(),
                locale);
        pdf.figures(words.figures(part.total(), part.energyKwh(), part.estimatedShare(), part.missingShare()));
        pdf.paragraph(status(locale).in(locale));
        warnings().forEach(warning -> pdf.warning(warning.in(locale)));
        PdfTable table = new PdfTable(
                PdfTable.text(words.say("bill.charge"), 3), PdfTable.numbers(words.say("bill.yourShare"), 1));
        items().forEach(item -> table.row(label(item, locale), words.money(item.amount())));
        return pdf.heading(words.say("bill.lines"))
                .table(table.total(words.say("bill.total"), words.money(part.total())))
                .note(method().in(locale))
                .bytes();
    }

    public Sheet sheet(Locale locale) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        items().forEach(item ->
                rows.add(cells(item.label(), item.from(), item.to().minusDays(1), item.amount())));
        rows.add(cells(Message.of("bill.total"), null, null, part.total()));
        rows.add(cells());
        rows.add(cells(Message.of("bill.sheet.energy"), null, null, part.energyKwh()));
        rows.add(cells(Message.of("bill.sheet.estimated"), null, null, Warning.percent(part.estimatedShare())));
        rows.add(cells(Message.of("bill.sheet.missing"), null, null, Warning.percent(part.missingShare())));
        rows.add(cells(
                Message.of("bill.meter"), part.label(), issued.bill().meter().siteName()));
        rows.add(cells(Message.of("bill.currency"), currency()));
        rows.add(cells(status(locale)));
        warnings().forEach(warning -> rows.add(cells(warning)));
        return new Sheet(
                title(),
                Stream.of("bill.charge", "bill.firstDay", "bill.lastDay", "bill.yourShare")
                        .map(Message::of)
                        .toList(),
                rows);
    }

    private Wording words(Locale locale) {
        return new Wording(issued.bill(), locale);
    }

    private static Item item(Line line, BigDecimal amount) {
        return new Item(line.type(), line.label(), line.from(), line.to(), amount);
    }
}
